import { spawnSync } from 'node:child_process';
import { networkInterfaces } from 'node:os';
import { expect, test } from 'vitest';
import { capitalise } from '../../src/common/text.ts';
import { endingOf } from '../../src/match/ending.ts';
import { run } from '../support/command.ts';
import { until } from '../support/session.ts';
import { Bot, HABIT_BOT, startHost } from './support.ts';

// Only Linux has more than one loopback address without being set up for it.
test.runIf(process.platform === 'linux')(
  'the host is told of a name that comes from another address, and the first address has it back in mid-game',
  async () => {
    const host = await startHost({ expected: 2, house: ['baseline'], graceMs: 30_000, rules: { games: 2 } });
    const { notices } = host.session;
    const ada = await host.seat('ada');
    await ada.next(ada.isAsked);
    ada.socket.destroy();
    await until(host.session, () => host.matches[0].result);

    const stranger = new Bot(host.port, 'ada', '127.0.0.2');
    await stranger.next(stranger.isAsked);
    expect(notices.items.at(-1)).toMatch(
      /^ada came back from another address, 127.0.0.2.*127.0.0.1 can take/,
    );
    expect(await new Bot(host.port, 'ada', '127.0.0.3').next()).toBe('try again: that name is taken');

    const back = new Bot(host.port, 'ada').play();
    await Promise.all([stranger.closed, back.closed]);
    expect(stranger.remarks).toEqual([
      expect.stringMatching(/^closed: the address that had this name first/),
    ]);
    expect(notices.items).toContainEqual(expect.stringContaining('ada is back at its first address'));
    expect(host.matches[1].result).toEqual(host.matches[1].position.outcome);
  },
);

test('a bot that crashes while a person has its seat is named, as its name is written', async () => {
  const bots = [{ name: 'dee', command: `echo $$; exec "${process.execPath}" "${HABIT_BOT}" {port} dee` }];
  const host = await startHost({ expected: 2, house: ['baseline'], bots, takeOver: 'dee' });
  const { session } = host;
  const controller = await until(
    session,
    () => host.matches[0] && session.seats.of(host.matches[0]).find((each) => each.canBeTakenOver),
  );
  controller.setMode('manual');
  const { text: pid } = await until(session, () => session.log.items.find(({ text }) => /^\d+$/.test(text)));
  process.kill(Number(pid), 'SIGKILL');
  const { headline, why } = await until(session, () => endingOf(host.matches[0]));
  expect([headline, capitalise(why)]).toEqual(['You lost', 'dee crashed with SIGKILL']);
  expect(session.notices.items.map(capitalise)).toContainEqual(expect.stringMatching(/^dee crashed/));
  expect(capitalise('deep water')).toBe('Deep water');
});

test.for([
  [process.execPath, 'examples/santorini-bot.mjs'],
  ['python3', 'examples/santorini-bot.py'],
])('the starter bot for %s takes an IPv6 address', async ([program, file], { skip }) => {
  if (
    !Object.values(networkInterfaces())
      .flat()
      .some(({ address }) => address === '::1')
  )
    skip();
  if (spawnSync(program, ['--version']).error) skip();
  const host = await startHost({ host: '::1', expected: 2, house: ['baseline'], rules: { maxTurns: 1 } });
  expect(await run(program, file, `[::1]:${host.port}`).exit).toMatchObject({ status: 0, stderr: '' });
});
