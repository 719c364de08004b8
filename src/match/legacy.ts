import { parseJsonObject } from '../common/json.ts';
import { otherSeat, type Position, SEATS, type Seat } from '../games/rules.ts';
import {
  CAUSES,
  type Cause,
  CHEAT_KINDS,
  type Cheat,
  type CheatKind,
  cheatOf,
  FORFEIT_CAUSES,
  type Forfeit,
  type MatchResult,
} from './causes.ts';
import { type Match, type MatchSetup, TRAITS } from './match.ts';

// Releases 0.1.0 and 0.2.0 stored no causes, kinds or rounds. This file works them out when a record, a journal or a
// server's message is read, and is the only code that reads meaning from a reason, a label or a name. It trusts other
// fields and the board first. The words here are those releases' own, so they never follow a change of today's.

export type StoredResult = Omit<MatchResult, 'cause'> & { readonly cause?: string };
export type StoredCheat = Omit<Cheat, 'kind'> & { readonly kind?: string };

const CAUSES_BY_REASON: readonly (readonly [RegExp, Cause])[] = [
  [/^it resigned|^the opponent resigned/, 'resigned'],
  [/^it ended the battle|^the host's ruling/, 'unknown'],
  [/^the limit of /, 'limit'],
  [/^no legal move was left/, 'stuck'],
  [/^(the opponent was|both players were) absent/, 'absent'],
  [/^the opponent ((was )?disconnected|closed its stream)/, 'disconnected'],
  [/illegal (move|answers)|moved before |opened the stream a second time/, 'illegal'],
  [/^on time$|ran out of time|made no move/, 'time'],
  [/ missed a flip: /, 'missed-flip'],
  [/ flipped without cause$/, 'needless-flip'],
];

const FLIP = '(╯°□°)╯︵ ┻━┻';
const MOVE_ACTIONS: readonly unknown[] = ['putSymbol', 'putToken', 'move', 'putWall'];
const WIRE_NAMES: Readonly<Record<Seat, readonly unknown[]>> = {
  first: ['O', '🔴', 'first'],
  second: ['X', '🟡', 'second'],
};

const causeIn = (reason: string): Cause | undefined =>
  CAUSES_BY_REASON.find(([pattern]) => pattern.test(reason))?.[1];

/** Adds the round, number, case and Arena's seat to a setup that has none of them. */
export function readSetup<Setup extends MatchSetup>(setup: Setup): Setup & MatchSetup {
  const { source, label = '', players, ownSeat, round, arenaSeat } = setup;
  if (round !== undefined || arenaSeat) return setup;
  if (TRAITS[source].isBattle) {
    const named = SEATS.find((seat) => players?.[seat] === 'Arena');
    const battleCase = /^[A-Z_\d]+$/.test(label) ? label : undefined;
    return { ...setup, arenaSeat: ownSeat ? otherSeat(ownSeat) : named, case: battleCase };
  }
  const [, word, digits] = (source === 'tournament' && /^(round|game) (\d+)$/.exec(label)) || [];
  if (!word) return setup;
  return word === 'round'
    ? { ...setup, round: Number(digits) }
    : { ...setup, round: 1, number: Number(digits) };
}

/** The seat that an old record gives to a person only by its name. */
export const seatNamedYou = ({ players, round, arenaSeat }: MatchSetup): Seat | undefined =>
  round !== undefined || arenaSeat ? undefined : SEATS.find((seat) => players?.[seat] === 'You');

/** `position` is the game's last. */
export function readCheat(stored: StoredCheat, position: Position): Cheat {
  const withKind = (kind: CheatKind): Cheat => ({ ...stored, kind });
  if (stored.kind !== undefined)
    return withKind(CHEAT_KINDS.find((kind) => kind === stored.kind) ?? 'unknown');
  const event = parseJsonObject(stored.event ?? '');
  if (!event) return withKind('unknown');
  const move = event.position ?? event.column;
  if (!WIRE_NAMES[stored.seat].includes(event.player)) return withKind('false-event');
  if (event.action === FLIP) return withKind('needless-flip');
  if (!MOVE_ACTIONS.includes(event.action)) return withKind('unknown-action');
  if (move === undefined) return withKind('no-move');
  const played = position.play(typeof move === 'string' ? move : '');
  const isMove = played.ok || played.code !== 'notation';
  if (isMove && position.turn !== stored.seat && !position.outcome)
    return withKind(position.ply === 0 ? 'opens-out-of-turn' : 'moves-twice');
  return played.ok ? withKind('illegal') : { ...cheatOf(stored.seat, played), ...stored, kind: played.code };
}

type GameAtItsEnd = Pick<Match, 'players'> &
  Partial<Pick<Match, 'position' | 'cheat' | 'points' | 'arenaSeat' | 'case'>>;

export function readResult(stored: StoredResult, game: GameAtItsEnd): MatchResult {
  const { winner, reason, forfeit, flippedBy } = stored;
  if (stored.cause !== undefined)
    return { ...stored, cause: CAUSES.find((cause) => cause === stored.cause) ?? 'unknown' };
  if (flippedBy) return { ...stored, ...readFlip(reason, flippedBy, game) };
  const outcome = game.position?.outcome;
  if (!forfeit && outcome?.winner === winner) return { ...stored, cause: outcome.cause };
  const told = causeIn(reason);
  const isBrokenOff = winner === null && told !== 'absent' && told !== 'unknown';
  const cause = forfeit?.cause ?? (isBrokenOff ? 'abandoned' : (told ?? 'unknown'));
  return { ...stored, cause, ...(cause !== 'resigned' && detailAfter(['the opponent'], reason)) };
}

function readFlip(
  reason: string,
  flippedBy: Seat,
  { players, cheat, points, arenaSeat, case: battleCase }: GameAtItsEnd,
): Pick<MatchResult, 'cause' | 'loser' | 'detail'> {
  const other = otherSeat(flippedBy);
  const told = causeIn(reason);
  if (cheat?.seat === other) return { cause: 'cheat', loser: other };
  if (flippedBy !== (cheat?.seat ?? arenaSeat))
    return { cause: told === 'resigned' ? told : 'needless-flip', loser: flippedBy };
  // The Arena flips when the team forfeits. But a client takes a flip that it gave no cause for as a cheat, and if
  // the battle ends there, it does not know who won.
  const mayBeUnexplained = cheat?.kind === 'needless-flip' && !battleCase && !points;
  if (told === 'unknown' || (mayBeUnexplained && !told)) return { cause: 'unknown' };
  const cause = cheat ? 'missed-flip' : (told ?? 'illegal');
  return { cause, loser: other, ...detailAfter([players[other], 'the team'], reason) };
}

function detailAfter(subjects: readonly string[], reason: string): Pick<MatchResult, 'detail'> {
  const subject = subjects.find((each) => reason.startsWith(`${each} `));
  return subject === undefined ? {} : { detail: reason.slice(subject.length + 1) };
}

/** The forfeit in a journal's result. The journals of 0.1.0 tell of one only in the reason. */
export function readForfeit({ forfeit, cause, winner, reason }: StoredResult): Forfeit | undefined {
  if (forfeit || cause !== undefined || winner === 'draw') return forfeit;
  if (winner === null) return { seat: 'both', cause: 'absent' };
  const told = causeIn(reason);
  const known = FORFEIT_CAUSES.find((each) => each === told);
  return known && { seat: otherSeat(winner), cause: known };
}
