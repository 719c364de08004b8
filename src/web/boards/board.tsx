import { useMemo, useState } from 'react';
import { GAMES } from '../../games/games.ts';
import type { GameId, Move, Position, Seat } from '../../games/rules.ts';
import { CONNECT4 } from './connect4.tsx';
import type { BoardDrawing, Scene } from './drawing.tsx';
import { QUORIDOR } from './quoridor.tsx';
import { SANTORINI } from './santorini.tsx';
import { type NamedSpot, Spots } from './spots.tsx';
import { TIC_TAC_TOE } from './tic-tac-toe.tsx';

const DRAWINGS: Readonly<Record<GameId, BoardDrawing>> = {
  'tic-tac-toe': TIC_TAC_TOE,
  connect4: CONNECT4,
  quoridor: QUORIDOR,
  santorini: SANTORINI,
};

interface WebBoardProps {
  readonly position: Position;
  readonly lastMove?: Move;
  /** Turns Quoridor's board round, for the second seat. */
  readonly isFlipped?: boolean;
  /** With it, the side to move can move by touch, mouse or keyboard. It gets only legal moves. */
  readonly onMove?: (move: Move) => void;
}

/** A position of any game. It is as wide as its parent. */
export function Board({ position, lastMove, isFlipped = false, onMove }: WebBoardProps) {
  const drawing = DRAWINGS[position.game];
  const word = String(position);
  const [halfMove, setHalfMove] = useState({ word, picked: [] as readonly string[] });
  const takesMoves = onMove !== undefined;
  const picked = takesMoves && halfMove.word === word ? halfMove.picked : [];
  const setPicked = (spots: readonly string[]) => setHalfMove({ word, picked: spots });
  const scene: Scene = { position, lastMove, picked, isFlipped };

  const ways = useMemo(
    () =>
      (takesMoves ? position.legalMoves() : []).flatMap((move) =>
        (drawing.spotsOf?.(move, position) ?? [[move]]).map((spots) => ({ move, spots })),
      ),
    [drawing, position, takesMoves],
  );
  const waysFrom = (start: readonly string[]) =>
    ways.filter(({ spots }) => start.every((name, index) => spots[index] === name));
  const spotsAfter = (start: readonly string[]) =>
    waysFrom(start).flatMap(({ spots }) => spots[start.length] ?? []);

  // Beside the spots that go on with the move, the last one takes itself back, and another first one starts again.
  const next = spotsAfter(picked);
  const names = new Set([...next, ...(picked.length === 1 ? spotsAfter([]) : []), ...picked.slice(-1)]);
  const spots = [...names].map((name): NamedSpot => {
    const spot = { ...drawing.spot(name, scene), name };
    return name === picked.at(-1) ? { ...spot, label: `Take back ${name}`, hint: null, preview: null } : spot;
  });
  const takeBack = () => setPicked(picked.slice(0, -1));

  const onPick = (name: string) => {
    if (name === picked.at(-1)) return takeBack();
    const start = next.includes(name) ? [...picked, name] : [name];
    const whole = waysFrom(start).find((way) => way.spots.length === start.length);
    setPicked(whole ? [] : start);
    if (whole) onMove?.(whole.move);
  };

  return (
    // biome-ignore lint/a11y/useSemanticElements: it is a drawing with buttons in it
    <svg
      className={`board ${position.game} ${position.turn}`}
      viewBox={drawing.viewBox(position)}
      role="group"
      aria-label={`${GAMES[position.game].title} board. ${position.toText().sentences.join(' ')}`}
      data-position={word}
    >
      {/* biome-ignore lint/a11y/noAriaHiddenOnFocusable: nothing in the picture takes the focus */}
      <g aria-hidden="true">{drawing.draw(scene)}</g>
      <Spots spots={spots} onPick={onPick} onCancel={picked.length > 0 ? takeBack : undefined} />
    </svg>
  );
}

/** The piece that a side plays with, as large as a letter. */
export function Piece({ game, seat }: { game: GameId; seat: Seat }) {
  return (
    <svg className={`icon ${game}`} viewBox="-50 -50 100 100" aria-hidden="true">
      {DRAWINGS[game].piece(seat)}
    </svg>
  );
}
