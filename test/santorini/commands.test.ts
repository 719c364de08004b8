import { expect, test } from 'vitest';
import { freePort } from '../support/ports.ts';
import { Bot, hostCommand, santorini, startHost } from './support.ts';

test('host and join print the same standings, and no escape sequence of a name', async () => {
  const host = await hostCommand('--players', 3, '--house', 'baseline', '--max-turns', 6);
  new Bot(host.port, '\u001b[2J\u009b31m').play();
  const guest = await santorini('join', host.url, '--name', 'ada', '--auto', '--time', 5).exit;
  const { status, stdout } = await host.exit;

  expect([status, guest.status, guest.stderr]).toEqual([0, 0, '']);
  for (const text of [stdout, guest.stdout]) {
    expect(text).toContain('\\u001b[2J\\u009b31m');
    expect(text.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
  }
  const { type, standings } = host.output.messages.at(-1);
  expect([type, standings.length]).toEqual(['standings', 3]);
  const place = standings.findIndex(({ name }) => name === 'ada');
  expect(guest.stdout).toMatch(new RegExp(`${place + 1}\\. +${standings[place].score} +ada`));
});

test('with no screen and no --players, two players start it', async () => {
  const host = await hostCommand('--house', 'baseline');
  expect(await new Bot(host.port, 'ada').play().results()).toHaveLength(2);
  expect((await host.exit).stderr).toContain('starts at 2 players');
});

test.each([
  ['host --players 257', /from 2 to 256/],
  ['host --house wizard', /engine, advanced, baseline, human/],
  ['host --players 2 --house engine,engine,engine', /3 players.*room for 2/],
  ['host --house human', /--auto/],
  ['join 127.0.0.1:0 --auto', /a host, a port or both/],
  ['host --take-over ada', /needs a person/],
  ['host --bot a=x --bot a=y', /a is taken/],
  ['host --opening-plies 6 --max-turns 2', /no move to make/],
  ['join 127.0.0.1:4500', /--auto/],
])('%s is wrong usage', async (line, cause) => {
  expect(await santorini(...line.split(' ')).exit).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(cause),
  });
});

test('a port in use, and then one that nothing listens on, fail with the cause', async () => {
  const { port, session } = await startHost({ port: await freePort() });
  expect(await santorini('host', '--port', port, '--players', 2).exit).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('already in use'),
  });
  await session.close();
  expect(await santorini('join', `127.0.0.1:${port}`, '--auto').exit).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('nothing listens there'),
  });
});
