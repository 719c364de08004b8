import { existsSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod/mini';
import { errorMessage, unwrap } from '../../common/errors.ts';
import { GAME_IDS } from '../../games/games.ts';
import { dataFolder, makeFolder } from '../../records/folders.ts';
import { readTextFile } from '../../records/text-file.ts';

const VERSION = 1;

const settingsSchema = z.object({
  version: z._default(z.literal(VERSION), VERSION),
  theme: z._default(z.enum(['auto', 'dark', 'light']), 'auto'),
  ascii: z._default(z.boolean(), false),
  mouse: z._default(z.boolean(), true),
  animation: z._default(z.boolean(), true),
  /** The game last chosen on the home screen. */
  game: z._default(z.enum(GAME_IDS), 'connect4'),
});

export type Settings = Readonly<z.infer<typeof settingsSchema>>;

const settingsFile = (): string => join(dataFolder(), 'settings.json');

/** A broken file gives the defaults and a warning. */
export function loadSettings(): { settings: Settings; warning?: string } {
  const settings = settingsSchema.parse({});
  if (!existsSync(settingsFile())) return { settings };
  let problem: string;
  try {
    const parsed = settingsSchema.safeParse(JSON.parse(unwrap(readTextFile(settingsFile()))));
    if (parsed.success) return { settings: parsed.data };
    const field = parsed.error.issues[0]?.path.join('.');
    problem = field ? `"${field}" is wrong` : 'it is no JSON object';
  } catch (error) {
    problem = error instanceof SyntaxError ? 'it is not JSON' : errorMessage(error);
  }
  return { settings, warning: `using the default settings, since ${settingsFile()} is broken: ${problem}` };
}

/** Gives the reason where it fails. The file is replaced whole, so another running copy never reads half of it. */
export function saveSettings(settings: Settings): string | undefined {
  const draft = `${settingsFile()}.${process.pid}`;
  try {
    makeFolder(dataFolder());
    writeFileSync(draft, `${JSON.stringify(settings, null, 2)}\n`);
    renameSync(draft, settingsFile());
    return undefined;
  } catch (error) {
    return `the settings cannot be saved: ${errorMessage(error)}`;
  }
}
