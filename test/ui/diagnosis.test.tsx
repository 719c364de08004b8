import { expect, test } from 'vitest';
import { Match } from '../../src/match/match.ts';
import { Scroll } from '../../src/ui/input/scroll.ts';
import { CrossTableView } from '../../src/ui/tournament/cross-table.tsx';
import { showSession, TestApp } from './support.tsx';

test('a forfeit is shown with its likely cause and its evidence', async () => {
  const { app, session } = showSession();
  const match = new Match({ id: 'id', game: 'santorini', source: 'remote' });
  session.matches.add(match);
  match.begin();
  const forfeit = { seat: 'first', cause: 'illegal', lastAnswer: '0 1 3', likelyCause: 'It counts from 0.' };
  match.finish({ winner: 'second', reason: 'the opponent gave 1000 illegal answers', forfeit });
  expect(await app.see('It counts from 0.')).toContain('Last answer: 0 1 3');
});

test('a diagnosis that is cut in a small window says which key shows all of it', async () => {
  const { app, session } = showSession();
  app.state.windowSize.set({ width: 50, height: 20 });
  const match = new Match({ id: 'id', game: 'santorini', source: 'remote' });
  session.matches.add(match);
  match.begin();
  const likelyCause =
    'It sends its step and its build in one line. They are two answers, each on a line of its own.';
  const forfeit = { seat: 'first', cause: 'illegal', lastAnswer: '1 2 3 4 5', likelyCause };
  match.finish({ winner: 'second', reason: 'the opponent gave 1000 illegal answers', forfeit });
  await app.see('illegal');
  expect(app.text).toMatch(/Likely cause[\s\S]*It sends[\s\S]*L shows all/);
  await app.send('L');
  expect(app.text.replaceAll(/\s+/g, ' ')).toContain(`${likelyCause} Last answer: 1 2 3 4 5`);
});

test('the standings show ratings, and mark a bot that had help', () => {
  const row = { score: 1, wins: 1, draws: 0, losses: 0, connected: true, against: [] };
  const standings = [
    { ...row, name: 'ada', helped: 1, elo: 95.2 },
    { ...row, name: 'bob', elo: -95.2 },
  ];
  const tournament = { phase: 'finished', round: 1, rounds: 1, gamesDone: 2, games: 2, standings };
  const { text } = new TestApp(
    <CrossTableView tournament={tournament} firstOpponent={0} scroll={new Scroll()} width={76} height={5} />,
  );
  expect(text).toMatch(/\* had help.*\*ada .* 1 +0 +0 +\+95.* bob .*-95/s);
});

test('the cross table and the list of games mark the game that had help, and no other', async () => {
  const row = { score: 1, wins: 1, draws: 0, losses: 1, connected: true };
  const standings = [
    { ...row, name: 'ada', against: [null, 1, 0], helped: 1, helpedGames: [{ opponent: 'bob', game: 1 }] },
    { ...row, name: 'bob', against: [0, null, 1] },
    { ...row, name: 'cy', against: [1, 0, null] },
  ];
  const tournament = { phase: 'finished', round: 3, rounds: 3, gamesDone: 3, games: 3, standings };
  const { text } = new TestApp(
    <CrossTableView tournament={tournament} firstOpponent={0} scroll={new Scroll()} width={76} height={5} />,
  );
  expect(text).toMatch(/× +\*1 +0\n.* \*0 +× +1\n.* 1 +0 +×/);

  const { app, session } = showSession('many');
  for (const [second, helped] of [['bob', ['first']], ['cy']]) {
    const match = new Match({
      id: second,
      game: 'santorini',
      source: 'tournament',
      players: { first: 'ada', second },
    });
    session.matches.add(match);
    match.begin();
    match.finish({ winner: 'first', reason: 'the opponent resigned', helped });
  }
  await app.see('resigned');
  await app.send('v');
  expect(app.text).toMatch(/\*ada – bob.* ada – cy/s);
});
