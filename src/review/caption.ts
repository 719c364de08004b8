import { GAMES, winningMoves } from '../games/games.ts';
import { otherSeat, type Position } from '../games/rules.ts';
import type { Match } from '../match/match.ts';
import type { Commentary } from './commentary.ts';

const SHORT_WIN_PLIES = 5;

/** One sentence for a spectator, about the last move or the position that it led to. */
export interface Caption {
  readonly kind: 'blunder' | 'missed-win' | 'threat';
  readonly text: string;
}

/** The caption of a position of a match, if there is something to say. It uses nothing that happened later. */
export function captionOf(commentary: Commentary, match: Match, position: Position): Caption | undefined {
  return position.outcome
    ? undefined
    : (slipCaption(commentary, match, position.ply) ?? threatCaption(match, position));
}

function slipCaption(commentary: Commentary, match: Match, ply: number): Caption | undefined {
  const slip = commentary.slipAt(match, ply);
  if (!slip) return undefined;
  const [before, next] = [ply - 1, ply].map((each) => commentary.valueAt(match, each)?.verdict);
  // The searches are short. A long win may still be there unseen, and a small loss of outlook may be their own error.
  const isWinMissed =
    before?.result === 'win' && (next !== undefined || (before.plies ?? Infinity) <= SHORT_WIN_PLIES);
  if (slip.kind !== 'blunder' && !isWinMissed) return undefined;
  const text = `${match.players[match.turnAt(ply - 1)]}'s ${match.plies[ply - 1]?.move} ${slip.why}.`;
  return { kind: slip.kind === 'blunder' ? 'blunder' : 'missed-win', text };
}

function threatCaption({ players, game }: Match, position: Position): Caption | undefined {
  for (const seat of [position.turn, otherSeat(position.turn)]) {
    const wins = new Set(winningMoves(position, seat).map((move) => GAMES[game].tactics.describeWin(move)));
    const verb = seat === position.turn ? 'can win' : 'threatens to win';
    if (wins.size > 0)
      return { kind: 'threat', text: `${players[seat]} ${verb} ${[...wins].slice(0, 2).join(' or ')}.` };
  }
  return undefined;
}
