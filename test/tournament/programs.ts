import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { vi } from 'vitest';
import { APP } from '../../scripts/pty.ts';
import { unwrap } from '../../src/cli/errors.ts';
import { matchPlan } from '../../src/plans/match.ts';
import { freshHome, jsonLines, run } from '../support/command.ts';
import { openSession } from '../support/session.ts';

const ENGINE = readFileSync('test/tournament/engines/engine.sh', 'utf8');
export const [LEFT, CENTRE] = ['A B C D E F G', 'D C E B F A G'];

export async function startMatch(settings, options) {
  const seen = openSession('many', options);
  const plan = unwrap(matchPlan({ game: 'connect4', seed: 1, concurrency: 1, ...settings }));
  unwrap(await plan.open(seen.session));
  return seen;
}

export async function playMatch(settings, options) {
  const seen = await startMatch(settings, options);
  await seen.session.lifetime.over;
  const standing = (name) => seen.report.standings.find((row) => row.name === name);
  return { ...seen, standing, notices: seen.session.notices.items.join('\n') };
}

/** A data folder, and a folder with the engines new/bot.sh and old/bot.sh, in which commands are run. */
export function workshop() {
  const home = freshHome();
  const folder = join(home, 'work');
  const write = (path, order) => {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), ENGINE.replace(LEFT, order));
  };
  write('new/bot.sh', CENTRE);
  write('old/bot.sh', LEFT);

  /** `prelude` is shell code that runs first. */
  const start = (words, prelude = ':') => {
    const script = `cd "${folder}"; ${prelude}; exec "$@"`;
    const app = run('sh', '-c', script, 'sh', process.execPath, resolve(APP), ...words);
    const played = (count) =>
      vi.waitUntil(
        () => app.printed.stdout.split('"type":"result"').length > count || app.child.exitCode !== null,
        {
          timeout: 30_000,
          interval: 2,
        },
      );
    return { ...app, played };
  };
  /** Runs a command with --json. The outcome has the last line of each type. */
  const finish = async (words, prelude) => {
    const exit = await start([...words, '--json'], prelude).exit;
    return { ...exit, ...Object.fromEntries(jsonLines(exit.stdout).map((line) => [line.type, line])) };
  };
  const killAfter = async (games, words) => {
    const app = start([...words, '--json']);
    await app.played(games);
    app.child.kill('SIGKILL');
    return JSON.parse((await app.exit).stdout.split('\n')[0]).tournament;
  };
  const journalOf = (name) => join(home, 'tournaments', name, 'tournament.jsonl');
  const linesOf = (name) => jsonLines(readFileSync(journalOf(name), 'utf8'));
  const tournaments = () => readdirSync(join(home, 'tournaments'));
  return { home, folder, write, start, finish, killAfter, journalOf, linesOf, tournaments };
}

export const DUEL = [
  'match',
  'connect4',
  'run:sh new/bot.sh',
  'run:sh old/bot.sh',
  '--seed',
  1,
  '--concurrency',
  1,
];
