import { otherSeat, SEATS, type Seat, shownReason } from '../games/rules.ts';
import type { Cheat, MatchResult } from './causes.ts';
import type { HelpKind, Match, PlayerNames } from './match.ts';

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
  /** The help that the person had, as a sentence without its full stop. */
  readonly help?: string;
}

type EndedGame = Pick<Match, 'players' | 'traits'> &
  Partial<Pick<Match, 'result' | 'cheat' | 'points' | 'help' | 'ownSeat' | 'arenaSeat'>>;

/** Who won, also after a flip, where the result names only the loser. */
export const winnerOf = ({ result }: Pick<EndedGame, 'result'>): MatchResult['winner'] =>
  result?.loser ? otherSeat(result.loser) : (result?.winner ?? null);

/** The results that games can be looked for by. */
export const RESULT_FILTERS = ['win', 'loss', 'draw', 'forfeit'] as const;
export type ResultFilter = (typeof RESULT_FILTERS)[number];

/** The ending from the side of the person in `seat`, or from no side without one. Undefined while the game goes on. */
export function endingOf(game: EndedGame, seat = game.ownSeat): Ending | undefined {
  const { result, cheat } = game;
  if (!result) return undefined;
  const points = pointsText(game, seat);
  const help = ownHelpText(game.help);
  return { ...verdictOf(game, result, seat), points, help, cheat: cheat && `The cheat: ${cheatText(cheat)}` };
}

const HELP_WORDS: Readonly<Record<HelpKind, string>> = {
  advice: 'advice',
  engine: 'engine moves',
  undo: 'a takeback',
};

export const helpWords = (help: readonly HelpKind[]): string =>
  help.map((kind) => HELP_WORDS[kind]).join(', ');

const ownHelpText = (help: readonly HelpKind[] = []): string | undefined =>
  help.length > 0 ? `With help: ${helpWords(help)}` : undefined;

export const cheatText = ({ brief, reason }: Cheat): string => brief ?? reason;

/** The ending on one line: "You lost: you ran out of time. 0 of 10 points." */
export const endingText = ({ headline, why, cheat, points, help }: Ending): string =>
  `${[`${headline}: ${why}`, cheat, points, help].filter(Boolean).join('. ')}.`;

function verdictOf(game: EndedGame, result: MatchResult, seat: Seat | undefined): Ending {
  const { players, arenaSeat } = game;
  const { cause, reason, flippedBy } = result;
  const winner = winnerOf(game);
  const name = (each: Seat) => (each === seat ? 'you' : each === arenaSeat ? 'the Arena' : players[each]);
  if (winner === 'draw')
    return {
      outcome: 'draw',
      headline: 'Draw',
      why: cause === 'limit' ? `the game reached ${reason}` : reason,
    };
  if (winner === null) {
    const flip = flippedBy && `${name(flippedBy)} flipped the table, and did not say why`;
    return { outcome: 'none', headline: 'No result', why: flip ?? reason };
  }
  const loser = otherSeat(winner);
  // A person who has taken a bot's seat over loses with it, but it is the bot that has gone.
  const hasBotGone =
    cause === 'crashed' || cause === 'memory' || (game.traits.isPartOfRound && cause === 'disconnected');
  const why = hasBotGone
    ? whyWon(result, name(winner), players[loser], false)
    : whyWon(result, name(winner), name(loser), seat === loser);
  if (!seat) return { outcome: 'decided', headline: `${players[winner]} won`, why };
  return winner === seat
    ? { outcome: 'won', headline: 'You won', why }
    : { outcome: 'lost', headline: 'You lost', why };
}

/** `won` and `lost` are what the players are called. Only a headline of "You lost" leaves the winner to be named. */
function whyWon({ cause, reason, detail }: MatchResult, won: string, lost: string, isLoser: boolean): string {
  switch (cause) {
    case 'line':
      return isLoser ? `${won} made ${reason}` : reason;
    case 'goal':
      return isLoser ? `${won} ${shownReason({ reason })}` : shownReason({ reason });
    case 'stuck':
      return `${lost} had no legal move left`;
    case 'time':
      return `${lost} ${detail ?? 'ran out of time'}`;
    case 'absent':
      return `${lost} ${isLoser ? 'were' : 'was'} absent`;
    case 'resigned':
      return `${lost} resigned`;
    case 'cheat':
      return `${lost} cheated, and ${won} flipped the table`;
    case 'missed-flip':
      return `${won} cheated, and ${lost} did not flip the table`;
    case 'needless-flip':
      return `${lost} flipped the table, but nobody had cheated`;
    default:
      return detail ? `${lost} ${isLoser ? detail.replace(/^was /, 'were ') : detail}` : reason;
  }
}

function pointsText(game: EndedGame, seat?: Seat): string | undefined {
  const { points, traits } = game;
  const winner = winnerOf(game);
  if (points) return `${points.score} of ${points.max} points`;
  if (!seat || !traits.isWorthAPoint || winner === null) return undefined;
  return winner === 'draw' ? 'Half a point' : winner === seat ? '1 point' : '0 points';
}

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

/** The score with this match counted, as it stands. An opponent whose name has changed keeps their points. */
export function withMatch(score: RematchScore, match: Match): RematchScore {
  const winner = winnerOf(match);
  const names = Object.values(match.players);
  const newName = names.find((name) => !score.has(name));
  const total = new Map(
    [...score].map(([name, points]) => [names.includes(name) ? name : (newName ?? name), points]),
  );
  for (const seat of SEATS) {
    const name = match.players[seat];
    total.set(name, (total.get(name) ?? 0) + (winner === seat ? 1 : winner === 'draw' ? 0.5 : 0));
  }
  return total;
}

/** "You (1.5 - 0.5) Level 1". The brackets keep the points apart from a name that ends in a number. */
export function scoreText(score: RematchScore): string {
  const [[firstName, firstPoints] = [], [secondName, secondPoints] = []] = score;
  return `${firstName} (${firstPoints} - ${secondPoints}) ${secondName}`;
}
