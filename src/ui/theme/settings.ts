import { existsSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod/mini';
import { errorMessage } from '../../common/errors.ts';
import { parseJson } from '../../common/json.ts';
import { fail, OK, ok, type Result, withContext } from '../../common/result.ts';
import { GAME_IDS } from '../../games/games.ts';
import { dataFolder, makeFolder, readTextFile } from '../../records/files.ts';

const VERSION = 1;

const settingsSchema = z.object({
  version: z._default(z.literal(VERSION), VERSION),
  theme: z._default(z.enum(['auto', 'dark', 'light']), 'auto'),
  ascii: z._default(z.boolean(), false),
  /** Draws with Unicode even where the terminal seems unable to. `ascii` comes first. */
  unicode: z._default(z.boolean(), false),
  mouse: z._default(z.boolean(), true),
  animation: z._default(z.boolean(), true),
  /** Whether the bell and the window's title tell of the person's turn, of low time and of a cheat. */
  alerts: z._default(z.boolean(), true),
  /** The clock last chosen for an Arena battle on the home screen. */
  arenaClock: z._default(z.enum(['relaxed', 'contest', 'off']), 'relaxed'),
  /** The game last chosen on the home screen. */
  game: z._default(z.enum(GAME_IDS), 'connect4'),
  /** Whether Santorini was last chosen with the boxed game's 5x5 board. */
  boxedSantorini: z._default(z.boolean(), false),
  /** The other choices last made on the home screen: for each command, the texts of its flags. */
  choices: z._default(z.record(z.string(), z.record(z.string(), z.unknown())), {}),
});

export type Settings = Readonly<z.infer<typeof settingsSchema>>;

const settingsFile = (): string => join(dataFolder(), 'settings.json');

export const DEFAULT_SETTINGS: Settings = settingsSchema.parse({});

function parseSettings(text: string): Result<Settings> {
  const json = parseJson(text);
  if (json === undefined) return fail('it is not JSON');
  const parsed = settingsSchema.safeParse(json);
  if (parsed.success) return ok(parsed.data);
  const field = parsed.error.issues[0]?.path.join('.');
  return fail(field ? `"${field}" is wrong` : 'it is no JSON object');
}

/** A missing file gives the defaults. */
export function loadSettings(): Result<Settings> {
  const path = settingsFile();
  if (!existsSync(path)) return ok(DEFAULT_SETTINGS);
  const text = readTextFile(path);
  return withContext(`${path} is broken`, text.ok ? parseSettings(text.value) : text);
}

/** Replaces the file in one step, so that another running copy never reads half of it. */
export function saveSettings(settings: Settings): Result {
  const draft = `${settingsFile()}.${process.pid}`;
  try {
    makeFolder(dataFolder());
    writeFileSync(draft, `${JSON.stringify(settings, null, 2)}\n`);
    renameSync(draft, settingsFile());
    return OK;
  } catch (error) {
    return fail(`the settings cannot be saved: ${errorMessage(error)}`);
  }
}
