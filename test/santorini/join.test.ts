import { createServer } from 'node:net';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { unwrap } from '../../src/cli/errors.ts';
import { santorini } from '../../src/games/santorini/game.ts';
import { after } from '../../src/games/walk.ts';
import { listenOn } from '../../src/net/addresses.ts';
import { parseHostAddress } from '../../src/plans/inputs.ts';
import { joinHost } from '../../src/santorini/client/host-client.ts';
import { splitMessages } from '../../src/santorini/client/host-messages.ts';
import { inferMoves, inferOpening } from '../../src/santorini/client/infer-moves.ts';
import { MAX_OPENING_PLIES } from '../../src/santorini/settings.ts';
import { openingFor } from '../../src/tournament/schedule.ts';
import { anyGame } from '../support/games.ts';
import { openSession, until } from '../support/session.ts';
import { Bot, startHost } from './support.ts';

async function join(port, options) {
  const guest = openSession();
  const joined = await joinHost(
    guest.session,
    { host: '127.0.0.1', port },
    { pool: guest.pool, mode: 'auto', thinkMs: 5, ...options },
  );
  unwrap(joined);
  return guest;
}

/** Another host: says the next of its lines to each thing that it hears, and closes with the last. */
async function scriptedHost(...script) {
  const heard = [];
  const server = createServer((socket) => {
    socket.on('error', () => {});
    socket.on('data', (data) => {
      const reply = script[heard.push(String(data)) - 1] ?? '';
      socket[heard.length < script.length ? 'write' : 'end'](reply);
    });
  });
  onTestFinished(() => void server.close());
  return { heard, port: unwrap(await listenOn(server, '127.0.0.1', 0)) };
}

const FLAT = Array(6).fill(Array(6).fill(0));
const state = (status, turn, first, second, heights = FLAT) =>
  JSON.stringify([status, turn, heights, ['ada', first], ['bob', second]]).replaceAll(',', ', ');

test('the engine plays a whole tournament, and sees the moves and results that the host does', async () => {
  const host = await startHost({ expected: 3, rules: { games: 2 } });
  for (const name of ['ada', 'tableflip']) (await host.seat(name)).play();
  const guest = await join(host.port);
  await guest.session.lifetime.over;

  const summary = ({ players, moves, result }) => ({ players, moves, result });
  const ours = host.matches.filter(({ players }) => Object.values(players).includes('tableflip-2'));
  expect(ours).toHaveLength(4);
  expect(guest.matches.map(summary)).toEqual(ours.map(summary));
  expect(ours.flatMap(({ log }) => log).filter(({ problem }) => problem)).toEqual([]);
  expect(guest.session.lifetime.failure).toBeUndefined();
  const scores = ({ report }) => report.standings.map(({ name, score }) => [name, score]);
  expect(scores(guest)).toEqual(scores(host));
});

test('a person plays, the engine takes over, and the host gives the reason of a draw', async () => {
  const host = await startHost({ expected: 2, rules: { maxTurns: 2 } });
  const guest = await join(host.port, { name: '"ada"', mode: 'manual' });
  await host.joined('"ada"');
  new Bot(host.port, 'bob').play();
  const match = await until(guest.session, () => guest.matches[0]?.status === 'live' && guest.matches[0]);
  const [controller] = guest.session.seats.of(match);
  expect(controller.play('c3').reason).toBeUndefined();
  await until(match, () => match.plies.length === 2);
  controller.setMode('auto');
  await guest.session.lifetime.over;
  expect(match.plies.map(({ by }) => by)).toEqual(['person', 'bot', 'engine', 'bot', 'engine', 'bot']);
  expect(match.result).toEqual({ winner: 'draw', cause: 'limit', reason: 'the limit of 2 turns' });
});

test('it sits at a host that sends prompts, no line ends, only its own questions and no results', async () => {
  const host = await scriptedHost(
    `Welcome! ${state('placeWorker', 'bob', [0, 0], [])}`,
    state('placeWorker', 'bob', [0, 0, 1, 1], [2, 3]),
    state('gameOver', 'bob', [0, 0, 1, 1], [2, 3, 4, 4]),
  );
  const guest = await join(host.port, { name: 'bob', mode: 'manual' });
  const match = await until(guest.session, () => guest.matches[0]);
  for (const [ply, move] of [
    [1, 'c4'],
    [3, 'e5'],
  ]) {
    await until(match, () => match.plies.length === ply);
    guest.session.seats.of(match)[0].play(move);
  }
  await guest.session.lifetime.over;
  expect(host.heard).toEqual(['bob \t \t\n', '2 3\n', '4 4\n']);
  expect(match.moves).toEqual(['a1', 'c4', 'b2', 'e5']);
  expect([match.result.winner, guest.session.lifetime.failure]).toEqual(['second', undefined]);
});

test('a person at our host gets a longer clock, the reason of a loss and the whole table', async () => {
  const host = await startHost({
    expected: 3,
    house: ['baseline'],
    rules: { moveMs: 400, personMs: 500, maxTurns: 1 },
  });
  const bob = (await host.seat('bob')).play();
  const guest = await join(host.port, { name: 'ada', mode: 'manual' });
  await guest.session.lifetime.over;
  for (const { clocks, result, label } of guest.matches) {
    expect(clocks[result.forfeit.seat].fullMs).toBe(500);
    expect([result.reason, label]).toEqual(['the opponent ran out of time', `127.0.0.1:${host.port}`]);
  }
  expect(guest.report).toMatchObject({ gamesDone: 3, games: 3, standings: host.report.standings });
  await bob.closed;
  expect(bob.messages.filter(([type]) => type === 'info')).toEqual([]);
});

test('a person at a host that keeps the blanks after a name gets an assumed clock and a table', async () => {
  const marked = (text) => text.replaceAll('"bob"', JSON.stringify('bob \t \t'));
  const host = await scriptedHost(
    marked(state('placeWorker', 'bob', [0, 0], [])),
    marked(`${state('gameOver', 'bob', [0, 0], [2, 3])}["results",[["bob",1],["ada",0]]]`),
  );
  const guest = await join(host.port, { name: 'bob', mode: 'manual' });
  const match = await until(guest.session, () => guest.matches[0]);
  await until(match, () => match.clocks.second?.since);
  expect([match.clocks.second.fullMs, match.label]).toEqual([10_000, expect.stringContaining('assumed')]);
  guest.session.seats.of(match)[0].play('c4');
  await guest.session.lifetime.over;
  const standings = [
    { name: 'bob', wins: 1, losses: 0, against: [null, 1] },
    { name: 'ada', wins: 0, losses: 1, against: [0, null] },
  ];
  expect(guest.report).toMatchObject({ gamesDone: 1, games: 1, standings });
});

test('an engine is an ordinary bot on the wire', async () => {
  const host = await scriptedHost('');
  await (await join(host.port, { name: 'bob' })).session.lifetime.over;
  expect(host.heard).toEqual(['bob\n']);
});

test('moves are found for the board after any opening', () => {
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 5, max: MAX_OPENING_PLIES }), (seed, plies) => {
      const board = after(santorini.start(), ...openingFor(santorini.start(), plies, seed, 1));
      expect(after(santorini.start(), ...inferOpening(board))).toEqual(board);
    }),
  );
});

test.each([
  ['10.0.0.5', '10.0.0.5', 4500],
  ['4600', '127.0.0.1', 4600],
  ['tcp://den:4600/', 'den', 4600],
  ['::1', '::1', 4500],
  ['[::1]:4600', '::1', 4600],
])('the address %s is %s, port %i', (text, host, port) => {
  expect(unwrap(parseHostAddress(text))).toEqual({ host, port });
});

describe('it fails, naming the cause, at a host that', () => {
  const begun = state('moveWorker', 'ada', [0, 0, 1, 1], [4, 4, 5, 5]);
  test.each([
    ['refuses the name', '"try again: that name is taken"\n', /refused the name "bob".*taken.*--name/],
    ['turns it away', '"closed: the tournament has already started"\n', /already started/],
    ['hangs up at once', '', /before any game/],
    ['hangs up in mid-game', begun, /mid-game/],
    ['sends another shape', '["placeWorker", 1]\n', /does not speak the Santorini protocol/],
    ['never ends a message', '['.repeat(140_000), /no end/],
    ['makes a worker jump', begun + state('build', 'ada', [0, 3, 1, 1], [4, 4, 5, 5]), /no legal move/],
    ['refuses a legal move', `${begun}Try again\n`, /other rules/],
    ['seats someone else', begun.replace('bob', 'cy'), /ada and cy, not bob/],
  ])('%s', async (_, reply, cause) => {
    const guest = await join((await scriptedHost(reply)).port, { name: 'bob', mode: 'manual' });
    await guest.session.lifetime.over;
    expect(guest.session.lifetime.failure.reason).toMatch(cause);
    for (const match of guest.matches) expect(match.result.winner).toBeNull();
  });
});

test('any one or two moves are worked out from the board after them', () => {
  fc.assert(
    fc.property(anyGame('santorini'), fc.constantFrom(1, 2), ({ moves, position }, count) => {
      const earlier = after(santorini.start(), ...moves.slice(0, -count));
      const found = inferMoves(earlier, position);
      // Two builds may be told apart by nothing but their order.
      expect(after(earlier, ...found)).toEqual(position);
      if (count === 1) expect(found).toEqual(moves.slice(-1));
    }),
  );
});

test('messages are the same however the text is split', () => {
  const sent = ['["a]\\"[", [1, [2]]]', '"try again: [x]"', 'plain words', '["b"]'];
  const text = `${sent[0]}${sent[1]}\r\n${sent[2]}\r\n${sent[3]}`;
  for (let cut = 0; cut <= text.length; cut++) {
    const early = splitMessages(text.slice(0, cut));
    expect([...early.messages, ...splitMessages(early.rest + text.slice(cut)).messages]).toEqual(sent);
  }
});
