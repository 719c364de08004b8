import { existsSync, mkdtempSync, readFileSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { MAX_OUTPUT_BYTES } from '../../src/bots/bot-output.ts';
import { BotProcess } from '../../src/bots/bot-process.ts';
import { nameOfCommand, parseNamedCommand } from '../../src/bots/command.ts';
import { Session } from '../../src/session/session.ts';
import { tableflip } from '../support/command.ts';
import { isRunning } from '../support/processes.ts';

function startBot(command, options = {}) {
  const session = new Session({ title: '', layout: 'many', record: true });
  session.recorder.folder = mkdtempSync(join(tmpdir(), 'bot-'));
  onTestFinished(() => session.close());
  const exits = [];
  const bot = new BotProcess(session, {
    name: 'ada',
    command,
    onExit: (exit) => exits.push(exit),
    ...options,
  });
  bot.start();
  const exit = (index = 0) => vi.waitUntil(() => exits[index], { timeout: 10_000, interval: 5 });
  return { session, bot, exits, exit };
}

test.each([
  ['ada=python3 bot.py', { name: 'ada', command: 'python3 bot.py' }],
  ['python3 bot.py --depth=3', { command: 'python3 bot.py --depth=3' }],
  ['run:./bot=2', { command: 'run:./bot=2' }],
  ['a=env X=1 ./bot', { name: 'a', command: 'env X=1 ./bot' }],
  ['ada=', undefined],
  ['=./bot', undefined],
  [' ', undefined],
])('reads %j', (text, expected) => expect(parseNamedCommand(text).value).toEqual(expected));

test.each([
  ['python3 bots/ada.py --fast', 'ada'],
  ['/usr/bin/python3.11 "my bots/old one.py" {host}', 'old-one'],
  ['cd x && ./target/bot 127.0.0.1', 'bot'],
  ['cargo run', 'cargo'],
])('names %j', (command, name) => expect(nameOfCommand(command)).toBe(name));

test('a name stays text in the command, in any quotes, and in the path of the output', async () => {
  const name = `../$(echo x);'"\`id\`*{port}`;
  const { session, bot, exit } = startBot(`printf '%s\\n' {name} "a {name}" 'b {name}' {port} {other}`, {
    name,
    placeholders: { port: 7 },
  });
  expect((await exit()).kind).toBe('quit');
  const lines = [name, `a ${name}`, `b ${name}`, '7', '{other}'];
  expect(readFileSync(bot.output.path, 'utf8')).toBe(`${lines.join('\n')}\n`);
  expect(dirname(bot.output.path)).toBe(session.recorder.folder);
  expect(session.log.items).toEqual(lines.map((text) => ({ from: name, text })));
});

test('a crash is reported with its last lines, and the bot can be started again', async () => {
  const { bot, exit } = startBot('echo one; echo " ~~^^"; echo two; exit 3');
  expect((await exit()).message).toContain('ada crashed with status 3. It last printed: one | two (see ');
  bot.start();
  expect((await exit(1)).message).toContain('printed: one | two (see ');
  expect(readFileSync(bot.output.path, 'utf8')).toBe('one\n ~~^^\ntwo\n'.repeat(2));
});

test.each(['no-such-program-here', './package.json', 'a\0b'])('%j cannot start', async (command) => {
  expect(await startBot(command).exit()).toMatchObject({ kind: 'cannot-start' });
});

test('a flood is mentioned once for all copies of a bot', async () => {
  const command = 'yes | head -c 2500000';
  const { session, exits, exit } = startBot(command);
  for (const name of ['ada', 'bob'])
    new BotProcess(session, { name, command, onExit: (end) => exits.push(end) }).start();
  await exit(2);
  expect(session.notices.items.map((text) => text.slice(0, 10)).sort()).toEqual(['ada floods', 'bob floods']);
});

test('a flood is mentioned once, and its start and end are kept', async () => {
  const { session, bot, exit } = startBot('echo first; yes | head -c 2500000; echo last');
  await exit();
  expect(session.notices.items).toEqual([expect.stringContaining('ada floods its output')]);
  expect(statSync(bot.output.path).size).toBeLessThanOrEqual(MAX_OUTPUT_BYTES);
  expect(readFileSync(bot.output.path, 'utf8')).toMatch(/^first\n.*left out.*last\n$/s);
  expect(session.log.total).toBeLessThan(1000);
});

test('closing the session ends children that ignore SIGTERM or have left the group', async () => {
  const leaver = process.platform === 'linux' ? 'setsid' : '';
  const { session, bot, exits } = startBot(
    `trap '' TERM; sleep 60 & echo $!; ${leaver} sh -c 'echo $$; exec sleep 60' & echo $$; wait`,
  );
  await vi.waitUntil(() => bot.output.lastLines.length === 3, 10_000);
  const pids = bot.output.lastLines.map(Number);
  expect(pids.filter(isRunning)).toEqual(pids);
  await session.close();
  await vi.waitFor(() => expect(pids.filter(isRunning)).toEqual([]));
  bot.start();
  expect([bot.isRunning, exits]).toEqual([false, []]);
});

test.runIf(process.platform === 'linux')(
  'a daemon ends with the bot that left it, and with no other',
  async () => {
    const daemon = `(setsid sh -c 'echo $$; exec sleep 60' &); read -r line`;
    const bots = [startBot(daemon), startBot(daemon)];
    const pids = [];
    for (const { bot } of bots) pids.push(Number(await vi.waitUntil(() => bot.output.lastLines[0], 10_000)));
    bots[0].bot.write('quit\n');
    await bots[0].exit();
    await vi.waitFor(() => expect(pids.filter(isRunning)).toEqual([pids[1]]));
  },
);

test('a bot that crashes takes its children along', async () => {
  const { bot, exit } = startBot('sleep 60 & echo $!; exit 1');
  await exit();
  await vi.waitFor(() => expect(isRunning(Number(bot.output.lastLines[0]))).toBe(false));
});

test.runIf(process.platform === 'linux').each(['setsid', 'timeout 60'])(
  'a bot that has only just started under %s ends when tableflip is killed',
  async (wrapper) => {
    const file = join(mkdtempSync(join(tmpdir(), 'bot-')), 'pid');
    const command = `run:${wrapper} sh -c 'echo $$ > ${file}; exec sleep 60'; true`;
    const { child } = tableflip('match', 'connect4', command, 'baseline', '--games', 1, '--no-record');
    const pid = await vi.waitUntil(() => existsSync(file) && Number(readFileSync(file, 'utf8')), {
      timeout: 20_000,
      interval: 5,
    });
    onTestFinished(() => void (isRunning(pid) && process.kill(pid, 'SIGKILL')));
    child.kill('SIGKILL');
    await vi.waitFor(() => expect(isRunning(pid)).toBe(false), 10_000);
  },
);
