import { describe, expect, test } from 'vitest';
import { unwrap } from '../../../src/cli/errors.ts';
import { baselineMove } from '../../../src/engines/opponents.ts';
import { seededRandom } from '../../../src/engines/random.ts';
import { GAMES } from '../../../src/games/games.ts';
import { casesOf, pointsFor } from '../../../src/net/arena/cases.ts';
import { joinBattle } from '../../../src/net/arena/client/battle-client.ts';
import { ARENA_GAMES } from '../../../src/net/arena/names.ts';
import { FLIP, readPlayer, readWinner, variantOf, writeAction } from '../../../src/net/arena/protocol.ts';
import recordings from '../../fixtures/battles.json' with { type: 'json' };
import { embedded, newSession, poolPlaying, QUICK, rawTeam, scriptedArena, until } from './support.ts';

const CASES = recordings.filter(({ mistake }) => !mistake);
const mistake = (name) => recordings.find((recording) => recording.mistake === name);
const all = (kind, { log }) => log.flatMap((entry) => entry[kind] ?? []);
const moveIn = ({ position, column }) => position ?? column;
const shapeOf = (value) =>
  Object.entries(value)
    .map(([key, field]) => `${key}: ${typeof field}`)
    .sort()
    .join();

describe('the client', () => {
  test.each(CASES)('decides rightly all through $game $case', async (recording) => {
    const { game, log } = recording;
    const posts = all('post', recording);
    const arena = await scriptedArena();
    const answers = [];
    const replay = async () => {
      for (const { event, post, reply, stream } of log) {
        if (event) arena.send(event);
        if (post) answers.push((await arena.nextPost()).answer);
        if (reply) answers.shift()(reply.body, reply.status);
        if (stream === 'closed by Arena') arena.streams[0].end();
      }
    };
    arena.onStart = replay;
    // Asked for a move where the recording flips, this player makes a legal one, and the posts differ.
    const pool = poolPlaying(
      (position) => moveIn(posts[position.ply >> 1] ?? {}) ?? position.legalMoves()[0],
    );
    const session = newSession();
    const options = { pool, mode: 'auto', quietTimes: QUICK };
    const { match } = unwrap(await joinBattle(session, { arena: arena.url, game, id: 'id' }, options));
    await session.lifetime.over;

    expect(arena.posts.map(({ fields }) => fields)).toEqual(posts);
    expect(session.lifetime.failure).toBeUndefined();
    const { winner } = all('event', recording).at(-1);
    const [{ seat }] = casesOf(game, recording.case);
    if (winner) expect(match.result.winner).toBe(readWinner(game, winner));
    expect(match.cheat?.seat).toBe(winner ? undefined : seat);
    await until(() => expect(arena.streams.map(({ closed }) => closed)).toEqual([true]));
  });
});

describe('the embedded Arena', () => {
  const choosesItsMoves = ({ game, case: name }) =>
    (game === 'tic-tac-toe' ? /^AB_|TWICE/ : /^AB_|^BASE_|11_WALLS|WALL_BLOCKING/).test(name);
  const [receipt] = all('reply', CASES[0]);

  async function start({ game, case: name }, options) {
    const arena = await embedded({ dialect: 'original', ...options });
    const battle = arena.battle(game, name);
    return { arena, battle, team: await rawTeam(arena.url, game, battle.id) };
  }

  async function expectReceipt(answer) {
    const { status, body } = await answer;
    expect([status, body.message, shapeOf(body)]).toEqual([200, receipt.body.message, shapeOf(receipt.body)]);
  }

  test('has the recorded cases, worth 100 a game, and pays what the original paid', () => {
    for (const game of ARENA_GAMES) {
      const cases = casesOf(game);
      const names = CASES.filter((each) => each.game === game).map((each) => each.case);
      expect(cases.map(({ name }) => name).sort()).toEqual(names.sort());
      expect(cases.reduce((sum, { points }) => sum + points, 0)).toBe(100);
    }
    for (const recording of CASES) {
      const { game } = recording;
      const events = all('event', recording);
      const winner = readWinner(game, events.at(-1).winner);
      const points = pointsFor(casesOf(game, recording.case)[0], winner, events.filter(moveIn).length);
      expect(points, recording.case).toBe(recording.score);
    }
  });

  test.each(CASES.filter((each) => !choosesItsMoves(each)))(
    'repeats $game $case exactly',
    async (recording) => {
      const { battle, team } = await start(recording);
      const expected = [];
      for (const { event, post } of recording.log) {
        if (event) expected.push(event.youAre ? { ...event, id: battle.id } : event);
        if (post) await team.received(expected.length).then(() => expectReceipt(team.post(post)));
      }
      await team.received(expected.length);
      expect(team.events).toEqual(expected);
      expect(await battle.scored).toMatchObject({ score: recording.score, message: recording.message });
      if (expected.at(-1).winner) await team.closed();
      else expect(team.isClosed).toBe(false);
    },
  );

  test.each(CASES.filter(choosesItsMoves))('keeps the shapes of $game $case', async (recording) => {
    const { game } = recording;
    const { battle, team } = await start(recording, { dialect: 'standard' });
    const random = seededRandom(7);
    const [{ youAre }] = all('event', recording);
    let position = GAMES[game].start(variantOf(game, 'standard'));
    let isCheated = false;
    for (let received = 1; !position.outcome && !isCheated; received++) {
      if (position.turn !== battle.battleCase.seat && !battle.match.cheat)
        await expectReceipt(team.post(writeAction(game, baselineMove(position, random))));
      await team.received(received + 1);
      const event = team.events[received];
      const next = position.play(moveIn(event));
      if (next.ok && readPlayer(game, event.player) === position.turn) position = next.value;
      else isCheated = true;
    }
    await (isCheated ? expectReceipt(team.post({ action: FLIP })) : team.closed());

    const recorded = CASES.filter((each) => each.game === game).flatMap((each) => all('event', each));
    expect(recorded.map(shapeOf)).toEqual(expect.arrayContaining(team.events.map(shapeOf)));
    expect(team.events[0].youAre).toBe(youAre);
    expect(isCheated).toBe(all('post', recording).at(-1).action === FLIP);
    expect((await battle.scored).message).toMatch(isCheated ? recording.message : /^scored \d+$/);
  });

  async function expectForfeit(recording, { battle, team }, message = recording.message) {
    await team.closed();
    expect(team.events.at(-1)).toEqual(all('event', recording).at(-1));
    expect(await battle.scored).toMatchObject({ score: 0, message });
    expect(await team.post({ action: FLIP })).toEqual(all('reply', mistake('second-stream')).at(-1));
  }

  test('forfeits a move that crosses an out-of-turn cheat', async () => {
    const recording = mistake('moved-before-the-cheat-arrived');
    const started = await start(recording);
    await expectReceipt(started.team.post(all('post', recording)[0]));
    await expectForfeit(recording, started, 'should have flipped the table');
    expect(started.team.events.slice(1, 3)).toEqual(all('event', recording).slice(1, 3));
  });

  test('forfeits a move made before it has replied', async () => {
    const recording = mistake('moved-before-the-cheat-arrived');
    const started = await start({ game: 'tic-tac-toe', case: 'BASE_AI_X' });
    for (const position of ['C', 'SE']) started.battle.play({ action: 'putSymbol', position });
    await expectForfeit(recording, started);
  });

  test('forfeits a second stream', async () => {
    const recording = mistake('second-stream');
    const started = await start(recording);
    await rawTeam(started.arena.url, recording.game, started.battle.id);
    await expectForfeit(recording, started);
  });

  test('echoes an invalid move, answers 200, and forfeits it', async () => {
    const recording = mistake('invalid-move');
    const started = await start(recording);
    await expectReceipt(started.team.post(all('post', recording)[0]));
    await expectForfeit(recording, started, expect.stringMatching(/^"d" is not a Connect 4 move/));
    expect(started.team.events[2]).toEqual(all('event', recording)[2]);
  });

  test('forfeits an empty clock without waiting for a move', async () => {
    const recording = mistake('out-of-time');
    await expectForfeit(recording, await start(recording, { clock: { startMs: 50, incrementMs: 0 } }));
  });
});
