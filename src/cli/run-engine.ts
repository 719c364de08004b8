import { fail, ok } from '../common/result.ts';
import { EnginePool } from '../engines/pool.ts';
import { nextSeed, seededRandom } from '../engines/random.ts';
import { GAME_IDS } from '../games/rules.ts';
import type { ENGINE } from '../plans/commands/engine.ts';
import type { ValuesOf } from '../plans/declaration.ts';
import type { ServedBot } from '../serve/bot.ts';
import { serveStdio } from '../serve/stdio.ts';
import { unwrap } from './errors.ts';

export async function engine({ game, qtp, level, time, seed }: ValuesOf<typeof ENGINE>): Promise<void> {
  const pool = new EnginePool(1);
  const random = seededRandom(seed);
  const bot: ServedBot = {
    name: 'tableflip',
    games: game ? [game] : GAME_IDS,
    async choose({ history, timeMs: given }) {
      const timeMs = given === undefined ? time : Math.min(given, time ?? given);
      const choice = await pool.think({ ...history, level, seed: nextSeed(random) }, { timeMs });
      if (!choice) return fail('the search was cancelled');
      return choice.failure ? fail(choice.failure) : ok(choice.lines[0].move);
    },
  };
  unwrap(await serveStdio(bot, qtp ? 'qtp' : undefined));
}
