import { type ReactNode, useEffect, useRef } from 'react';
import { SEATS, type Seat } from '../games/rules.ts';
import type { PageGame } from '../net/feed/page-format.ts';
import type { GameTimeline } from './timeline.ts';

// The cards beside the board: the chances, the review's slips and the moves. Each leads to a position.

interface CardProps {
  readonly game: PageGame;
  readonly timeline: GameTimeline;
}

function Figure({ seat, name, children }: { seat: Seat; name: string; children: ReactNode }) {
  return (
    <p className={`figure ${seat}`}>
      <span>{name}</span>
      <b>{children}</b>
    </p>
  );
}

const GRAPH_WIDTH = 300;
/** An open game's graph has room for this many plies, so that its first moves are not stretched across it. */
const MIN_OPEN_PLIES = 20;

export function ChancesGraph({ game, timeline }: CardProps) {
  const { chances, players, moves, ending } = game;
  if (!chances) return null;
  const ply = timeline.branch?.from ?? timeline.ply;
  const plies = Math.max(moves.length, ending ? 1 : MIN_OPEN_PLIES);
  const xOf = (at: number) => (at * GRAPH_WIDTH) / plies;
  const points = chances.flatMap((chance, at) => (chance === null ? [] : { at, chance }));
  const area = (limit: (chance: number, level: number) => number) => {
    // A line that crosses the middle gets a point there, so that each side's area ends on it.
    const outline = points.flatMap(({ at, chance }, index) => {
      const before = points[index - 1] ?? { at, chance };
      const share = (50 - before.chance) / (chance - before.chance);
      const crossing = share > 0 && share < 1 ? [`${xOf(before.at + share * (at - before.at))} 50`] : [];
      return [...crossing, `${xOf(at)} ${100 - limit(chance, 50)}`];
    });
    return `M${xOf(points[0]?.at ?? 0)} 50 ${outline.join(' ')}V50z`;
  };
  const chance = points.findLast(({ at }) => at <= ply)?.chance;

  return (
    <div className="card chances">
      <h2>Chances</h2>
      <Figure seat="first" name={players.first}>
        {chance !== undefined && `${chance}%`}
      </Figure>
      <div className="graph">
        <svg viewBox={`0 0 ${GRAPH_WIDTH} 100`} preserveAspectRatio="none" aria-hidden="true">
          <path className="area first" d={area(Math.max)} />
          <path className="area second" d={area(Math.min)} />
          <path className="axis" d={`M0 50H${GRAPH_WIDTH}`} />
          <path className="cursor" d={`M${xOf(ply)} 0v100`} />
        </svg>
        <input
          type="range"
          aria-label="Move, on the graph of chances"
          max={plies}
          value={ply}
          onChange={({ currentTarget }) => timeline.seekInGame(currentTarget.valueAsNumber)}
        />
      </div>
      <Figure seat="second" name={players.second}>
        {chance !== undefined && `${100 - chance}%`}
      </Figure>
    </div>
  );
}

export function SlipList({ game: { review, moves, players }, timeline }: CardProps) {
  if (!review) return null;
  return (
    <div className="card review">
      <h2>Review</h2>
      {SEATS.map((seat) => {
        const accuracy = review.accuracy[seat];
        return (
          accuracy !== undefined && (
            <Figure key={seat} seat={seat} name={players[seat]}>
              {Math.round(accuracy)}% accuracy
            </Figure>
          )
        );
      })}
      {review.slips.length === 0 && <p>The review found no mistakes.</p>}
      <div className="chips">
        {review.slips.map(({ ply, kind }) => (
          <button
            key={ply}
            type="button"
            aria-current={!timeline.branch && timeline.ply === ply + 1}
            onClick={() => timeline.seekInGame(ply + 1)}
          >
            {ply + 1}. {moves[ply]} <b className={kind}>{kind}</b>
          </button>
        ))}
      </div>
    </div>
  );
}

export function MoveList({ game, timeline }: CardProps) {
  const { moves, positions, ply, branch } = timeline;
  const list = useRef<HTMLOListElement>(null);
  useEffect(() => {
    const current = list.current?.children[ply - 1];
    if (list.current && current instanceof HTMLElement)
      list.current.scrollTop = current.offsetTop - list.current.clientHeight / 2;
  }, [ply]);

  return (
    <div className="card moves">
      <h2>Moves</h2>
      <ol ref={list}>
        {moves.map((move, at) => {
          const isTried = branch && at >= branch.from;
          const slip = isTried ? undefined : game.review?.slips.find((each) => each.ply === at);
          return (
            <li key={at} className={`${positions[at]?.turn}${isTried ? ' tried' : ''}`}>
              <button
                type="button"
                tabIndex={-1}
                aria-current={at === ply - 1}
                onClick={() => timeline.seek(at + 1)}
              >
                <small>{at + 1}</small> {move}
                {slip && <b className={slip.kind}>{slip.kind}</b>}
              </button>
            </li>
          );
        })}
      </ol>
    </div>
  );
}
