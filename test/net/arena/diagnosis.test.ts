import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { expect, onTestFinished, test, vi } from 'vitest';
import { unwrap } from '../../../src/cli/errors.ts';
import { listenOn } from '../../../src/net/addresses.ts';
import { arenaUnreachable } from '../../../src/net/arena/client/battle-stream.ts';
import { prepareGrading } from '../../../src/net/arena/team/grade.ts';
import { freshHome, tableflip } from '../../support/command.ts';
import { newSession, post, rawTeam, serving, until } from './support.ts';

/** Grades a bot under the original dialect. `play` gets the Arena's address, a battle's id and the post's response. */
async function gradedAsOriginal(options, play) {
  const session = newSession();
  const team = await serving((_, response, body) => play(address.url, JSON.parse(body).battleId, response));
  const grading = { host: '127.0.0.1', port: 0, dialect: 'original', team, ...options };
  const { address, start } = unwrap(await prepareGrading(session, grading, {}));
  start();
  await session.lifetime.over;
  return session.scorecards.items[0].battles;
}

test('battles that wait behind a post that is never answered are said never to have been posted', async () => {
  const battles = await gradedAsOriginal({ game: 'tic-tac-toe', startDeadlineMs: 1500 }, () => {});
  expect(battles.map(({ why }) => why).sort()).toEqual([
    'made no move before the start deadline',
    ...Array(8).fill('never answered an earlier post, so this battle was never posted'),
  ]);
});

test('a loss to the advanced opponent says that the original server has another', async () => {
  const options = { game: 'connect4', case: 'AB_AI_R', seed: 1 };
  const [battle] = await gradedAsOriginal(options, async (arena, id, response) => {
    response.end();
    const team = await rawTeam(arena, 'connect4', id);
    for (const [turn, column] of [...'AGAGAGBF'].entries()) {
      await team.received(2 + 2 * turn);
      if ((await team.post({ action: 'putToken', column })).status !== 200) return;
    }
  });
  expect(battle).toMatchObject({
    why: expect.stringContaining('lost to the advanced opponent'),
    warnings: [expect.stringContaining("differs from the original server's")],
  });
});

test('a flag that is given twice never drops its first value in silence', async () => {
  const [twoBots, twoCases] = await Promise.all([
    tableflip('arena', 'grade', 'connect4', '--run', 'a', '--run', 'b').exit,
    tableflip('arena', 'grade', 'connect4', '--case', 'a', '--case', 'b', '--seed', 1, '--seed', 2).exit,
  ]);
  expect(twoBots).toMatchObject({ status: 2, stderr: expect.stringContaining('Give --run once') });
  expect(twoCases.stderr.match(/--\w+ takes one value.*/g)).toEqual([
    expect.stringMatching(/^--case.* a is not/),
  ]);
});

test('a posted battle that the Arena does not know leaves no record', async () => {
  const home = freshHome();
  const { printed } = tableflip('arena', 'listen', '--auto', '--port', 0, '--watch-port', 0, '--json');
  const { url } = await until(() => JSON.parse(printed.stdout));
  await post(`${url}/connect4`, { battleId: 'junk' });
  await until(() => expect(printed.stdout).toContain('"result"'));
  expect(readdirSync(home, { recursive: true }).filter((name) => name.endsWith('.jsonl'))).toEqual([]);
});

test('a certificate that is not trusted gets advice about certificates', async () => {
  const pem = readFileSync('test/fixtures/self-signed-for-tests.pem');
  const server = createServer({ key: pem, cert: pem });
  onTestFinished(() => void server.close());
  const arena = `https://127.0.0.1:${unwrap(await listenOn(server, '127.0.0.1', 0))}`;
  const { stderr } = await tableflip('arena', 'join', 'connect4', 'id', '--auto', '--arena', arena).exit;
  expect(stderr).toMatch(/certificate is not trusted.*NODE_EXTRA_CA_CERTS.*Check --arena\n/);
});

test('a proxy that is set is said not to be used, unless the Arena is on this machine', () => {
  vi.stubEnv('HTTP_PROXY', 'http://127.0.0.1:1');
  onTestFinished(() => void vi.unstubAllEnvs());
  const reasonFor = (arena) => arenaUnreachable(arena, { reason: 'no answer' }).reason;
  expect(reasonFor('http://arena.invalid')).toContain('HTTP_PROXY is set, but tableflip uses no proxy');
  expect(reasonFor('http://127.0.0.1:4000')).not.toContain('proxy');
});
