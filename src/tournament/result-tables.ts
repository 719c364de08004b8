import { roundTo } from '../common/numbers.ts';
import { withCapital } from '../common/text.ts';
import { FORFEIT_CAUSES } from '../match/causes.ts';
import { HELP_MARK } from '../match/ending.ts';
import type { DuelSummary, Standing, TournamentView } from '../session/summaries.ts';
import { LLR_BOUND } from './statistics.ts';

// A tournament's results as tables and lines, which the printers and the reports each lay out in their own way.

/** Text is someone's name or our own words. An absent cell is left empty. */
export type TableCell = string | number | undefined;

export interface ResultTable {
  readonly title: string;
  readonly header: readonly string[];
  /** One for each player, best first. Each starts with the player's name. */
  readonly rows: readonly (readonly TableCell[])[];
}

/** "+41", "-8", "0" or "+∞". */
export function signedElo(elo: number, digits = 0): string {
  const size = Number.isFinite(elo) ? Number(Math.abs(elo).toFixed(digits)) : '∞';
  return size === 0 ? '0' : `${elo > 0 ? '+' : '-'}${size}`;
}

/** Rounds halves away from zero, as `signedElo` does. */
const whole = (value: number | undefined) => (value === undefined ? undefined : roundTo(0, value));

export const standingsTable = ({ standings }: TournamentView): ResultTable => ({
  title: 'Standings',
  header: ['Player', 'Rank', 'Score', 'Wins', 'Draws', 'Losses', 'Elo', 'Elo low', 'Elo high'],
  rows: standings.map(({ name, score, wins, draws, losses, elo, eloLow, eloHigh }, index) => [
    name,
    index + 1,
    score,
    wins,
    draws,
    losses,
    ...[elo, eloLow, eloHigh].map(whole),
  ]),
});

export const crossTable = ({ standings }: TournamentView): ResultTable => ({
  title: 'Cross table',
  header: ['Player', ...standings.map(({ name }) => `vs ${name}`)],
  rows: standings.map(({ name, against }) => [name, ...against.map((points) => points ?? undefined)]),
});

/** Whether either of two players had help in a game between them. */
export const hadHelpBetween = (a: Standing | undefined, b: Standing | undefined): boolean =>
  [
    [a, b],
    [b, a],
  ].some(([own, other]) => own?.helpedGames?.some(({ opponent }) => opponent === other?.name));

/** The cross table for people to read, with a mark on the points of each pairing that had help. */
export function markedCrossTable(view: TournamentView): ResultTable {
  const { standings } = view;
  const table = crossTable(view);
  const rows = table.rows.map((cells, row) =>
    cells.map((cell, column) =>
      hadHelpBetween(standings[row], standings[column - 1]) ? `${HELP_MARK}${cell}` : cell,
    ),
  );
  return { ...table, rows };
}

/** "game 1 against bob, game 2 against cy". */
export const helpedGamesText = ({ helpedGames = [] }: Standing): string =>
  helpedGames.map(({ opponent, game }) => `game ${game} against ${opponent}`).join(', ');

/** A sentence for each player that had help, which names the games. */
export const helpNotes = ({ standings }: TournamentView): string[] =>
  standings.flatMap((row) =>
    row.helpedGames ? `${HELP_MARK} ${row.name} had help in ${helpedGamesText(row)}.` : [],
  );

/** The forfeits for memory and the peaks, where there are any. */
export function memoryTable({ standings }: TournamentView): Omit<ResultTable, 'title'> {
  const columns = [
    { title: 'Peak MB', cells: standings.map(({ conduct }) => conduct?.peakMb) },
    {
      title: 'Over memory',
      cells: standings.map(({ conduct }) => conduct && (conduct.forfeits.memory ?? 0)),
    },
  ].filter(({ cells }) => cells.some(Boolean));
  return {
    header: ['Player', ...columns.map(({ title }) => title)],
    rows: standings.map(({ name }, row) => [name, ...columns.map(({ cells }) => cells[row])]),
  };
}

/** Tables of the same players, side by side. */
export const joinTables = <T extends Omit<ResultTable, 'title'>>(
  first: T,
  ...more: Omit<ResultTable, 'title'>[]
): T => ({
  ...first,
  header: [...first.header, ...more.flatMap(({ header }) => header.slice(1))],
  rows: first.rows.map((row, index) => [...row, ...more.flatMap(({ rows }) => rows[index]?.slice(1) ?? [])]),
});

export const conductTable = (view: TournamentView): ResultTable =>
  joinTables(playTable(view), memoryTable(view));

/** The conduct, apart from memory. */
export function playTable({ standings }: TournamentView): ResultTable {
  const hadHelp = standings.some(({ helped }) => helped);
  const wasRefused = standings.some(({ conduct }) => conduct?.refusedAnswers);
  const causes = FORFEIT_CAUSES.filter((cause) => cause !== 'memory');
  const rowOf = ({ name, forfeits, conduct, helped = 0 }: Standing) => [
    name,
    forfeits,
    ...causes.map((cause) => conduct && (conduct.forfeits[cause] ?? 0)),
    conduct?.meanMs,
    conduct?.worstMs,
    ...(wasRefused ? [conduct && (conduct.refusedAnswers ?? 0)] : []),
    ...(hadHelp ? [helped] : []),
  ];
  return {
    title: 'Conduct',
    header: [
      'Player',
      'Forfeits',
      ...causes.map(withCapital),
      'Mean ms',
      'Worst ms',
      ...(wasRefused ? ['Refused answers'] : []),
      ...(hadHelp ? ['Helped'] : []),
    ],
    rows: standings.map(rowOf),
  };
}

/** Fewer different games than this give an interval so wide that it says nothing. */
const MIN_RATED_GAMES = 6;

/** "Elo +41 (+11 to +71), LOS 99.6%", once there are enough games. */
function duelFigures(duel: DuelSummary): string | undefined {
  const { wins, draws, losses, repeatedGames = 0, elo, eloLow, eloHigh, los, llr } = duel;
  if (wins + draws + losses - repeatedGames < MIN_RATED_GAMES) return undefined;
  const lead = signedElo(elo ?? (los > 0.5 ? Infinity : -Infinity));
  const interval = `${signedElo(eloLow ?? -Infinity)} to ${signedElo(eloHigh ?? Infinity)}`;
  const test = llr === undefined ? '' : `, LLR ${llr.toFixed(2)} of ±${LLR_BOUND.toFixed(2)}`;
  return `Elo ${lead} (${interval}), LOS ${(los * 100).toFixed(1)}%${test}`;
}

/** "ada against bob: +136 =111 -96, Elo +41 (+11 to +71), LOS 99.6%". */
export function duelLine(duel: DuelSummary): string {
  const { players, wins, draws, losses } = duel;
  const figures = duelFigures(duel);
  return `${players.join(' against ')}: +${wins} =${draws} -${losses}${figures ? `, ${figures}` : ''}`;
}

/** For a spectator: "ada leads bob 191.5–151.5. For ada: Elo +41 (+11 to +71), LOS 99.6%". */
export function duelScoreLine(duel: DuelSummary): string {
  const { players, wins, draws, losses } = duel;
  if (wins + draws + losses === 0) return players.join(' against ');
  const [leader, other] = wins >= losses ? players : players.toReversed();
  const score = `${Math.max(wins, losses) + draws / 2}–${Math.min(wins, losses) + draws / 2}`;
  const lead =
    wins === losses ? `${leader} and ${other} are level at ${score}` : `${leader} leads ${other} ${score}`;
  const figures = duelFigures(duel);
  return figures ? `${lead}. For ${players[0]}: ${figures}` : lead;
}
