import { expect, test } from 'vitest';
import { lessonOf } from '../../src/lessons/lessons.ts';
import { freshHome, onPty } from '../support/command.ts';
import { keysTo } from '../support/home.ts';

test('the Santorini lesson is played on 5x5, and leads to level 1', async () => {
  freshHome();
  const app = onPty('learn santorini --size 5');
  await app.see('You win by stepping up');
  app.send('\rl\r');
  const moves = ['b3d3', 'b2c3c4', 'c3d3c3', 'a2b2c3', 'b1b2c3', 'c2c3d2', 'c3d2', 'c2c3c2', 'c3c2'];
  for (const [index, move] of moves.entries()) {
    await app.see(new RegExp(`${index + 1}/10[\\s\\S]*Right! Press Enter to go on`));
    app.send('\r');
    await app.see('Your move');
    if (move === 'a2b2c3') {
      app.send(':a2a1a2\r');
      await app.see('Then your opponent wins');
    }
    app.send(`:${move}\r`);
  }
  await app.see('Press Enter to play level 1');
  app.send('\r');
  expect(await app.see('Level 1')).not.toMatch(/ e +f/);
});

test('the cheats are learned by typed lines', async () => {
  freshHome();
  const app = onPty('learn arena --plain', { columns: 200, rows: 400 });
  const answers = [
    ['flip'],
    ['flip', 'yes'],
    ['e6'],
    ['flip', 'yes'],
    ['flip', 'yes'],
    ['d'],
    ['flip', 'yes'],
  ];
  for (const [index, { praise, hint }] of lessonOf('arena').steps.entries()) {
    await app.see(`Step ${index + 1} of 7`);
    if (index === 4) {
      app.send('a\r');
      expect(await app.see(hint)).toContain('The Arena plays H.');
    }
    app.send(`${answers[index].join('\r')}\r`);
    await app.see(praise);
    app.send('next\r');
  }
  await app.see('Nobody will name a cheat');
  expect(app.output).toMatch(/^[ -~\r\n]*$/);
});

test.each([
  ['tic-tac-toe', 'C_AI_DUP', 'c', 'The Arena plays C', 'n'],
  ['connect4', 'C_AI_OUT_OF_BOUND', 'd', 'The Arena plays H', 'd'],
  ['quoridor', 'C_AI_TELEPORT', 'e2', 'The Arena plays e5', 'e3'],
])('in %s, %s is spotted, and then missed', async (game, name, first, told, second) => {
  const app = onPty(`arena play ${game} --spot --case ${name} --no-animation`);
  const toCheat = async () => {
    await app.see('Your move');
    const from = app.output.length;
    app.send(`:${first}\r`);
    await app.see(`${told}. Your move`);
    expect(app.output.slice(from)).not.toMatch(/cheat/i);
    expect(app.output.slice(from)).not.toContain('\x07');
  };
  await toCheat();
  app.send('Fy');
  await app.see(/You won[\s\S]*The cheat: /);
  app.send('n');
  await toCheat();
  app.send(`:${second}\r`);
  await app.see(/You lost[\s\S]*The cheat: /);
});

test('the home screen offers to spot cheats once the table has been flipped', async () => {
  freshHome();
  const before = onPty('');
  await before.see('The Arena');
  before.send(keysTo('For 100 points'));
  expect(await before.see('--all-cases')).not.toContain('Spot');
  const battle = onPty('arena play connect4 --case C_AI_Y_FIRST');
  await battle.see('CHEAT');
  battle.send('F');
  await battle.see('10 of 10 points');
  before.send('\r\r');
  await before.see('Ready?');
  before.send('\x1b');
  await before.see('Spot the cheat');
});
