import { useEffect, useMemo, useState } from 'react';
import { startOf } from '../games/games.ts';
import type { Move, Position } from '../games/rules.ts';
import { after } from '../games/walk.ts';
import type { PageGame } from '../net/feed/page-format.ts';

const AUTOPLAY_MS = 700;

/** Moves that leave the game after `from` plies. It has the game's moves up to there too. */
interface Branch {
  readonly from: number;
  readonly moves: readonly Move[];
}

export type GameTimeline = ReturnType<typeof useTimeline>;

/** Which position of a game is shown, in the game itself or in a branch that the reader tries. */
export function useTimeline(game: PageGame, onStudy?: () => void, firstPly?: number) {
  /** Undefined follows the last move. */
  const [sought, setSought] = useState(firstPly);
  const [branch, setBranch] = useState<Branch>();
  const [wantsAutoplay, setAutoplay] = useState(false);
  const { moves } = branch ?? game;
  const ply = Math.min(sought ?? Infinity, moves.length);
  const isPlaying = wantsAutoplay && ply < moves.length;

  const { game: id, variant, from } = game;
  const positions = useMemo(() => {
    let position = startOf({ game: id, variant, from });
    const all: Position[] = [position];
    for (const move of moves) {
      position = after(position, move);
      all.push(position);
    }
    return all;
  }, [id, variant, from, moves]);

  useEffect(() => {
    const isLast = ply + 1 >= moves.length;
    const step = () => {
      setSought(isLast ? undefined : ply + 1);
      setAutoplay(!isLast);
    };
    const timer = isPlaying ? setTimeout(step, AUTOPLAY_MS) : undefined;
    return () => clearTimeout(timer);
  }, [isPlaying, ply, moves.length]);

  const show = (next: Branch | undefined, to: number, plays = false) => {
    onStudy?.();
    setBranch(next);
    setSought(to >= (next ?? game).moves.length ? undefined : Math.max(0, to));
    setAutoplay(plays);
  };

  return {
    moves,
    positions,
    ply,
    position: positions[ply] ?? startOf(game),
    branch,
    isPlaying,
    /** The game's latest position is shown. */
    isAtEnd: !branch && ply === moves.length,
    seek: (to: number) => show(branch, to),
    togglePlaying: () => show(branch, ply < moves.length ? ply : 0, !isPlaying),
    /** Goes back to the game itself. */
    seekInGame: (to: number) => show(undefined, to),
    /** Branches off the game, and shows the first of these moves. */
    showLine: (at: number, line: readonly Move[]) =>
      show({ from: at, moves: [...game.moves.slice(0, at), ...line] }, at + 1),
    tryMove: (move: Move) =>
      show({ from: Math.min(branch?.from ?? ply, ply), moves: [...moves.slice(0, ply), move] }, Infinity),
  };
}
