import { describe, expect, test } from 'vitest';
import { fromMoveList } from '../../src/records/saved-game.ts';
import { showRecentPuzzles } from '../../src/ui/puzzles/show-puzzles.ts';
import { showReplay } from '../../src/ui/review/show-replay.ts';
import { freshHome } from '../support/command.ts';
import { ESC, localGame, showSession } from './support.tsx';

const [UP, DOWN, RIGHT, LEFT] = [...'ABCD'].map((letter) => `${ESC}[${letter}`);
/** N loses, S gives the win back, and W loses again. */
const THREE_SLIPS = 'C N S W SW NW SE';

function replay(moves, options, prepare = () => {}) {
  const { app, pool } = showSession();
  prepare(pool);
  void showReplay(app.state, fromMoveList(moves, 'id').value, { pool, ...options });
  return app;
}

describe('a review on screen', () => {
  test('opens before the first slip, says why, and plays the better line through', async () => {
    const app = replay(THREE_SLIPS, { review: true });
    const screen = await app.see('× Played: W');
    expect(screen).toMatch(/77% of best play[\s\S]*14% of best play[\s\S]*Second's blunder lets First play/);
    expect(screen).toMatch(/Tic-Tac-Toe · Review[\s\S]*Review ─+ a draw with best play/);
    expect(screen).toMatch(/ better [\s\S]* played /);
    await app.send(DOWN);
    await app.see('Mistake 2 of 3 by both sides');
    await app.send(DOWN);
    await app.see(/Played: S[\s\S]*First's mistake/);
    await app.send(`${UP}b`);
    await app.see(/Best for First[\s\S]*or 2 +›\w+ \w+/);
    await app.send(RIGHT);
    await app.see(/Best for Second[\s\S]*or 2 +\w+›\w+/);
    await app.send(ESC);
    await app.see(/Played: N[\s\S]*Second's blunder/);
  });

  test('names who lost the game', async () => {
    const app = replay(THREE_SLIPS, { review: true });
    await app.see('% of best play');
    await app.send(`${ESC}[H`);
    await app.see(/Second lost the game at move \d/);
  });

  test('steps with the arrows, until Enter brings up the cursor', async () => {
    const app = replay(THREE_SLIPS);
    await app.send(RIGHT + RIGHT + LEFT);
    expect(await app.see('Move 1 of 7')).not.toContain('aim');
    await app.send(`\r${LEFT}`);
    await app.see('Try a move.');
    await app.send(ESC);
    await app.send(RIGHT);
    await app.see('Move 2 of 7');
  });

  test("brings up the cursor with a game's own key", async () => {
    const app = replay('e2 e8');
    await app.send('w');
    await app.see('Try a move: wall e2h.');
  });

  test('names the cause when the engine fails, and shows no verdict', async () => {
    const app = replay(THREE_SLIPS, { review: true }, (pool) => {
      pool.analyse = async () => ({ ok: false, reason: 'the net is missing' });
    });
    await app.dismissMessage();
    expect(await app.see('The review stopped: the net is missing.')).not.toMatch(/of best play|No mistakes/);
  });
});

test("the engine's estimates are winning chances", async () => {
  const { app } = localGame('quoridor', 'human', 'assist');
  await app.see(/best \w+ +\d\d% to win/);
});

test('threats are marked in assist, and not in manual', async () => {
  const { app } = localGame('tic-tac-toe');
  await app.send(':c nw n w\r');
  await app.send('!');
  expect(app.text).not.toMatch(/[OX] wins/);
  await app.send('\t');
  await app.send('!');
  const screen = await app.see('Player 1 would win with S. Player 2 would win with SW.');
  expect(screen.match(/[OX] wins/g)).toHaveLength(2);
});

describe('puzzles', () => {
  test('take a wrong try, a hint and the answer, and end with a tally', async () => {
    const app = replay(THREE_SLIPS, { review: true });
    await app.see('% of best play');
    await app.send('T');
    await app.see('1 of 2');
    await app.send(':e\r');
    await app.see('× E lets First');
    await app.send('H');
    await app.see('Hint: W lets First');
    await app.send(':nw\r');
    await app.see('Yes! NW is');
    await app.send('n');
    await app.see('2 of 2');
    await app.send('S');
    expect(await app.see('The answer is')).toMatch(/ {2}answer {2}/);

    await app.send('?');
    await app.see('as a code to');
    await app.send('?');
    await app.send('n');
    expect(await app.see('You solved 1 of 2 puzzles.')).toMatch(
      /1 solved with a hint or another try\s+1 with the answer shown/,
    );
    await app.send('\r');
    await app.see('Review');
  });

  test('have a kind word for a game without mistakes, and for no games', async () => {
    const app = replay('C NW SE NE N S W E SW');
    await app.send('T');
    await app.see('Nothing to try again. Well played!');
    freshHome();
    app.state.runTask(showRecentPuzzles(app.state));
    await app.see('Play a game first.');
  });
});
