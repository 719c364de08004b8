import * as z from 'zod/mini';
import { parseJson } from '../common/json.ts';
import { fail, ok, type Result, withContext } from '../common/result.ts';
import { FULL_STRENGTH, LEVELS } from '../engines/levels.ts';
import { checkSetup, setupVersion, startOf } from '../games/games.ts';
import { MAX_MOVES } from '../games/move-list/tokens.ts';
import type { Seat } from '../games/rules.ts';
import { playMoves } from '../games/walk.ts';
import type { Cheat, MatchResult } from '../match/causes.ts';
import {
  readCheat,
  readResult,
  readSetup,
  type StoredCheat,
  type StoredResult,
  seatNamedYou,
} from '../match/legacy.ts';
import { type BattlePoints, HELP_KINDS, type HelpKind, OPPONENTS, type Ply } from '../match/match.ts';
import {
  cheatSchema,
  countSchema,
  matchShape,
  plySchema,
  pointsSchema,
  resultSchema,
  seatSchema,
} from '../match/schemas.ts';

const millisecondsSchema = z.number().check(z.nonnegative(), z.maximum(2 ** 30));

export const timeControlSchema = z.object({ startMs: millisecondsSchema, incrementMs: millisecondsSchema });

/** All the help that the person has had so far, on any line at which it has grown. Reading gathers it in the header. */
const helpShape = { help: z.optional(z.readonly(z.array(z.enum(HELP_KINDS)))) };

const headerSchema = z.object({
  type: z.literal('match'),
  version: z.int().check(z.positive()),
  ...matchShape,
  startedAt: z.iso.datetime({ offset: true }),
  /** The seat of the person at this machine, if they had just one. */
  ownSeat: z.optional(seatSchema),
  ...helpShape,
  /** The battles of one evaluation share it. */
  series: z.optional(z.string()),
  local: z.optional(
    z.object({
      vs: z.enum(OPPONENTS),
      seat: seatSchema,
      level: z.optional(z.literal(LEVELS)),
      strength: z.optional(z.number().check(z.nonnegative(), z.maximum(FULL_STRENGTH))),
      clock: z.optional(timeControlSchema),
      continues: z.optional(z.string()),
      playsOn: z.optional(z.boolean()),
    }),
  ),
});

const lineSchema = z.discriminatedUnion('type', [
  z.extend(plySchema, { type: z.literal('move'), seat: seatSchema, ...helpShape }),
  z.object({ type: z.literal('undo'), keptPlies: countSchema, ...helpShape }),
  z.extend(cheatSchema, { type: z.literal('cheat'), ...helpShape }),
  z.extend(resultSchema, { type: z.literal('result'), points: z.optional(pointsSchema), ...helpShape }),
]);

const versionSchema = z.object({ version: z.number() });

export type RecordHeader = z.infer<typeof headerSchema>;
export type RecordLine = z.infer<typeof lineSchema>;

/** What a record says. Its moves are not yet checked against the rules. */
export interface GameRecord {
  readonly header: RecordHeader;
  readonly plies: Ply[];
  cheat?: Cheat;
  result?: MatchResult;
  points?: BattlePoints;
  /** Its last line was not written to the end. */
  isCut: boolean;
}

interface StoredLines extends Omit<GameRecord, 'plies' | 'cheat' | 'result'> {
  readonly plies: (Ply & { readonly seat: Seat })[];
  readonly help: Set<HelpKind>;
  cheat?: StoredCheat;
  result?: StoredResult;
}

/** A failure names the line at fault. */
export function parseRecord(text: string): Result<GameRecord> {
  const [first, ...rest] = text
    .split(/\r\n?|\n/)
    .map((line, index) => ({ line: line.trim(), number: index + 1 }))
    .filter(({ line }) => line !== '');
  const header = parseHeader(parseJson(first?.line ?? ''));
  if (!header.ok) return header;
  const record: StoredLines = {
    header: header.value,
    plies: [],
    help: new Set(header.value.help),
    isCut: false,
  };
  for (const entry of rest) {
    const value = parseJson(entry.line);
    if (value === undefined && entry === rest.at(-1)) return ok(completed({ ...record, isCut: true }));
    const line = validate(lineSchema, value, `line ${entry.number}`);
    if (!line.ok) return line;
    apply(record, line.value);
    if (record.plies.length > MAX_MOVES) return fail(`it has more than ${MAX_MOVES} moves`);
  }
  return ok(completed(record));
}

/** A record has the oldest version that holds its game, so a higher one holds something that is unknown here. */
function parseHeader(value: unknown): Result<RecordHeader> {
  const header = validate(headerSchema, value, 'its first line');
  const version = versionSchema.safeParse(value).data?.version ?? 1;
  if (version > (header.ok ? setupVersion(header.value) : 1))
    return fail(`it is a version ${version} record, which this tableflip cannot read: update tableflip`);
  const start = header.ok ? withContext('its first line is wrong', checkSetup(header.value)) : header;
  return start.ok ? header : start;
}

/** Fills in what an older release did not write down. */
function completed({ cheat: storedCheat, result, help, ...record }: StoredLines): GameRecord {
  const ownSeat = record.header.ownSeat ?? ownSeatIn(record);
  const hadEngineMoves = record.plies.some(({ seat, by }) => seat === ownSeat && by === 'engine');
  if (hadEngineMoves && !record.header.local?.playsOn) help.add('engine');
  const header = readSetup({
    ...record.header,
    ownSeat,
    help: ownSeat && help.size > 0 ? [...help] : undefined,
  });
  const plies = record.plies.map(({ move, by, clockMs }) => ({ move, by, clockMs }));
  const moves = plies.map(({ move }) => move);
  const isOld = (storedCheat && !storedCheat.kind) || (result && !result.cause);
  const played = isOld ? playMoves(startOf(header), moves) : undefined;
  const position = played?.ok ? played.value : startOf(header);
  const cheat = storedCheat && readCheat(storedCheat, position);
  const game = { ...header, position, cheat, points: record.points };
  return { ...record, header, plies, cheat, result: result && readResult(result, game) };
}

/** The person's seat, where the header was written before they took it, or by a release that did not name it. */
function ownSeatIn({ header, plies }: Pick<StoredLines, 'header' | 'plies'>): Seat | undefined {
  const { local, source } = header;
  if (local) return local.vs === 'human' ? undefined : local.seat;
  // At someone else's host our engine plays for us, but in our own tournament it is an opponent.
  const isOurs = ({ by }: Ply) => by === 'person' || (source === 'remote' && by === 'engine');
  const [seat, other] = new Set(plies.filter(isOurs).map((ply) => ply.seat));
  return other ? undefined : (seat ?? seatNamedYou(header));
}

function apply(record: StoredLines, line: RecordLine): void {
  for (const kind of line.help ?? []) record.help.add(kind);
  if (line.type === 'move') record.plies.push(line);
  else if (line.type === 'cheat') record.cheat = cheatSchema.parse(line);
  else if (line.type === 'result') {
    record.result = resultSchema.parse(line);
    record.points = line.points;
  } else {
    record.help.add('undo');
    record.plies.splice(line.keptPlies);
    record.result = undefined;
  }
}

function validate<T>(schema: z.ZodMiniType<T>, value: unknown, place: string): Result<T> {
  const parsed = schema.safeParse(value);
  if (parsed.success) return ok(parsed.data);
  if (value === undefined) return fail(`${place} is cut off or is not JSON`);
  const field = parsed.error.issues[0]?.path.join('.');
  return fail(`${place} is not part of a game record${field ? `: "${field}" is missing or wrong` : ''}`);
}
