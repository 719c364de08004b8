import { expect, test } from 'vitest';
import { freshHome, onPty } from '../support/command.ts';
import { keysTo } from '../support/home.ts';

test('a lost game leads through its review to a solved puzzle, which the home screen then offers too', async () => {
  freshHome();
  // The baseline takes the first free cell, so it completes the top row unless it is stopped.
  const app = onPty('play tic-tac-toe --vs baseline');
  await app.see('Your move');
  app.send(':c s e\r');
  await app.see('three in a row');
  app.send('R');
  expect(await app.see('× Played: E')).toMatch(/From here on,[\s\S]*losing[\s\S]*›E blunder/);
  app.send('b');
  await app.see('This was not played');
  app.send('.');
  await app.see('You are to move');
  app.send('\x1b');
  await app.see('× Played: E');
  expect(await app.see('Better: NE')).toMatch(/Your blunder lets Baseline win at/);
  app.send('T');
  await app.see('Find a better move.');
  app.send(':w\r');
  await app.see('Not W. Try again');
  app.send(':ne\r');
  await app.see('Yes! NE is the best move.');
  app.send('n');
  await app.see('You solved 1 of 1 puzzle.');
  app.send('q');
  await app.exited;

  const home = onPty('');
  await home.see('Puzzles');
  home.send(keysTo('Your own mistakes'));
  await home.see('Puzzles from the mistakes');
  home.send('\r');
  await home.see('You played E here');
});
