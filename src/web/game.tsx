import { type ReactNode, useEffect } from 'react';
import { capitalise } from '../common/text.ts';
import { GAMES } from '../games/games.ts';
import { type Move, otherSeat, type Seat, shownReason } from '../games/rules.ts';
import type { PageGame } from '../net/feed/page-format.ts';
import { Board, Piece } from './boards/board.tsx';
import { ClockFace, IconButton } from './controls.tsx';
import { OutputCard } from './site.tsx';
import { ChancesGraph, MoveList, SlipList } from './study.tsx';
import { type GameTimeline, useTimeline } from './timeline.ts';

export interface GamePanelProps {
  readonly game: PageGame;
  /** Turns the server's time into the page's. Without it, the clocks stand still. */
  readonly clockOffset?: number;
  /** The reader's own seat. It is drawn at the bottom, and its moves go to `onMove`. */
  readonly own?: { readonly seat: Seat; onMove(move: Move): void };
  /** Shown below the sentence that says how the game stands. */
  readonly children?: ReactNode;
  /** How many moves are shown at first. By default, all. */
  readonly firstPly?: number;
  /** The reader has begun to step through the game. */
  onStudy?(): void;
}

/** One game: its board and players, and whatever there is to say about it. */
export function GamePanel({ game, clockOffset, own, children, firstPly, onStudy }: GamePanelProps) {
  const timeline = useTimeline(game, onStudy, firstPly);
  const { ply, moves, position, branch, isAtEnd, seek } = timeline;
  const bottom = own?.seat ?? 'first';
  const isSeated = own && !game.ending;
  const onOwnMove = isSeated && isAtEnd && position.turn === own.seat ? own.onMove : undefined;
  const leaveBranch = () => branch && timeline.seekInGame(branch.from);

  useEffect(() => {
    const actions: Record<string, () => void> = {
      ArrowLeft: () => seek(ply - 1),
      ArrowRight: () => seek(ply + 1),
      Home: () => seek(0),
      End: () => seek(Infinity),
      Escape: leaveBranch,
    };
    const onKeyDown = (event: KeyboardEvent) => {
      const action = actions[event.key];
      const isTaken = event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey;
      if (!action || isTaken || (event.target instanceof Element && event.target.matches('input, select')))
        return;
      event.preventDefault();
      action();
    };
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  });

  const player = (seat: Seat) => <PlayerBar {...{ game, seat, timeline, clockOffset }} />;
  return (
    <>
      <section className={`table ${game.game}`} aria-label="The game">
        {player(otherSeat(bottom))}
        <Board
          position={position}
          lastMove={moves[ply - 1]}
          isFlipped={bottom === 'second'}
          onMove={branch ? timeline.tryMove : onOwnMove}
        />
        {player(bottom)}
      </section>
      <section className={`notes ${game.game}`} aria-label="About the game">
        <div className="card">
          <h2>{[GAMES[game.game].title, game.label].filter(Boolean).join(' · ')}</h2>
          <div className="controls">
            <IconButton icon="first" label="First move" onClick={() => seek(0)} />
            <IconButton icon="previous" label="Previous move" onClick={() => seek(ply - 1)} />
            <IconButton
              icon={timeline.isPlaying ? 'pause' : 'play'}
              label={timeline.isPlaying ? 'Pause' : 'Play the moves'}
              onClick={timeline.togglePlaying}
            />
            <IconButton icon="next" label="Next move" onClick={() => seek(ply + 1)} />
            <IconButton icon="last" label="Last move" onClick={() => seek(Infinity)} />
            {!isSeated && (
              <button
                type="button"
                onClick={branch ? leaveBranch : () => timeline.showLine(ply - (position.outcome ? 1 : 0), [])}
              >
                {branch ? 'Back to game' : 'Try a move'}
              </button>
            )}
          </div>
          <Caption game={game} timeline={timeline} isOwnTurn={onOwnMove !== undefined} />
          {children}
        </div>
        <OutputCard game={game} timeline={timeline} />
        <ChancesGraph game={game} timeline={timeline} />
        <SlipList game={game} timeline={timeline} />
        <MoveList game={game} timeline={timeline} />
      </section>
    </>
  );
}

interface PlayerBarProps {
  readonly game: PageGame;
  readonly seat: Seat;
  readonly timeline: GameTimeline;
  readonly clockOffset: number | undefined;
}

function PlayerBar({ game, seat, timeline: { position, isAtEnd }, clockOffset }: PlayerBarProps) {
  const ending = isAtEnd ? game.ending : undefined;
  const isToMove = !ending && !position.outcome && position.turn === seat;
  const clock = game.clocks?.[seat];
  return (
    <div className={`player ${seat}${isToMove || ending?.winner === seat ? ' active' : ''}`}>
      <Piece game={game.game} seat={seat} />
      <strong>{game.players[seat]}</strong>
      {ending?.winner === seat && <span className="badge">Winner</span>}
      {clock && <ClockFace clock={clock} offset={clockOffset} />}
    </div>
  );
}

/** How the game stands in the shown position. */
function Caption({
  game,
  timeline,
  isOwnTurn,
}: {
  game: PageGame;
  timeline: GameTimeline;
  isOwnTurn: boolean;
}) {
  const { ply, position, branch, isAtEnd } = timeline;
  const { players, ending, caption } = game;
  const { outcome, turn } = position;
  const slip = branch ? undefined : game.review?.slips.find((each) => each.ply === ply - 1);
  const toMove = isOwnTurn ? 'Your move.' : `${players[turn]} to move.`;
  const onBoard =
    outcome &&
    `${outcome.winner === 'draw' ? 'Draw' : `${players[outcome.winner]} won`}: ${shownReason(outcome)}.`;
  const hint = branch ? 'This is not the game. Move for either side.' : isAtEnd && caption;
  return (
    <div className="caption" aria-live="polite">
      <p className="headline">{(isAtEnd && ending?.text) || onBoard || toMove}</p>
      {hint && <p>{hint}</p>}
      {slip && (
        <p>
          <b className={slip.kind}>{capitalise(slip.kind)}:</b> {game.moves[slip.ply]} {slip.why}.{' '}
          <button type="button" className="link" onClick={() => timeline.showLine(slip.ply, slip.line)}>
            Show the better move, {slip.line[0]}
          </button>
        </p>
      )}
    </div>
  );
}
