import { otherSeat, SEATS, type Seat } from '../games/rules.ts';
import type { Match, MatchResult, PlayerNames } from './match.ts';

/** Goes before the name of a bot for which a person stepped in. */
export const HELP_MARK = '*';

/** How a match ended, in one sentence. */
export function resultText(result: MatchResult, players: PlayerNames): string {
  const help = helpText(result, players);
  return outcomeText(result, players) + (help ? ` (${help})` : '');
}

/** "ada had help", if anyone had. */
export const helpText = ({ helped }: MatchResult, players: PlayerNames): string | undefined =>
  helped?.length ? `${helped.map((seat) => players[seat]).join(' and ')} had help` : undefined;

function outcomeText({ winner, reason, flippedBy }: MatchResult, players: PlayerNames): string {
  if (flippedBy) return `${players[flippedBy]} flipped the table: ${reason}`;
  if (winner === null) return `No result: ${reason}`;
  return winner === 'draw' ? `Draw: ${reason}` : `${players[winner]} won: ${reason}`;
}

/** Each player's points over a series of rematches, by name. A win is 1, and a draw is half. */
export type RematchScore = ReadonlyMap<string, number>;

/** The score with this match counted, as it stands. */
export function withMatch(score: RematchScore, match: Match): RematchScore {
  const winner = winnerOf(match);
  const total = new Map(score);
  for (const seat of SEATS) {
    const name = match.players[seat];
    total.set(name, (total.get(name) ?? 0) + (winner === seat ? 1 : winner === 'draw' ? 0.5 : 0));
  }
  return total;
}

/** "You (1.5 - 0.5) Engine 1". The brackets keep the points apart from a name that ends in a number. */
export function scoreText(score: RematchScore): string {
  const [[firstName, firstPoints] = [], [secondName, secondPoints] = []] = score;
  return `${firstName} (${firstPoints} - ${secondPoints}) ${secondName}`;
}

/** The reason of a game that was given up. Like every forfeit, it is worded from the winner's side. */
export const RESIGNED = 'the opponent resigned';
/** The reasons of a flip with no cheat before it: ours, ours in order to resign, and the Arena's. */
export const FLIPPED_WITHOUT_CAUSE = 'it had no cause, and forfeits';
export const FLIPPED_TO_RESIGN = 'it resigned, which forfeits';
export const FLIPPED_UNEXPLAINED = 'it ended the battle, and did not say why';
export const ON_TIME = 'on time';

/** How a game ended, in words for a person. */
export interface Ending {
  /** `decided` is a win for one of two others. `none` is a game that broke off. */
  readonly outcome: 'won' | 'lost' | 'draw' | 'decided' | 'none';
  /** "You won", "You lost", "Draw", "Ada won" or "No result". */
  readonly headline: string;
  /** A sentence without its full stop, and with no capital unless it starts with a name. */
  readonly why: string;
  /** What the cheat was, as a sentence without its full stop. */
  readonly cheat?: string;
  /** "4 of 4 points". Absent where none are given, or they are not known. */
  readonly points?: string;
}

export type EndedGame = Pick<Match, 'players' | 'traits'> &
  Partial<Pick<Match, 'result' | 'cheat' | 'points'>>;

/** Who won. A flip wins if it had cause, although a match's result names no winner for it. */
export function winnerOf({ result }: Pick<EndedGame, 'result'>): MatchResult['winner'] {
  if (!result?.flippedBy) return result?.winner ?? null;
  const { flippedBy, reason } = result;
  if (reason === FLIPPED_UNEXPLAINED) return null;
  return reason === FLIPPED_WITHOUT_CAUSE || reason === FLIPPED_TO_RESIGN ? otherSeat(flippedBy) : flippedBy;
}

/** The ending from the side of the person in `seat`, or from no side without one. Undefined while the game goes on. */
export function endingOf(game: EndedGame, seat?: Seat): Ending | undefined {
  const { result, cheat } = game;
  if (!result) return undefined;
  const points = pointsText(game, winnerOf(game), seat);
  return { ...verdictOf(game, result, seat), points, cheat: cheat && `The cheat: ${cheatText(cheat)}` };
}

/** What the cheat was, without the advice on notation that is meant for whoever sent the move. */
export const cheatText = ({ reason }: { readonly reason: string }): string =>
  reason.replace(/^(.* move): write .*$/s, '$1');

/** The ending on one line: "You lost: you ran out of time. 0 of 10 points." */
export const endingText = ({ headline, why, cheat, points }: Ending): string =>
  `${[`${headline}: ${why}`, cheat, points].filter(Boolean).join('. ')}.`;

function verdictOf(game: EndedGame, result: MatchResult, seat: Seat | undefined): Ending {
  const { players } = game;
  const winner = winnerOf(game);
  const name = (each: Seat) => (each === seat ? 'you' : nameOf(players, each));
  if (winner === 'draw') return { outcome: 'draw', headline: 'Draw', why: whyDrawn(result) };
  if (winner === null) {
    const flip = result.flippedBy && `${name(result.flippedBy)} flipped the table, and did not say why`;
    return { outcome: 'none', headline: 'No result', why: flip ?? result.reason };
  }
  const names = { won: name(winner), lost: name(otherSeat(winner)) };
  const why = result.flippedBy ? whyFlipped(result, names, game) : whyWon(result, names);
  if (!seat) return { outcome: 'decided', headline: `${players[winner]} won`, why };
  return winner === seat
    ? { outcome: 'won', headline: 'You won', why }
    : { outcome: 'lost', headline: 'You lost', why };
}

/** What the winner and the loser are called in a sentence. */
interface Names {
  readonly won: string;
  readonly lost: string;
}

function nameOf(players: PlayerNames, seat: Seat): string {
  const name = players[seat];
  return name === 'You' ? 'you' : name === 'Arena' ? 'the Arena' : name;
}

const whyDrawn = ({ reason }: MatchResult): string =>
  reason.startsWith('the limit of ') ? `the game reached ${reason}` : reason;

/** Reasons are stored in records and printed as JSON, so they stay as they are and are reworded here. */
function whyWon({ reason }: MatchResult, { won, lost }: Names): string {
  // Only a headline of "You lost" leaves the winner to be named.
  const isLoser = lost === 'you';
  if (reason === ON_TIME || reason === 'out of time') return `${lost} ran out of time`;
  if (reason === 'no legal move was left') return `${lost} had no legal move left`;
  if (isLoser && /^\w+ in a row$/.test(reason)) return `${won} made ${reason}`;
  if (isLoser && /^(reached|climbed) /.test(reason)) return `${won} ${reason}`;
  const [, possessive, rest] = /^the opponent('s)? (.*)$/s.exec(reason) ?? [];
  if (rest === undefined) return reason;
  if (!isLoser) return `${lost}${possessive ?? ''} ${rest}`;
  return possessive ? `your ${rest}` : `you ${rest.replace(/^was /, 'were ')}`;
}

function whyFlipped({ reason, flippedBy }: MatchResult, { won, lost }: Names, game: EndedGame): string {
  const { cheat, players } = game;
  if (reason === FLIPPED_TO_RESIGN) return `${lost} resigned`;
  if (reason === FLIPPED_WITHOUT_CAUSE) return `${lost} flipped the table, but nobody had cheated`;
  if (cheat && cheat.seat !== flippedBy) return `${lost} cheated, and ${won} flipped the table`;
  if (cheat) return `${won} cheated, and ${lost} did not flip the table`;
  // The Arena flips the table when the team forfeits, and the reason then starts with the team's name.
  const team = [`${flippedBy && players[otherSeat(flippedBy)]} `, 'the team '].find((name) =>
    reason.startsWith(name),
  );
  return team ? `${lost} ${reason.slice(team.length)}` : reason;
}

function pointsText(
  { points, traits }: EndedGame,
  winner: MatchResult['winner'],
  seat?: Seat,
): string | undefined {
  if (points) return `${points.score} of ${points.max} points`;
  if (!seat || !traits.isWorthAPoint || winner === null) return undefined;
  return winner === 'draw' ? 'Half a point' : winner === seat ? '1 point' : '0 points';
}
