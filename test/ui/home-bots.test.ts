import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { matchPlan } from '../../src/plans/match.ts';
import { showHome } from '../../src/ui/home/home-screen.tsx';
import { fileWith, freshHome } from '../support/command.ts';
import { keysTo } from '../support/home.ts';
import { openSession } from '../support/session.ts';
import { ESC, TestApp } from './support.tsx';

const ENGINE = 'node test/tournament/engines/engine.mjs';

/** Opens an entry's form, and pastes into its rows from the top. */
async function fillIn(name, texts, size = { width: 100, height: 30 }) {
  const app = new TestApp();
  void showHome(app.state);
  app.state.windowSize.set(size);
  await app.send(keysTo('Demo tournament'));
  await app.see(name);
  await app.click(name);
  await app.send(`\r${texts.map((text) => `${ESC}[200~${text}${ESC}[201~`).join('\t')}`);
  return app;
}

async function finalStandings(app) {
  await app.send('\r');
  await app.see('skip ahead');
  await app.send('g');
  return app.see('Final standings');
}

test('a match takes more players than the window has rows', async () => {
  freshHome();
  const players = Array.from({ length: 14 }, (_, index) => `p${index + 1}=baseline`);
  const app = await fillIn('Match and rate bots', ['', ...players], { width: 80, height: 24 });
  expect(app.text).toMatch(/Player 14 +p14=baseline.*Player 15 +nobody.*Start/s);
  expect(app.lines).toHaveLength(24);
  await app.send('\r');
  await app.see('/182');
});

test('a host starts each of its bots, and writes its report', async () => {
  freshHome();
  const report = fileWith('', 'report.csv');
  const bots = ['ada', 'bob', 'cy'].map(
    (name) => `${name}=node examples/santorini-bot.mjs {host}:{port} {name}`,
  );
  const app = await fillIn('Host a tournament', ['', '0', '', '', '', '', ...bots, '', '', '', report]);
  await finalStandings(app);
  expect(readFileSync(report, 'utf8').match(/^(ada|bob|cy),/gm)).toHaveLength(3);
});

test('a match is resumed with the command of its program', async () => {
  freshHome();
  const { session } = openSession('many', { record: true });
  const players = ['engine:1', `mine=run:${ENGINE}`, 'engine:1'];
  await matchPlan({ game: 'connect4', players, time: 10 }).value.open(session);
  await session.close();
  const app = await fillIn('Resume match', [ENGINE]);
  expect(app.text.replaceAll(/\s+/g, ' ')).toContain("'mine=run:node");
  expect(await finalStandings(app)).toMatch(/6\/6.*mine/s);
});
