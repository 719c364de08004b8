import { on, once } from 'node:events';
import { Agent, type IncomingMessage, request } from 'node:http';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { unwrap } from '../../src/cli/errors.ts';
import { type JsonObject, parseJsonObject } from '../../src/common/json.ts';
import { baselineMove } from '../../src/engines/opponents.ts';
import type { Random } from '../../src/engines/random.ts';
import { GAMES } from '../../src/games/games.ts';
import { otherSeat } from '../../src/games/rules.ts';
import { after } from '../../src/games/walk.ts';
import type { BattleCase } from '../../src/net/arena/cases.ts';
import {
  GAME_PROTOCOLS,
  routeUrl,
  variantOf,
  writeAction,
  writeWinner,
} from '../../src/net/arena/protocol.ts';
import { readBodyBytes } from '../../src/net/http-client.ts';

/** An event that has not come by then counts as lost. */
const EVENT_TIMEOUT_MS = 15_000;
const agent = new Agent({ keepAlive: true, maxFreeSockets: 1000 });

export interface LoadTeam {
  readonly arena: string;
  readonly random: Random;
  /** The mean wait before a move. */
  readonly pauseMs: number;
  /** Called with the time from our post to the Arena's next move. */
  onReply(ms: number): void;
}

async function post(url: string, body: JsonObject): Promise<JsonObject | undefined> {
  const sent = request(url, { method: 'POST', agent, headers: { 'content-type': 'application/json' } });
  const [response] = (await once(sent.end(JSON.stringify(body)), 'response')) as [IncomingMessage];
  const text = String(unwrap(await readBodyBytes(response)));
  if (response.statusCode !== 200) throw new Error(`${url} answered ${response.statusCode} ${text}`);
  return parseJsonObject(text);
}

/** Plays one battle at random, and gives its count of events. Throws on one that is lost, doubled or wrong. */
export async function playBattle({ game, name, seat }: BattleCase, team: LoadTeam): Promise<number> {
  const { arena, random, pauseMs } = team;
  const { players, field } = GAME_PROTOCOLS[game];
  const id = String((await post(routeUrl(arena, game, 'battle'), { caseType: name }))?.battleId);
  const opening = request(routeUrl(arena, game, 'start', id), { agent: false, timeout: EVENT_TIMEOUT_MS });
  opening.on('timeout', () =>
    opening.destroy(new Error(`${game} ${id} was silent for ${EVENT_TIMEOUT_MS} ms`)),
  );
  const [stream] = (await once(opening.end(), 'response')) as [IncomingMessage];
  const lines = on(createInterface(stream), 'line', { close: ['close'] });
  const next = async (): Promise<JsonObject | undefined> => {
    const { value } = await lines.next();
    return value?.[0] === '' ? next() : value && parseJsonObject(value[0].slice('data: '.length));
  };
  const expect = async (wanted: JsonObject | undefined) => {
    const event = await next();
    if (!isDeepStrictEqual(event, wanted))
      throw new Error(`${game} ${id} sent ${JSON.stringify(event)} in place of ${JSON.stringify(wanted)}`);
  };

  await expect({ youAre: players[otherSeat(seat)], id });
  let position = GAMES[game].start(variantOf(game, 'standard'));
  let postedAt: number | undefined;
  let answered: Promise<unknown> | undefined;
  while (!position.outcome) {
    if (position.turn === seat) {
      const move = String((await next())?.[field]);
      if (postedAt !== undefined) team.onReply(performance.now() - postedAt);
      position = after(position, move);
    } else {
      await Promise.all([answered, sleep(2 * pauseMs * random())]);
      const move = baselineMove(position, random);
      const action = writeAction(game, move);
      postedAt = performance.now();
      answered = post(routeUrl(arena, game, 'play', id), action);
      await expect({ player: players[position.turn], ...action });
      position = after(position, move);
    }
  }
  await expect({ winner: writeWinner(game, position.outcome.winner, 'standard') });
  await expect(undefined);
  await answered;
  return position.ply + 2;
}
