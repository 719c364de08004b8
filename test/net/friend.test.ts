import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { unwrap } from '../../src/cli/errors.ts';
import { listenOn } from '../../src/net/addresses.ts';
import { feedServer, WATCH_LIMITS } from '../../src/net/feed/server.ts';
import { FriendGuest } from '../../src/net/friend/guest.ts';
import { SEAT_LIMITS, SeatServer } from '../../src/net/friend/seat-server.ts';
import { FriendTable } from '../../src/net/friend/table.ts';
import { jsonBody, jsonOf, requestStream, STREAM_TYPE, sendRequest } from '../../src/net/http-client.ts';
import { continueGamePlan } from '../../src/plans/continue-game.ts';
import { friendGamePlan } from '../../src/plans/friend-game.ts';
import { findUnfinishedInvite } from '../../src/records/invite-file.ts';
import { readRecord } from '../../src/records/record-store.ts';
import { freshHome, jsonLines } from '../support/command.ts';
import { openSession, until } from '../support/session.ts';

const MANUAL = { mode: 'manual' };
const HOSTING = { host: '127.0.0.1', port: 0, name: 'Ada', hasScreen: true };
const eventually = (look) => expect.poll(look, { timeout: 20_000, interval: 5 });

/** One person's session, and what they can do in it. */
function person() {
  const { session, matches } = openSession('single', { record: true });
  const match = () => matches.at(-1);
  const seat = () => session.seats.of(match())[0];
  const actionNamed = (name) => session.actions.items.find((action) => action.name === name);
  return {
    session,
    match,
    seat,
    friend: () => session.status.friend,
    async play(move) {
      await eventually(() => match() && seat().checkCanMove().ok).toBe(true);
      unwrap(seat().play(move));
      await eventually(() => match().moves.at(-1)).toBe(move);
    },
    run: async (name) => (await until(session, () => actionNamed(name))).run(),
  };
}

async function hostGame(game = {}) {
  freshHome();
  const host = person();
  unwrap(
    await friendGamePlan({ game: 'tic-tac-toe', seat: 'first', ...game }, HOSTING, MANUAL).open(host.session),
  );
  return { host, ...host.session.status.address };
}

async function joinGame(invite, name = 'Bob') {
  const guest = person();
  const seat = { ...MANUAL, pool: guest.session.pool };
  return { ...guest, joined: await new FriendGuest(guest.session, invite, { name, seat }).join() };
}

async function twoFriends(game) {
  const hosted = await hostGame(game);
  return { ...hosted, guest: await joinGame(hosted.invite) };
}

describe('two friends', () => {
  test('take a move back only if the other agrees, and cannot pester', async () => {
    const { host, guest } = await twoFriends();
    await host.play('C');
    await guest.play('N');
    expect(host.seat().undo().ok).toBe(false);
    await host.run('undo');
    await guest.run('decline');
    await eventually(() => host.friend().request).toBe('Bob has declined the takeback');
    await host.run('undo');
    expect(host.session.notices.items).toEqual(['that was declined: ask again after a move']);
    await host.play('E');
    await guest.run('undo');
    await host.run('accept');
    await eventually(() => guest.match().moves).toEqual(['C']);
    await guest.play('S');
    expect(host.match().moves).toEqual(['C', 'S']);
  });

  test('let an offer of a draw lapse by playing on', async () => {
    const { host, guest } = await twoFriends();
    await host.run('draw');
    await host.play('C');
    await eventually(() => [guest.match().moves, guest.friend().question]).toEqual([
      ['C'],
      'Ada offers a draw',
    ]);
    await guest.play('N');
    await eventually(() => guest.friend().question).toBeUndefined();
  });

  test('resign, and keep the score in a rematch with the seats swapped', async () => {
    const { host, guest } = await twoFriends();
    guest.seat().resign();
    await Promise.all([host.run('rematch'), guest.run('rematch')]);
    await eventually(() => guest.match().players).toEqual({ first: 'Bob', second: 'Ada' });
    await guest.play('C');
    guest.seat().resign();
    await eventually(() => [host.friend().score, guest.friend().score]).toEqual([
      'Score: Ada (2 - 0) Bob',
      'Score: Bob (0 - 2) Ada',
    ]);
  });

  test("see each other's help, and both records mark it", async () => {
    const { host, guest } = await twoFriends();
    guest.seat().setMode('assist');
    await eventually(() => host.friend().help).toBe('Bob has help: advice');
    host.seat().resign();
    await eventually(() => guest.match().result).toBeDefined();
    for (const { match } of [host, guest]) {
      const [header, result] = jsonLines(readFileSync(match().record, 'utf8'));
      expect(result.helped).toEqual(['second']);
      // Release 0.2.0 knows this source, and would offer to continue a record that has `local`.
      expect([header.version, header.source, header.local]).toEqual([1, 'local', undefined]);
    }
  });

  test("are ruled by the host's clock", async () => {
    const { guest } = await twoFriends({ seat: 'second', clock: { startMs: 50, incrementMs: 0 } });
    await eventually(() => guest.match().result).toMatchObject({ winner: 'second', cause: 'time' });
  });

  test('have names that are short, harmless and different', async () => {
    for (const [name, shown] of [
      ['Ada', 'Ada-2'],
      [`\x1b[2J${'x'.repeat(99)}`, `\\u001b[2J${'x'.repeat(15)}`],
    ]) {
      const { host, invite } = await hostGame();
      await joinGame(invite, name);
      expect(host.match().players.second).toBe(shown);
    }
  });

  test('go on after the host has left, with the help and the score so far', async () => {
    const { host, guest } = await twoFriends();
    guest.seat().resign();
    await Promise.all([host.run('rematch'), guest.run('rematch')]);
    await guest.play('C');
    host.seat().setMode('assist');
    await host.play('N');
    await host.session.close();
    const again = person();
    const plan = await continueGamePlan({ game: 'tic-tac-toe', host: HOSTING.host, hasScreen: true }, MANUAL);
    unwrap(await unwrap(plan).open(again.session));
    await guest.play('E');
    again.seat().resign();
    expect(again.match()).toMatchObject({
      moves: ['C', 'N', 'E'],
      record: host.match().record,
      result: { helped: ['second'] },
    });
    await eventually(() => guest.friend().score).toBe('Score: Bob (1 - 1) Ada');
    expect(findUnfinishedInvite()).toBeUndefined();
  });
});

test('an invite file of version 1 is read', () => {
  cpSync('test/fixtures/invite-v1.json', join(freshHome(), 'invites', 'old.json'));
  expect(findUnfinishedInvite('connect4')).toMatchObject({ port: 4600, series: { guest: { name: 'Bob' } } });
  expect(findUnfinishedInvite('quoridor')).toBeUndefined();
});

describe('an invite', () => {
  const openStream = async (url, headers) =>
    unwrap(await requestStream(url, { headers: { accept: STREAM_TYPE, ...headers } }));
  const post = async (url, action, options) =>
    unwrap(await sendRequest(url, { body: jsonBody(action), ...options }));

  test('that is wrong or in use is refused in words, and works again once the seat is free', async () => {
    const { host, guest, invite, watch } = await twoFriends();
    expect((await joinGame(invite)).joined.reason).toContain('in use on another device');
    expect((await joinGame(`${invite}x`)).joined.reason).toContain('wrong, or its game is over');
    const page = unwrap(await sendRequest(`${watch}/j/..%2f..%2fpackage.json`));
    expect([page.status, String(page.bytes)]).toEqual([404, expect.stringContaining('No game here')]);
    await host.play('C');
    await guest.play('N');
    await guest.session.close();
    await eventually(() => host.friend().absence).toBeDefined();
    const back = await joinGame(invite, 'Eve');
    expect(back.match()).toMatchObject({ moves: ['C', 'N'], players: { second: 'Bob' } });
    await host.play('E');
    await back.play('W');
    expect(unwrap(readRecord(guest.match().record)).plies).toHaveLength(4);
  });

  test('refuses what is not a legal action of its seat, and the game goes on', async () => {
    const { host, invite, watch } = await hostGame({ seat: 'second' });
    const url = `${invite}?device=one`;
    (await openStream(url)).stream.resume();
    const move = { type: 'move', match: host.match().id, ply: 0, move: 'C' };
    const refusals = [
      [404, watch, move],
      [409, `${invite}?device=two`, move],
      [403, url, move, { headers: { origin: 'http://other.example' } }],
      [403, url, move, { headers: { 'sec-fetch-site': 'cross-site' } }],
      [415, url, move, { body: { ...jsonBody(move), type: 'text/plain' } }],
      [413, url, { ...move, padding: 'x'.repeat(2000) }],
      [400, url, { type: 'win' }],
      [422, url, { ...move, move: 'Z9' }],
      [422, url, { ...move, ply: 1 }],
      [422, url, { ...move, match: 'another' }],
      [422, url, { type: 'accept', kind: 'draw', match: move.match }],
    ];
    for (const [status, ...request] of refusals)
      expect([(await post(...request)).status, request]).toEqual([status, request]);
    expect((await post(url, move, { headers: { host: 'tunnel.example' } })).status).toBe(200);
    expect(jsonOf(await post(url, { ...move, ply: 1, move: 'N' })).error).toBe('it is not your turn');
    await post(url, { type: 'offer', kind: 'draw', match: move.match });
    expect((await post(url, { type: 'accept', kind: 'draw', match: move.match })).status).toBe(422);
    expect([host.match().moves, host.match().result]).toEqual([['C'], undefined]);
  });

  test('is in nothing that a spectator is sent', async () => {
    const { host, invite, watch } = await twoFriends();
    const streams = await Promise.all([openStream(watch), openStream(`${watch}/page-events`)]);
    const reading = streams.map(async ({ stream }) => (await stream.toArray()).join(''));
    await host.play('C');
    await host.session.close();
    for (const text of await Promise.all(reading)) {
      expect(text).toContain('Bob');
      expect(text).not.toContain(invite.split('/').at(-1));
    }
  });

  test('drops a silent guest, and counts wrong links apart from the right one', async () => {
    const { session } = openSession('single');
    const series = {
      game: 'connect4',
      id: 'one',
      number: 1,
      seat: 'first',
      host: { name: 'Ada', points: 0, help: [] },
    };
    const table = new FriendTable(session, series, { ...MANUAL, pool: session.pool });
    const limits = { ...SEAT_LIMITS, burst: 2, requestsPerSecond: 0, silenceMs: 50 };
    const seat = new SeatServer(session, table, 'right', limits);
    const server = feedServer(session, WATCH_LIMITS, (...exchange) => seat.handle(...exchange));
    const url = `http://127.0.0.1:${unwrap(await listenOn(server, '127.0.0.1', 0))}/j`;
    for (const status of [404, 404, 429]) expect((await openStream(`${url}/wrong`)).status).toBe(status);
    for (const device of ['asleep', 'another']) {
      const { stream } = await openStream(`${url}/right?device=${device}`);
      await expect(stream.toArray()).rejects.toThrow('aborted');
      await eventually(() => seat.isConnected).toBe(false);
    }
    expect((await openStream(`${url}/right?device=third`)).status).toBe(429);
  });

  test('keeps its port and token when other machines are let in', async () => {
    const { host, invite, port } = await hostGame();
    await host.run('open');
    expect(host.session.status.address).toMatchObject({
      port,
      invite: expect.stringContaining(new URL(invite).pathname),
    });
    expect(findUnfinishedInvite().host).toBe('0.0.0.0');
    expect((await joinGame(invite)).joined.ok).toBe(true);
  });
});
