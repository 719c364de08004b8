import { readFileSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, onTestFinished } from 'vitest';
import { unwrap } from '../../src/cli/errors.ts';
import { positionAfter } from '../../src/games/games.ts';
import { newClock, started } from '../../src/match/clock.ts';
import { listenOn } from '../../src/net/addresses.ts';
import { feedServer } from '../../src/net/feed/server.ts';
import { pageDocument } from '../../src/net/page/html.ts';
import { arenaServePlan } from '../../src/plans/arena-serve.ts';
import { santoriniHostPlan } from '../../src/plans/santorini-host.ts';
import { browserTest, openPage, PHONE, positionOn, spotOn } from '../support/browser.ts';
import { fileWith, freshHome, tableflip } from '../support/command.ts';
import { split } from '../support/games.ts';
import { openSession } from '../support/session.ts';
import { addGame, FIRST_WINS, InstantTournament } from '../support/tournament.ts';

const HOST = '127.0.0.1';
const HOSTILE = ['</script><script>alert(1)</script>', '<img src=x onerror=alert(2)><!--$&'];

const eventually = (look) => expect.poll(look, { timeout: 30_000, interval: 30 });
const wordAfter = (setup, moves) => String(positionAfter({ ...setup, moves: split(moves) }));
const button = (page, name) => page.getByRole('button', { name });
const standingsOn = (page) => page.locator('.standings .points').allTextContents();

const openFile = (path, options) => openPage(pathToFileURL(path).href, options);

function openGame(setup, moves, options) {
  const game = { ...setup, label: '', players: { first: 'ada', second: 'bob' }, moves: split(moves) };
  const { html } = unwrap(pageDocument({ data: { title: 'test', games: { 1: game }, featured: 1 } }));
  return openFile(fileWith(html, 'game.html'), options);
}

/** A session's watch address, as a tunnel gives it out: under another host name and a path. */
async function tunnelled(session) {
  const port = unwrap(await listenOn(feedServer(session), HOST, 0));
  const tunnel = createServer(({ url, headers }, response) => {
    if (!tunnel.isOpen || !url.startsWith('/club/')) return response.writeHead(502).end();
    const options = { host: HOST, port, path: url.slice(5), headers: { ...headers, host: 'club.example' } };
    const onward = request(options, (answer) =>
      answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
    );
    onward.on('error', () => response.destroy()).end();
    response.on('close', () => onward.destroy());
  });
  tunnel.isOpen = true;
  onTestFinished(() => tunnel.close().closeAllConnections());
  return { tunnel, url: `http://${HOST}:${unwrap(await listenOn(tunnel, HOST, 0))}/club/` };
}

describe('a watch address', () => {
  browserTest(
    'plays a tournament back through a lost connection, and on after its server has gone',
    async () => {
      const { session } = openSession();
      const { tunnel, url } = await tunnelled(session);
      const tournament = new InstantTournament(session);
      tournament.startRound(1);
      const page = await openPage(url);
      await eventually(() => standingsOn(page)).toEqual(['0', '0', '0', '0']);

      tournament.playAll(FIRST_WINS);
      await page.getByRole('link', { name: /In play/ }).waitFor();
      tunnel.isOpen = false;
      tunnel.closeAllConnections();
      await page.getByText('Reconnecting').waitFor();
      tunnel.isOpen = true;
      await page.getByText('Live').waitFor();
      expect(await standingsOn(page)).toEqual(['0', '0', '0', '0']);

      await session.close();
      await page.getByText(/won: four in a row/).waitFor();
      expect(await positionOn(page)).toBe(wordAfter({ game: 'connect4' }, FIRST_WINS));
      expect(await standingsOn(page)).toEqual(['1', '1', '0', '0']);

      await button(page, 'Skip to the present').click();
      await page.getByText('Cross table').waitFor();
      expect(await standingsOn(page)).toEqual(
        session.tournament.view.standings.map(({ score }) => `${score}`),
      );
    },
  );

  browserTest.each([
    ['Arena', arenaServePlan],
    ['Santorini tournament', (settings) => unwrap(santoriniHostPlan({ ...settings, players: 2 }))],
  ])('is found from the main address of: %s', async (title, planOf) => {
    const { session } = openSession('many', { title });
    unwrap(await planOf({ host: HOST, port: 0, watchPort: 0 }).open(session));
    const page = await openPage('about:blank');
    await page.goto(`http://${HOST}:${session.status.address.port}`, { waitUntil: 'commit' });
    await page.getByRole('heading', { name: title }).waitFor();
  });

  browserTest('shows running clocks, the chances, and names as text', async () => {
    const { session } = openSession();
    const match = addGame(session, { round: 1 }, [0, 1], 'D D E E C');
    match.begin({ first: HOSTILE[0], second: HOSTILE[1] });
    match.setClock('second', started(newClock(300_000)));
    const page = await openPage((await tunnelled(session)).url, PHONE);
    const clock = await page.getByRole('timer').textContent();
    expect(clock).toMatch(/^4:\d\d$/);
    await eventually(() => page.getByRole('timer').textContent()).not.toBe(clock);
    await eventually(() => page.locator('.chances b').allTextContents()).toEqual(['100%', '0%']);
    expect(await page.locator('.player strong').allTextContents()).toEqual(HOSTILE.toReversed());
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(390);
  });
});

describe('a file', () => {
  browserTest('of `replay --html` steps through a game and its review, and loads nothing', async () => {
    const path = join(freshHome(), 'game.html');
    const moves = 'C N NW NE SE';
    const game = { game: 'tic-tac-toe' };
    const players = { first: HOSTILE[0], second: HOSTILE[1] };
    const record = [
      {
        type: 'match',
        version: 1,
        id: 'one',
        ...game,
        variant: {},
        source: 'local',
        label: HOSTILE[0],
        players,
        startedAt: '2026-01-01T00:00:00.000Z',
      },
      ...split(moves).map((move, ply) => ({
        type: 'move',
        seat: ply % 2 ? 'second' : 'first',
        move,
        by: 'person',
      })),
    ]
      .map((line) => `${JSON.stringify(line)}\n`)
      .join('');
    const file = fileWith(record, 'game.jsonl');
    const runs = await Promise.all([path, file].map((out) => tableflip('replay', file, '--html', out).exit));
    expect(runs).toMatchObject([
      { status: 0 },
      { status: 2, stderr: expect.stringContaining('ends in .html') },
    ]);
    const page = await openFile(path, { offline: true });
    expect(await positionOn(page)).toBe(wordAfter(game, moves));
    expect(await page.title()).toBe(HOSTILE.join(' against '));
    expect(await page.locator('script, img').count()).toBe(2);

    await page.keyboard.press('ArrowLeft');
    await eventually(() => positionOn(page)).toBe(wordAfter(game, 'C N NW NE'));
    await button(page, /^2\. N /).click();
    await button(page, /Show the better move/).click();
    await eventually(() => positionOn(page)).toMatch(/^(X..\/.O.\/...|..X\/.O.\/...|...\/.O.\/(X..|..X))$/);
  });

  browserTest('of `--report` has the standings and every game', async () => {
    const path = join(freshHome(), 'event.html');
    const players = ['baseline', 'baseline', 'baseline'];
    const { stdout } = await tableflip(
      'match',
      'connect4',
      ...players,
      '--games',
      2,
      '--json',
      '--report',
      path,
    ).exit;
    const lines = stdout.trim().split('\n').map(JSON.parse);
    const page = await openFile(path);
    const { standings } = lines.find(({ type }) => type === 'standings');
    expect(await page.getByRole('rowheader').first().textContent()).toBe(standings[0].name);
    expect(await page.getByRole('link').count()).toBe(6);
    await page.getByRole('link').first().click();
    const { moves } = lines.find(({ type }) => type === 'result');
    expect(await positionOn(page)).toBe(String(positionAfter({ game: 'connect4', moves })));
    await button(page, 'Back to the results').click();
    await eventually(() => page.getByRole('link').count()).toBe(6);
  });

  browserTest('with data of version 1 opens, and its policy stops any other script', async () => {
    const source = readFileSync('test/fixtures/pages/event-v1.json', 'utf8');
    const { html } = unwrap(pageDocument({ data: {} }));
    const page = await openFile(
      fileWith(html.replace(/(id="source">).*/, `$1${source}</script>`), 'event.html'),
    );
    expect(await standingsOn(page)).toEqual(['1', '0']);
    await page.getByRole('link').click();
    await page.getByText('ada won: three in a row.').waitFor();

    page.removeAllListeners('console');
    const inject = `document.body.append(Object.assign(document.createElement('script'), { text: 'window.ran = 1' }))`;
    expect(await page.evaluate(`${inject}; window.ran`)).toBeUndefined();
  });
});

/** Each has a start, the spots to pick, and the moves that they make. A spot that is picked twice is taken back. */
const INPUTS = [
  [{ game: 'tic-tac-toe' }, '', 'C SE', 'C SE'],
  [{ game: 'connect4' }, '', 'D G', 'D G'],
  [{ game: 'quoridor' }, '', 'e2 h3h f4v', 'e2 h3h f4v'],
  [{ game: 'santorini' }, 'c3 d3 c4', 'd4 c4 c3 b2 b2 c2 c3', 'd4 c3c2c3'],
  [{ game: 'santorini', variant: { size: 5 } }, '', 'd3 b3', 'b3d3'],
];

/** Goes to a spot as a person would: by Tab to its group, and then by the arrows. */
async function focusByKeys(page, name) {
  const keyTowards = (target) => {
    const groupOf = ({ dataset }) => dataset.spot?.replace(/^\w\d([hv])$|.*/, '$1');
    const [from, to] = [document.activeElement, document.querySelector(`[data-spot="${target}"]`)];
    if (from === to) return undefined;
    if (groupOf(from) !== groupOf(to))
      return from.compareDocumentPosition(to) & Node.DOCUMENT_POSITION_FOLLOWING ? 'Tab' : 'Shift+Tab';
    const [across, down] = ['left', 'bottom'].map(
      (edge) => to.getBoundingClientRect()[edge] - from.getBoundingClientRect()[edge],
    );
    if (Math.abs(across) >= Math.abs(down)) return across > 0 ? 'ArrowRight' : 'ArrowLeft';
    return down > 0 ? 'ArrowDown' : 'ArrowUp';
  };
  for (let presses = 0; presses < 40; presses++) {
    const key = await page.evaluate(keyTowards, name);
    if (!key) return;
    await page.keyboard.press(key);
  }
  throw new Error(`the keys did not reach ${name}`);
}

const PICKS = {
  mouse: (page, name) => spotOn(page, name).click(),
  async touch(page, name) {
    const before = await positionOn(page);
    await spotOn(page, name).tap();
    if (!/\d[hv]$/.test(name)) return;
    // The first tap only shows a wall.
    expect(await positionOn(page)).toBe(before);
    await spotOn(page, name).tap();
  },
  async keyboard(page, name) {
    await focusByKeys(page, name);
    await page.keyboard.press('Enter');
  },
};

browserTest.each(INPUTS)(
  '%j takes moves by mouse, touch and keyboard',
  async (setup, start, spots, moves) => {
    const page = await openGame(setup, start, PHONE);
    expect(await page.locator('[data-spot]').count()).toBe(0);
    for (const pick of Object.values(PICKS)) {
      await button(page, 'Try a move').click();
      expect(await page.locator('[data-spot][tabindex="0"]').count()).toBe(setup.game === 'quoridor' ? 3 : 1);
      for (const name of split(spots)) await pick(page, name);
      await eventually(() => positionOn(page)).toBe(wordAfter(setup, `${start} ${moves}`));
      await button(page, 'Back to game').click();
      await eventually(() => positionOn(page)).toBe(wordAfter(setup, start));
    }
  },
);
