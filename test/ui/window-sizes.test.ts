import { describe, expect, test } from 'vitest';
import { fail } from '../../src/common/result.ts';
import { GAME_IDS } from '../../src/games/games.ts';
import { Match } from '../../src/match/match.ts';
import { SeatController } from '../../src/match/seat-controller.ts';
import { arenaPlayPlan } from '../../src/plans/arena-battle.ts';
import { friendGamePlan } from '../../src/plans/friend-game.ts';
import { lessonPlan } from '../../src/plans/lesson.ts';
import { fromMoveList } from '../../src/records/saved-game.ts';
import { startLocalGame } from '../../src/session/local-game.ts';
import { VIEWS } from '../../src/ui/boards/views.ts';
import { showHome } from '../../src/ui/home/home-screen.tsx';
import { createMenu } from '../../src/ui/home/menu.ts';
import { showReplay } from '../../src/ui/review/show-replay.ts';
import { showPlan } from '../../src/ui/session/show-plan.ts';
import { widthOf } from '../../src/ui/utils/text-width.ts';
import { freshHome } from '../support/command.ts';
import { randomGame } from '../support/games.ts';
import { ESC, remoteSeat, showSession, TestApp } from './support.tsx';

const SIZES = [
  [50, 20],
  [80, 24],
  [150, 44],
  [80, 60],
];

const LARGE_SIZES = SIZES.slice(2);

/** The number of the last row that has anything, above the status line. */
const lastBodyRow = (app) => app.lines.slice(0, -3).findLastIndex(Boolean);

/** What is seen only if the board is there from its first row to its last. */
const WHOLE_BOARD = {
  'tic-tac-toe': /NW +│ +N +│ +NE[\s\S]*SW +│ +S +│ +SE/,
  connect4: /A +B +C +\[?D]? +E +F +G/,
  quoridor: /^ *9 [\s\S]*^ *1 [\s\S]*a .*b .*h .*i/m,
  santorini: /^ *6 [\s\S]*^ *1\b[\s\S]*a +b +c +d +e +f/m,
};

async function resize(app, width, height) {
  // Ink gets more columns than the window has, so that whatever sticks out can be seen.
  Object.defineProperty(app.ink.stdout, 'columns', { value: 200, configurable: true });
  app.state.windowSize.set({ width, height });
  await app.send('\0');
}

/** At each size, the screen fills the window exactly, shows what is wanted, and ends with its keys. */
async function expectFits(app, wanted, sizes = SIZES) {
  for (const [width, height] of sizes) {
    await resize(app, width, height);
    const where = `at ${width}x${height}:\n${app.text}`;
    expect(app.lines.length, where).toBe(height);
    expect(Math.max(...app.lines.map(widthOf)), where).toBeLessThan(width);
    for (const each of wanted) expect(app.text, where).toMatch(each);
    expect(app.lines.slice(-2).join(), where).toMatch(/\? help[ ,]+q quit|Esc (close|back)/);
  }
}

function clockedGame(game) {
  const { session, pool, app } = showSession();
  const settings = { game, vs: 'human', seat: 'first', clock: { startMs: 3_599_000, incrementMs: 0 } };
  startLocalGame(session, settings, { pool, mode: 'manual', seed: 1 });
  return app;
}

test.each(GAME_IDS)('%s shows its board, both clocks, the status and its keys', async (game) => {
  // A large window draws 59 minutes in large digits.
  const clocks = /(Player \d.*\n.* (59:\d\d|█▀▀ █▀█ ▄)[\s\S]*){2}/;
  await expectFits(clockedGame(game), [
    WHOLE_BOARD[game],
    clocks,
    'Player 1 to move',
    /aim +Enter (play|pick)/,
  ]);
});

test('an invite shows its whole link, and who can reach it', async () => {
  const { session, app } = showSession();
  const hosting = { host: '127.0.0.1', port: 0, hasScreen: true };
  await friendGamePlan({ game: 'connect4', seat: 'first' }, hosting, { mode: 'manual' }).open(session);
  await app.see('Waiting for a friend');
  await expectFits(app, [/http:\S+\/j\/(\w\s*){22}/, 'Only this machine', 'o let other machines in']);
});

test('in a tall window the panels are under a larger board, and in a wide one level with its top', async () => {
  const app = clockedGame('connect4');
  const rowOf = (pattern) => app.lines.findIndex((line) => pattern.test(line));
  await resize(app, 80, 60);
  expect(rowOf(/▸ ● Player 1/) - rowOf(WHOLE_BOARD.connect4)).toBeGreaterThan(30);
  await resize(app, 130, 44);
  expect(rowOf(/▸ ● Player 1/) - rowOf(WHOLE_BOARD.connect4)).toBe(-1);
});

test('a long status never covers a row of the compact board', async () => {
  const { app, match } = remoteSeat();
  match.accuse({ seat: 'second', reason: 'it went on and on '.repeat(9) });
  await expectFits(app, [WHOLE_BOARD.quoridor, 'CHEAT', 'flip the table', 'F flip'], [[50, 20]]);
});

test('a status of two lines at 80x24 takes a row from the keys, and none from the board', async () => {
  const app = clockedGame('connect4');
  await resize(app, 80, 24);
  const board = app.lines.slice(0, 21);
  app.state.messages.report(fail('it went on and on '.repeat(6)));
  await app.see('It went on');
  expect(app.lines[20]).toBe(board[20]);
  expect(app.lines.slice(21).join('\n')).toMatch(/^ It went.*\n.* and on\n.*Enter play.*\? help/);
});

test.each([
  [49, 20],
  [50, 19],
])('a window of %ix%i is said to be too small, and has no board', async (width, height) => {
  const app = clockedGame('connect4');
  await resize(app, width, height);
  expect(app.text).toMatch(/too small: tableflip needs 50x20/);
  expect(app.text).not.toMatch(WHOLE_BOARD.connect4);
});

test('the help has the keys and the rules', async () => {
  const app = clockedGame('santorini');
  await app.send('?');
  await expectFits(app, ['Keys', /Enter +pick/]);
  await resize(app, 50, 20);
  await app.send(`${ESC}[6~`);
  expect(app.text).toContain('diagonals too');
  for (const [width, height] of LARGE_SIZES) {
    await resize(app, width, height);
    expect(app.text).toMatch(/a +b +c +d +e +f/);
    expect(app.text).not.toContain('scroll');
  }
});

test('a replay shows its board, its moves and the status', async () => {
  const { app } = showSession();
  void showReplay(app.state, fromMoveList(VIEWS.quoridor.sampleMoves, 'id').value);
  await app.see('Moves');
  await expectFits(app, [WHOLE_BOARD.quoridor, 'Moves', 'First is to move']);
});

test.each([
  ['a lesson', () => lessonPlan('santorini'), [WHOLE_BOARD.santorini, 'The aim', 'You win by', 'Your move']],
  [
    'a run of all cases',
    () =>
      arenaPlayPlan(
        { game: 'quoridor', allCases: true, spot: true, clock: 'off' },
        { mode: 'manual', seed: 1 },
      ),
    ['Scorecard', 'Your move', 'F flip'],
  ],
])('%s shows its panel', async (_name, plan, wanted) => {
  freshHome();
  const app = new TestApp();
  app.state.runTask(showPlan(app.state, plan()));
  await app.see('Your move');
  await expectFits(app, wanted);
});

describe('the home screen', () => {
  function home() {
    freshHome();
    const app = new TestApp();
    void showHome(app.state);
    return app;
  }

  test('shows its menu, and then the form', async () => {
    const app = home();
    await expectFits(app, [/▸ . Play/, 'Bots and tournaments', 'Settings', 'computer']);
    await app.send('\r');
    await expectFits(app, ['▸ Game', 'Opponent', ' Start']);
  });

  test('has space for every form at 50x20', async () => {
    const app = home();
    await resize(app, 50, 20);
    const opened = new Set();
    async function visit(entries) {
      for (const entry of entries) {
        expect(app.text).toContain(entry.name);
        if (entry.entries) {
          await app.send('\r');
          await visit(entry.entries);
          await app.send('\x1b');
        } else if (entry.start && entry.fields.length > 0) {
          await app.send('\t');
          await expectFits(app, [/^ {4}Start$/m], [[50, 20]]);
          opened.add(app.text);
          await app.click('Esc back');
        }
        await app.send('j');
      }
    }
    await visit(createMenu());
    expect(opened.size).toBeGreaterThan(9);
  });
});

describe('a session of many games', () => {
  const NAMES = ['ada', 'grace hopper', 'a bot with a very long name indeed', 'k', 'l', 'm', 'n', 'o'];

  function tournament(phase) {
    const { session, pool, app } = showSession('many');
    const against = NAMES.map(() => 1);
    const standings = NAMES.map((name) => ({
      name,
      score: 7,
      wins: 7,
      draws: 0,
      losses: 0,
      connected: true,
      against,
    }));
    session.tournament.setSource(() => ({ phase, round: 1, rounds: 7, gamesDone: 2, games: 28, standings }));
    return { session, pool, app };
  }

  function addGame(session, game) {
    const players = { first: NAMES[1], second: NAMES[2] };
    const match = new Match({ id: game, game, source: 'tournament', label: 'round 1', players });
    session.matches.add(match);
    match.begin();
    match.addLogLineAtPly({ from: 'ada', text: 'a long message '.repeat(20), problem: 'c3 is too high' });
    for (const move of randomGame(game, 1).moves.slice(0, 4)) match.play(move, 'bot');
  }

  test.each(['tournament', 'arena'])(
    "gives a person's only game (%s) the whole width, whichever move is shown",
    async (source) => {
      const { session, pool, app } = tournament('playing');
      const match = new Match({ id: 'id', game: 'connect4', source, label: 'round 1' });
      session.matches.add(match);
      match.begin();
      session.seats.add(SeatController.forPerson(match, 'first', { send() {} }, { pool, mode: 'manual' }));
      const panelsEnd = () => app.lines.find((line) => line.includes('Moves')).length;
      await app.see('Your move');
      await resize(app, 150, 44);
      const onOwnTurn = panelsEnd();
      expect(onOwnTurn).toBeGreaterThan(140);
      match.play('D', 'person');
      await app.see('›D');
      expect(panelsEnd()).toBe(onOwnTurn);
      await app.send(',');
      expect(panelsEnd()).toBe(onOwnTurn);
    },
  );

  test('shows its lobby', async () => {
    const { session, app } = tournament('lobby');
    const { view } = session.tournament;
    session.tournament.setSource(() => ({ ...view, expected: 9 }));
    await app.see('8 of 9');
    await expectFits(app, ['Players', '● ada', '● o', '○ free']);
    for (const [width, height] of LARGE_SIZES) {
      await resize(app, width, height);
      expect(lastBodyRow(app)).toBeGreaterThan(height * 0.6);
    }
  });

  test('shows a game, the standings, the list and the wire log', async () => {
    const { session, app } = tournament('playing');
    for (const game of ['santorini', 'quoridor']) addGame(session, game);
    await app.see('Standings');
    await app.send('p.');
    await expectFits(app, [WHOLE_BOARD.santorini, 'Standings', /\d ada +7/]);
    await app.send('S\t');
    await expectFits(app, [/points +W +D +L +1 +2/, /8 o +7/]);
    await app.send('v');
    await expectFits(app, [/2 live/, /▸ 1 .*move \d/]);
    await app.send('L');
    await expectFits(app, ['× c3 is too high']);
  });

  test('shows the podium, the ratings, the rounds and the conduct at the end', async () => {
    const { session, app } = tournament('finished');
    const { view } = session.tournament;
    const conduct = { forfeits: { time: 2, illegal: 1 }, meanMs: 12, worstMs: 1500 };
    const standings = view.standings.map((each) => ({
      ...each,
      elo: 95,
      eloLow: -120,
      eloHigh: 310,
      conduct,
      helped: 1,
    }));
    const history = [1, 2].map((round) => ({
      round,
      scores: NAMES.map((_, place) => (place ? 0.5 : round)),
    }));
    session.tournament.finish({ ...view, standings, history, conclusion: 'This shows nothing yet.' });
    await app.see('Final standings');
    await expectFits(app, [
      '★ ada ★',
      /2nd[\s\S]*3rd/,
      'This shows nothing yet.',
      /\*ada .*\+95 +-120 to \+310/,
    ]);
    await expectFits(app, ['Round by round', /\*o +12 ms/], LARGE_SIZES);
    await app.send('\t\t');
    await expectFits(app, [/\*ada +1★ +2★/]);
    await app.send('\t');
    await expectFits(app, [/\*ada +12 ms +1.5 s +2 time, 1/]);
  });

  test('spreads a small table over a large window', async () => {
    const { session, app } = tournament('playing');
    addGame(session, 'santorini');
    await app.see('Standings');
    await app.send('S\t');
    await resize(app, 150, 44);
    const last = app.lines.findIndex((line) => /8 o +7/.test(line));
    expect([last > 22, app.lines[last].length > 130]).toEqual([true, true]);
  });

  test('shows a scorecard', async () => {
    const { session, app } = showSession('many');
    addGame(session, 'connect4');
    const battles = [
      { id: 'a', case: 'C_AI_TWICE_A_ROW', score: 0, max: 2, why: 'it did not flip the table' },
    ];
    session.scorecards.add({ game: 'connect4', score: 18, max: 20, battles });
    await app.see('Connect 4');
    if (!app.text.includes('18 of 20')) await app.send('S');
    await expectFits(app, [/━.* 18 of 20/, /C_AI_TWICE_A_ROW +0\/2/, 'it did not flip the table']);
  });
});
