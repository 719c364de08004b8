import { readdirSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import * as z from 'zod/mini';
import { tryFileSystem } from '../common/errors.ts';
import { parseJson } from '../common/json.ts';
import type { Result } from '../common/result.ts';
import { checkSetup } from '../games/games.ts';
import type { GameId } from '../games/rules.ts';
import { HELP_KINDS } from '../match/match.ts';
import { countSchema, seatSchema, setupShape } from '../match/schemas.ts';
import { dataFolder, makeFolder, readTextFile, uniqueName } from './files.ts';
import { timeControlSchema } from './format.ts';

// What a host needs to go on with a friend's game. It is kept apart from the record, because people share records.

const INVITE_VERSION = 1;

const sideSchema = z.object({
  name: z.string(),
  /** From the earlier games. */
  points: z.number(),
  help: z.readonly(z.array(z.enum(HELP_KINDS))),
});

const seriesSchema = z.object({
  ...setupShape,
  clock: z.optional(timeControlSchema),
  /** Which game it is, from 1, and its id and record. */
  number: countSchema,
  id: z.string(),
  record: z.optional(z.string()),
  /** The host's seat in it. */
  seat: seatSchema,
  host: sideSchema,
  /** Absent until the guest has come. */
  guest: z.optional(sideSchema),
});

const inviteSchema = z.object({
  token: z.string().check(z.regex(/^\w{22,}$/)),
  host: z.string(),
  port: countSchema.check(z.maximum(65_535)),
  series: seriesSchema,
});

const fileSchema = z.extend(inviteSchema, { version: z.literal(INVITE_VERSION) });

/** The games between two friends, up to the one that is being played. */
export type FriendSeries = z.infer<typeof seriesSchema>;
type Invite = z.infer<typeof inviteSchema>;

export interface StoredInvite extends Invite {
  readonly path: string;
  readonly savedAt: number;
}

const invitesFolder = (): string => join(dataFolder(), 'invites');

export const newInvitePath = (): string => join(invitesFolder(), `${uniqueName()}.json`);

/** Only its owner can read the file, and a crash leaves it whole. */
export const saveInvite = (path: string, invite: Invite): Result =>
  tryFileSystem(() => {
    makeFolder(dirname(path));
    writeFileSync(`${path}.new`, `${JSON.stringify({ version: INVITE_VERSION, ...invite })}\n`, {
      mode: 0o600,
    });
    renameSync(`${path}.new`, path);
  });

export const removeInvite = (path: string): Result => tryFileSystem(() => rmSync(path, { force: true }));

function readInvite(path: string): StoredInvite | undefined {
  const [text, stats] = [readTextFile(path), tryFileSystem(() => statSync(path))];
  if (!text.ok || !stats.ok) return undefined;
  const invite = fileSchema.safeParse(parseJson(text.value)).data;
  return invite && checkSetup(invite.series).ok
    ? { ...invite, path, savedAt: stats.value.mtimeMs }
    : undefined;
}

/** The latest friend's game that was left in play here, unless another unfinished game began after it. */
export function findUnfinishedInvite(game?: GameId, otherStartedAt?: string): StoredInvite | undefined {
  const names = tryFileSystem(() => readdirSync(invitesFolder()));
  const [latest] = (names.ok ? names.value : [])
    .flatMap((name) => (name.endsWith('.json') && readInvite(join(invitesFolder(), name))) || [])
    .filter(({ series }) => series.game === (game ?? series.game))
    .sort((a, b) => b.savedAt - a.savedAt);
  return latest && otherStartedAt && Date.parse(otherStartedAt) > latest.savedAt ? undefined : latest;
}
