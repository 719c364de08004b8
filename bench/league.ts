// How long a large league takes to open, and its peak memory. It exits with 1 where a limit is passed.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { APP } from '../scripts/pty.ts';
import { unwrap } from '../src/cli/errors.ts';
import { seededRandom } from '../src/engines/random.ts';
import { JsonlWriter, uniqueName } from '../src/records/files.ts';
import { fingerprintOf } from '../src/tournament/cross-table.ts';
import { League } from '../src/tournament/league.ts';
import { ANCHOR, openLeague } from '../src/tournament/league-file.ts';
import { scoreOfElo } from '../src/tournament/statistics.ts';

const [BOTS, GAMES_A_PAIR] = [64, 50];
const [MAX_MS, MAX_MB] = [2000, 200];
const REPORT_USAGE = `process.on('exit', () => console.error(JSON.stringify(process.resourceUsage())))`;

const home = mkdtempSync(join(tmpdir(), 'tableflip-league-'));
process.env.TABLEFLIP_HOME = home;
const bots = Array.from({ length: BOTS }, (_, index) => ({ name: `bot${index}`, player: 'advanced' }));

/** Writes made-up results with every field that a real one has. The ratings are left for the command to fit. */
function writeLeague(): { readonly games: number; readonly path: string } {
  const [saved, random] = [unwrap(openLeague('bench')), seededRandom(1)];
  const league = unwrap(League.open(saved, [ANCHOR, ...bots], GAMES_A_PAIR));
  const file = new JsonlWriter(saved.path, console.error);
  const rules = { game: 'connect4', games: GAMES_A_PAIR, seed: 1, maxPlies: 300 } as const;
  league.begin({ write: (line) => file.append(line) }, rules);
  const times = { moves: 14, totalMs: 1234.5, worstMs: 101.2 };
  let games = 0;
  for (let first = 1; first <= BOTS; first++)
    for (let second = 0; second < first; second++)
      for (let game = 1; game <= GAMES_A_PAIR; game++, games++)
        league.add({
          first,
          second,
          game,
          winner: random() < scoreOfElo(15 * (first - second)) ? 'first' : 'second',
          cause: 'goal',
          reason: 'four in a row',
          times: { first: times, second: times },
          fingerprint: fingerprintOf([first, second], { game: rules.game, moves: [String(game)] }),
          record: `${uniqueName()}.jsonl`,
        });
  file.close();
  return { games, path: saved.path };
}

const { games, path } = writeLeague();
const fileMb = statSync(path).size / 2 ** 20;
const players = bots.map(({ name, player }) => `${name}=${player}`);
const command = [APP, 'match', 'connect4', ...players, '--league', 'bench', '--json'];
const startedAt = performance.now();
const run = spawnSync(process.execPath, ['--import', `data:text/javascript,${REPORT_USAGE}`, ...command], {
  encoding: 'utf8',
  timeout: 10 * MAX_MS,
  killSignal: 'SIGKILL',
});
const ms = performance.now() - startedAt;
rmSync(home, { recursive: true });
if (run.status !== 0 || run.stdout.includes('"type":"result"'))
  throw new Error(`the league did not open whole: ${run.stderr}`);

const usage: NodeJS.ResourceUsage = JSON.parse(run.stderr);
const [cpuMs, peakMb] = [(usage.userCPUTime + usage.systemCPUTime) / 1000, usage.maxRSS / 1024];
console.log(
  `${games} games (${fileMb.toFixed(0)} MB), from the start to the standings: ${ms.toFixed(0)} ms, ${cpuMs.toFixed(0)} ms of CPU, ${peakMb.toFixed(0)} MB`,
);
if (ms > MAX_MS || peakMb > MAX_MB) process.exitCode = 1;
