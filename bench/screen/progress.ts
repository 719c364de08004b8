import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { APP, PtyApp } from '../../scripts/pty.ts';
import { randomMove, seededRandom } from '../../src/engines/random.ts';
import { GAME_IDS, GAMES } from '../../src/games/games.ts';
import type { GameId } from '../../src/games/rules.ts';
import { after } from '../../src/games/walk.ts';
import { gamesFolder, uniqueName } from '../../src/records/files.ts';
import { keysTo } from '../../test/support/home.ts';
import { type BenchOptions, compare } from './compare.ts';
import { keyToFrame } from './probes.ts';
import { firstFrame, RECORDS } from './start.ts';

const MAX_PLIES = 60;

/** The lines after the header of a random game, which the person resigns if it is long. */
function randomGame(game: GameId): object[] {
  const random = seededRandom(1);
  const lines: object[] = [];
  let position = GAMES[game].start();
  while (!position.outcome && lines.length < MAX_PLIES) {
    const [seat, move] = [position.turn, randomMove(position, random)];
    lines.push({ type: 'move', seat, move, by: seat === 'first' ? 'person' : 'engine' });
    position = after(position, move);
  }
  const resigned = { winner: 'second', cause: 'resigned', reason: 'by resignation' };
  return [...lines, { type: 'result', ...(position.outcome ?? resigned) }];
}

/** Opens the progress of 10,000 rated games, a quarter in each game. */
export async function progress({ runs }: BenchOptions): Promise<void> {
  mkdirSync(gamesFolder(), { recursive: true });
  for (const game of GAME_IDS) {
    const body = randomGame(game);
    for (let count = 0; count < RECORDS / GAME_IDS.length; count++) {
      const id = uniqueName();
      const players = { first: 'You', second: 'Engine 2' };
      const local = { vs: 'engine', seat: 'first', level: 2 };
      const header = {
        type: 'match',
        version: 1,
        id,
        game,
        variant: {},
        source: 'local',
        label: '',
        players,
      };
      const lines = [{ ...header, startedAt: new Date().toISOString(), local }, ...body];
      writeFileSync(
        join(gamesFolder(), `${id}.jsonl`),
        lines.map((line) => `${JSON.stringify(line)}\n`).join(''),
      );
    }
  }
  const shows = `${RECORDS / GAME_IDS.length}   Level`;
  const figure = `Progress of ${RECORDS} records`;
  await compare(runs, {
    async 'from the home screen'() {
      const app = new PtyApp([]);
      await app.see('Your games');
      app.send(keysTo('Your progress'));
      await app.see('▸ Your progress');
      const ms = await keyToFrame(app, '\r', shows);
      await app.stop();
      return { [figure]: ms };
    },
    "with the app's start": async () => ({ [figure]: await firstFrame(APP, ['stats'], shows) }),
    'stats --json'() {
      const start = performance.now();
      if (spawnSync(process.execPath, [APP, 'stats', '--json']).status !== 0) throw new Error('stats failed');
      return { [figure]: performance.now() - start };
    },
  });
}
