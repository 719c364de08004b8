import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { freshHome, jsonLines, onPty, tableflip } from '../support/command.ts';
import { inviteOn, SHORT_GAMES, tunnelTo, typeMove } from '../support/friend.ts';
import { keysTo } from '../support/home.ts';

const filesIn = (home, folder) => readdirSync(join(home, folder)).map((name) => join(home, folder, name));
const recordsIn = (home) => filesIn(home, 'games').map((path) => jsonLines(readFileSync(path, 'utf8')));
const movesOf = (record) => record.flatMap(({ move }) => move ?? []).join(' ');

test.each(SHORT_GAMES)('two terminals play %s through a tunnel that drops', async (game, moves, reason) => {
  const homes = [freshHome()];
  const host = onPty(`play ${game} --vs friend --port 0 --name Ada --no-animation`);
  const tunnel = await tunnelTo(await inviteOn(host));
  homes.push(freshHome());
  const guest = onPty(`join ${tunnel.invite} --name Bob --no-animation`);
  for (const [ply, move] of moves.split(' ').entries()) {
    await typeMove(ply % 2 ? guest : host, move, ply);
    if (ply !== 1) continue;
    await host.see('Your move');
    tunnel.cut();
    await Promise.all([host.see('Bob is away'), guest.see('Ada cannot be reached')]);
    tunnel.mend();
    await host.see('Bob is back');
    // Any key takes a passing message off the status line.
    host.send(',.');
    guest.send(',.');
  }
  await Promise.all([host.see(`You won: ${reason}`), guest.see('You lost: Ada ')]);
  const records = homes.flatMap(recordsIn);
  expect(records.map(movesOf)).toEqual([moves, moves]);
  expect(records.map(([header]) => header.ownSeat)).toEqual(['first', 'second']);
});

test('a host that is killed goes on from the home screen, with the same invite and record', async () => {
  const home = freshHome();
  const host = onPty('');
  await host.see('Play a friend');
  host.send(`${keysTo('Invite a friend')}\r`);
  await host.see('Open to');
  host.send('\r');
  const invite = await inviteOn(host);
  expect(host.text).toContain('Only this machine can reach it');
  const guest = onPty(`join ${invite} --name Bob --plain --no-record`);
  await typeMove(host, 'C', 0);
  await guest.see('Your move');
  await host.stop();
  await guest.see('cannot be reached');
  guest.send('d\r');

  const [stored] = filesIn(home, 'invites');
  expect(statSync(stored).mode & 0o077).toBe(0);
  const again = onPty('');
  await again.see('Continue Connect 4');
  again.send('k\r');
  await again.see(/2 +›D/);
  guest.send('draw\r');
  await again.see('Bob offers a draw: y accepts');
  again.send('y');
  await guest.see('Draw: both players agreed');
  again.send('n');
  await guest.see('Type rematch to accept');
  guest.send('rematch\r');
  await again.see(/game 2[\s\S]*Score: Host \(0.5 - 0.5\) Bob/);

  const [record, ...others] = recordsIn(home);
  expect([movesOf(record), record.at(-1).cause, others]).toEqual(['C D', 'agreed', []]);
  expect(JSON.stringify(record)).not.toContain(invite.split('/').at(-1));
});

test('two engines play a game out with no screen, and both sides end', async () => {
  const host = tableflip(
    ...'play tic-tac-toe --vs friend --port 0 --auto --json --seat second --from O../.X./...'.split(' '),
  );
  const listening = await vi.waitUntil(() => jsonLines(host.printed.stdout)[0], { timeout: 30_000 });
  expect(listening).toMatchObject({ type: 'listening', watch: `http://127.0.0.1:${listening.port}` });
  const guest = tableflip('join', listening.invite, '--auto', '--json');
  const ends = await Promise.all([host.exit, guest.exit]);
  const [own, other] = ends.map(({ stdout }) => jsonLines(stdout).at(-1));
  expect(ends.map(({ status }) => status)).toEqual([0, 0]);
  expect(own).toMatchObject({
    winner: 'draw',
    from: 'O../.X./...',
    players: { first: 'Guest', second: 'Host' },
  });
  expect(other).toEqual({ ...own, record: expect.any(String) });
});
