import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { SecretMask } from '../../src/net/secrets.ts';
import { fileWith, freshHome, jsonLines, tableflip } from '../support/command.ts';
import { startMatch } from '../tournament/programs.ts';
import { embedded, inbox, post, rawTeam, scriptedArena, serving, until } from './arena/support.ts';

/** Starts a server, and reads its feed as a spectator. */
async function spectated(...words) {
  const home = freshHome();
  const { printed } = tableflip('arena', ...words, '--port', 0, '--watch-port', 0, '--json');
  const { url, watch } = await until(() => {
    const [listening] = jsonLines(printed.stdout);
    expect(listening).toMatchObject({ type: 'listening' });
    return listening;
  });
  const [response] = await once(get(watch), 'response');
  onTestFinished(() => void response.destroy());
  const feed = { text: '' };
  response.setEncoding('utf8').on('error', () => {});
  response.on('data', (chunk) => (feed.text += chunk));
  const messages = () => [...feed.text.matchAll(/^data: (.*)\n\n/gm)].map(([, data]) => JSON.parse(data));
  return { url, home, feed, messages, has: (text) => until(() => expect(feed.text).toContain(text)) };
}

test('a spectator of `arena serve` cannot forfeit a battle, and learns no callback address', async () => {
  const { url, feed, messages, has } = await spectated('serve');
  const id = (await post(`${url}/connect4/battle`, { caseType: 'BASE_AI_Y' })).body.battleId;
  const team = await rawTeam(url, 'connect4', id);
  await post(`${url}/quoridor/play/${id}`, { action: 'move' });
  const dead = 'http://user:password@127.0.0.1:1/token?key=value';
  await post(`${url}/connect4/evaluate`, { teamUrl: dead, callbackUrl: dead, runId: 'r' });
  await has('youAre');
  await has('refused with 404');
  await has('failed');
  expect(feed.text).not.toMatch(new RegExp(`${id.slice(-12)}|password|token|key=`));

  const shown = messages().find(({ status }) => status === 'live');
  const flip = await post(`${url}/connect4/play/${shown.id}`, { action: '(╯°□°)╯︵ ┻━┻' });
  expect(flip.status).toBe(404);
  expect((await team.post({ action: 'putToken', column: 'D' })).status).toBe(200);
});

test.each(['listen', 'relay'])(
  'a spectator of `arena %s` gets no id, whatever its shape',
  async (command) => {
    const id = 'our secret/battle';
    const arena = await scriptedArena('🔴');
    arena.onStart = () => arena.send({ youAre: '🔴', id });
    const flags = command === 'relay' ? ['--bot', (await inbox()).url] : ['--auto'];
    const { url, feed, has } = await spectated(command, '--arena', arena.url, ...flags);
    await post(`${url}/connect4`, { battleId: id });
    if (command === 'relay') await rawTeam(url, 'connect4', encodeURIComponent(id));
    await has('youAre');
    expect(feed.text).not.toContain('secret');
  },
);

test('a spectator of `arena grade` gets no id from what the bot prints, until the battle has ended', async () => {
  const script = `require('http').createServer((call, answer) => {
    call.on('data', (body) => console.log('got ' + body)).on('end', () => answer.end());
  }).listen(process.env.PORT, '127.0.0.1');`;
  const bot = `"${process.execPath}" "${fileWith(script, 'bot.cjs')}"`;
  const { url, feed, has, home } = await spectated('grade', 'connect4', '--case', 'BASE_AI_Y', '--run', bot);
  await has('battleId');
  const [log] = readdirSync(home, { recursive: true }).filter((name) => name.endsWith('.log'));
  const id = JSON.parse(readFileSync(join(home, log), 'utf8').slice('got '.length)).battleId;
  expect(feed.text).not.toContain(id.slice(-12));
  await post(`${url}/connect4/play/${id}`, {});
  await has(`"battles":[{"id":"${id}"`);
});

test('a run id that can be guessed lists no battle that can still be played', async () => {
  const { url } = await embedded({ stallMs: 1 });
  const teamUrl = await serving((_, response) => response.writeHead(500).end());
  const asked = await post(`${url}/connect4/evaluate`, { teamUrl, callbackUrl: teamUrl, runId: '1' });
  const read = async (route) => (await fetch(`${url}/connect4/${route}/1`)).text();
  const [result, report] = [await read('result'), await read('report')];
  expect([result, report]).toEqual(Array(2).fill(expect.stringContaining('failed')));
  for (const id of asked.body.battleIds) expect(result + report).not.toContain(id);
});

test('an id is hidden where a line was cut through it', () => {
  const mask = new SecretMask();
  const [uuid, other] = ['2a51b5ec-1111-4222-8333-444455556666', 'a-long-id-of-another-arena'];
  mask.addId(other);
  for (const cut of [uuid.slice(0, -1), uuid.slice(1), uuid.slice(10), other.slice(0, -1)])
    expect(mask.hide(`battle ${cut}… or so`)).toMatch(/^battle [\da-f]{12}… or so$/);
  const harmless = 'POST http://127.0.0.1:8080/<game>/evaluate, or http://[::1]:3000/connect4.';
  expect(mask.hide(harmless)).toBe(harmless);
});

test("a spectator is sent an absent bot's cause, but its last lines only if it crashed", async () => {
  const players = ['baseline', 'ada=run:echo oops >&2; exit 3', 'bob=run:echo SECRET >&2'];
  const { session } = await startMatch({ players }, { record: true });
  await session.lifetime.over;
  const text = await (await fetch(session.status.address.watch)).text();
  expect(session.lifetime.failure.reason).toContain('SECRET');
  expect(text).toMatch(/"notice".*bob quit.*"absence":"ada crashed[^"]*oops".*"end","failure":.*bob quit/s);
  expect(text).not.toMatch(/SECRET|\.log/);
});
