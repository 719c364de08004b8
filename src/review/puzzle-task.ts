// The two kinds of puzzle, a slip to mend and a proven win to find, as one thing that a person works through.

import { ok, type Result } from '../common/result.ts';
import { plural } from '../common/text.ts';
import type { EnginePool } from '../engines/pool.ts';
import { allowsWin, GAMES, type GameSetup, isSameMove, startOf, winningMoves } from '../games/games.ts';
import type { GameId, Move } from '../games/rules.ts';
import { after } from '../games/walk.ts';
import { Match, type MatchSetup } from '../match/match.ts';
import { evaluate } from './evaluate.ts';
import { hintFor, type Judgement, judgeAttempt, type Puzzle } from './puzzle.ts';
import type { Solution, WinPuzzle } from './puzzle-set.ts';
import { explainMove, findSlip } from './slip.ts';

/** Enough to set a puzzle again. */
export interface PuzzleKey {
  readonly game: GameId;
  readonly position: string;
  /** Present if it is one of the person's own slips. */
  readonly slip?: { readonly played: Move; readonly better: Move };
}

export interface PuzzleTask {
  readonly key: PuzzleKey;
  /** The game up to the move that is asked for. Right moves and their defences are played on it. */
  readonly match: Match;
  /** What to do now, in a few words: "Win in 3". */
  goal(): string;
  /** The whole task. `side` names the person's pieces. */
  question(side: string): string;
  hint(): string;
  /** Judges a legal move. It fails if the engine does, and is undefined after an abort. */
  judge(move: Move, signal: AbortSignal): Promise<Result<Judgement> | undefined>;
  /** The reply to the right move that was just played. Without one, the puzzle is solved. */
  defence(): Move | undefined;
  /** The best play, which leaves the match after `ply` plies. */
  answer(): { readonly ply: number; readonly moves: readonly Move[] };
  /** What to say once it is over, starting with the verdict. `solvedBy` is the last move, unless it was given up. */
  ending(solvedBy: Move | undefined): [string, ...string[]];
}

/** A match in which the person has the side to move. */
function matchFrom(setup: GameSetup): Match {
  const ownSeat = startOf(setup).turn;
  const players = { first: 'Engine', second: 'Engine', [ownSeat]: 'You' };
  return begin({ ...setup, id: 'puzzle', source: 'file', players, ownSeat });
}

function begin(setup: MatchSetup): Match {
  const match = new Match(setup);
  match.begin();
  return match;
}

export function slipTask(puzzle: Puzzle, pool: EnginePool): PuzzleTask {
  const { played, slip } = puzzle;
  const { id, setup, players, ownSeat, plies } = puzzle.match;
  const { game, ply, turn } = played.position;
  const match = begin({ ...setup, id, players, ownSeat, source: 'file' });
  for (const { move, by } of plies.slice(0, ply)) match.play(move, by);
  const verdict = (move: Move) =>
    isSameMove(game, move, slip.better) ? 'the best move' : `about as good as ${slip.better}`;
  return {
    key: { game, position: String(played.position), slip: { played: played.move, better: slip.better } },
    match,
    goal: () => 'Find a better move',
    question: (side) =>
      `${players[turn]} played ${played.move} here, a ${slip.kind}. Find a better move for ${side}.`,
    hint: () => hintFor(puzzle),
    judge: (move, signal) => judgeAttempt(puzzle, move, pool, signal),
    defence: () => undefined,
    answer: () => ({ ply, moves: slip.line }),
    ending: (move) => [
      move ? `Yes! ${move} is ${verdict(move)}.` : `${slip.better} was better.`,
      `In the game, ${played.move} ${slip.why}.`,
    ],
  };
}

/** A slip of an earlier round, which is searched again. Its key has been checked. Undefined if the pool is closed. */
export async function earlierSlipTask(
  { game, position: from, slip: { played: move, better } }: Required<PuzzleKey>,
  pool: EnginePool,
): Promise<Result<PuzzleTask> | undefined> {
  const match = matchFrom({ game, from });
  const { position } = match;
  match.play(move, 'person');
  const [before, next] = await Promise.all(
    [0, 1].map((ply) => evaluate(pool, match.positionAt(ply), match.history(ply), {})),
  );
  if (!before?.ok) return before;
  if (!next?.ok) return next;
  const played = { position, move, before: before.value, next: next.value };
  // One step of a slow slide is no slip when it is looked at alone.
  const slip = findSlip(played, match) ?? {
    kind: 'mistake',
    reason: 'slide',
    better,
    line: [better],
    why: explainMove(played, better, match),
  };
  return ok(slipTask({ match, played, slip }, pool));
}

export function winTask({ game, position: from, winIn, solution }: WinPuzzle): PuzzleTask {
  const match = matchFrom({ game, from });
  const movesLeft = () => winIn - Math.floor(match.plies.length / 2);
  /** Undefined at the last move. */
  const solutionNow = () =>
    match.moves
      .slice(0, 2 * (winIn - movesLeft()))
      .reduce<Solution | undefined>((rest, move, ply) => (ply % 2 ? rest : rest?.[move]?.[1]), solution);
  const bestLine = (): Move[] => {
    const line: Move[] = [];
    for (let rest = solutionNow(); rest; ) {
      const [move, [defence, next]] = Object.entries(rest)[0] as [Move, Solution[Move]];
      line.push(move, defence);
      rest = next;
    }
    return [...line, ...winningMoves(after(match.position, ...line)).slice(0, 1)];
  };
  return {
    key: { game, position: from },
    match,
    goal: () => (movesLeft() > 1 ? `Win in ${movesLeft()}` : 'Win now'),
    question: (side) =>
      match.plies.length === 0
        ? `You play ${side}. Win in ${winIn} moves, whatever the engine does.`
        : `The engine defends with ${match.moves.at(-1)}. You have ${plural(movesLeft(), 'move')} left.`,
    hint() {
      const [move = ''] = bestLine();
      const makesThreat = winningMoves(after(match.position, move), match.start.turn).length > 0;
      const idea =
        movesLeft() === 1 ? 'You can win at once' : makesThreat ? 'Threaten to win' : 'Make no threat yet';
      const where = GAMES[game].tactics.hint?.(move, match.position);
      return where ? `${idea}. ${where}.` : `${idea}.`;
    },
    async judge(move) {
      const { position } = match;
      if (solutionNow()?.[move] || winningMoves(position).includes(move)) return ok({ isGood: true });
      const why = allowsWin(position, move)
        ? 'lets the engine win at once'
        : `does not ${movesLeft() > 1 ? `force a win in ${movesLeft()}` : 'win at once'}`;
      return ok({ isGood: false, why });
    },
    defence: () => solutionNow()?.[match.moves.at(-1) ?? '']?.[0],
    answer: () => ({ ply: match.plies.length, moves: match.position.outcome ? [] : bestLine() }),
    ending: (move) =>
      move
        ? [`Yes! You won in ${winIn}.`]
        : [
            `${bestLine()[0]} wins${movesLeft() > 1 ? ` in ${movesLeft()}` : ''}.`,
            `The line: ${bestLine().join(' ')}`,
          ],
  };
}
