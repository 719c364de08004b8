import { expect, test } from 'vitest';
import { Bot } from '../santorini/support.ts';
import { onPty } from '../support/command.ts';

async function lobby(words, options) {
  const app = onPty(`santorini host --port 0 ${words}`, options);
  const text = await app.see('Waiting for');
  return { app, port: Number(/tcp:.*:(\d+)/.exec(text)[1]), watch: /watch (\S+)/.exec(text)[1] };
}

test('a tournament is watched from its lobby to its standings, here and from another terminal', async () => {
  const { app, port, watch } = await lobby('--house baseline,baseline', { columns: 160, rows: 50 });
  const spectator = onPty(`watch ${watch}`);
  for (const name of ['ada', '\x1b[2Jbob']) new Bot(port, name).play();
  for (const each of [app, spectator])
    await each.see((text) => text.includes('ada') && text.includes('\\u001b[2Jbob'));
  app.send('\r');
  // The first game is being played back beside the other of its round.
  await app.see((text) => /round 1 .* 0\/6/.test(text) && /Move [2-9], at/.test(text));
  expect(app.text.match(/a +b +c +d +e +f/g)).toHaveLength(2);
  for (const each of [app, spectator]) {
    await each.see('skip ahead');
    each.send('g');
    const points = [
      ...(await each.see('Final standings')).matchAll(/ {2}(\d)[ ▇]+(?:[+-]?\d+ +)?\d {3}0 {3}\d /g),
    ].map(([, score]) => Number(score));
    expect([points.length, points.reduce((sum, score) => sum + score)]).toEqual([4, 6]);
  }
  app.send('q');
  expect(await app.exited).toMatchObject({ exitCode: 0 });
  expect(app.text).toMatch(/^ +\d\. +\d +ada$/m);
});

test('the person at the host plays a turn by keys against a TCP bot, and leaves', async () => {
  const { app, port, watch } = await lobby('--players 2 --house human');
  const spectator = onPty(`watch ${watch}`);
  const bot = new Bot(port, 'ada');
  const answers = ['5 5', '5 3', '1 4 5', '5 5'];
  bot.subscribe((message) => bot.isAsked(message) && answers.length > 0 && bot.send(`${answers.shift()}\n`));
  await app.see('Your move: place a worker');
  app.send('\r');
  await app.see((text) => /›f[46]/.test(text) && /c3/.test(text) && text.includes('Your move'));
  app.send('hh\r');
  await app.see('Your move: pick a worker');
  app.send('\rk\rl\r');
  const [, , heights, ...sides] = await bot.next((message) => message[2]?.[3][3] === 1);
  expect(sides.find(([name]) => name !== 'ada')[1]).toEqual([2, 3, 0, 2]);
  expect(heights[2][2]).toBe(0);

  await spectator.see('round 1');
  app.send('qy');
  await app.see(/Standings after 0 of 1 games[\s\S]*--resume \d+/);
  spectator.send('g');
  await spectator.see(/the server has stopped/i);
});
