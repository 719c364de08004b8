import type * as z from 'zod/mini';
import type { Failure } from '../common/result.ts';
import type * as schemas from './summary-schemas.ts';

type Summary<Schema> = Readonly<z.infer<Schema>>;

export type FailedStart = Summary<typeof schemas.failedStartSchema>;

/** Why a program did not start, for others to read. Output can hold secrets, so it quotes only a crash's. */
export const publishedCause = ({ text, hasCrashed, output }: FailedStart): string =>
  hasCrashed && output.length > 0 ? `${text}. It last printed: ${output.join(' | ')}` : text;

/** A failure whose `reason` may quote a program's output. If so, it has `failedStart`. */
export interface ProgramFailure extends Failure {
  readonly failedStart?: FailedStart;
}

export interface BattleScore extends Summary<typeof schemas.battleScoreSchema> {
  /** The file that has a lost battle. It is never taken from another process. */
  readonly record?: string;
}

/** A request that an Arena refused. */
export type RefusedRequest = Summary<typeof schemas.refusedRequestSchema>;

export interface Scorecard extends Summary<typeof schemas.scorecardSchema> {
  readonly battles: readonly BattleScore[];
}

export type Standing = Summary<typeof schemas.standingSchema>;
export type Conduct = Summary<typeof schemas.conductSchema>;
/** A game in which a person stepped in for a bot. */
export type HelpedGame = Summary<typeof schemas.helpedGameSchema>;
/** Everyone's points after one round, in the order of the current standings. */
export type RoundScores = Summary<typeof schemas.roundScoresSchema>;
/** Two players head to head, from the side of the first. */
export type DuelSummary = Summary<typeof schemas.duelSchema>;
export type TournamentView = Summary<typeof schemas.tournamentViewSchema>;

/** What `--check` found out about one bot. A slow one works, but not within the event's times. */
export interface BotCheck {
  readonly type: 'bot';
  readonly name: string;
  readonly status: 'ready' | 'slow' | 'broken';
  /** How long it took to start, and over its slowest move. */
  readonly startMs?: number;
  readonly worstMs?: number;
  /** Why it is not ready, and what to do, as sentences that begin with its name. */
  readonly cause?: string;
}

/** The scores of a roster's bots, in its order. */
export interface Gradebook {
  readonly type: 'gradebook';
  readonly bots: readonly {
    readonly name: string;
    readonly score: number;
    readonly max: number;
    /** Its points by case. */
    readonly cases: Readonly<Record<string, number>>;
    /** Why it first lost points. */
    readonly cause?: string;
  }[];
}

/** A line below a scorecard's battles. */
export interface ScorecardNote {
  readonly label: 'Refused' | 'Warning' | 'Memory';
  readonly text: string;
}

/** A request without its battle's id, so that the same request in other battles reads the same. */
export const withoutBattleId = (request: string, id: string | undefined): string =>
  id ? request.replace(encodeURIComponent(id), '<id>') : request;

function counted(entries: readonly (readonly [text: string, count: number])[], unit: string): string[] {
  const counts = new Map<string, number>();
  for (const [text, count] of entries) counts.set(text, (counts.get(text) ?? 0) + count);
  return [...counts].map(([text, count]) => (count > 1 ? `${text} (${count} ${unit})` : text));
}

/** The refused requests and the warnings, each said once however many battles it concerns, and the bot's memory. */
export function scorecardNotes({ battles, refused = [], peakMb }: Scorecard): ScorecardNote[] {
  const refusals = refused.map(({ request, status, reason, count, battle }) => {
    const general = withoutBattleId(request, battle);
    return [`${general} got ${status}: ${reason}`, count] as const;
  });
  const warnings = battles.flatMap(({ warnings = [] }) => warnings.map((text) => [text, 1] as const));
  return [
    ...counted(refusals, 'times').map((text) => ({ label: 'Refused' as const, text })),
    ...counted(warnings, 'battles').map((text) => ({ label: 'Warning' as const, text })),
    ...(peakMb ? [{ label: 'Memory' as const, text: `${peakMb} MB at its peak` }] : []),
  ];
}
