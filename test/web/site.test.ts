import { spawnSync } from 'node:child_process';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { APP } from '../../scripts/pty.ts';
import { unwrap } from '../../src/cli/errors.ts';
import { ok } from '../../src/common/result.ts';
import { SiteFolder } from '../../src/net/site/folder.ts';
import { Privacy } from '../../src/net/site/privacy.ts';
import { readMoveOutput } from '../../src/records/move-output.ts';
import { browserTest, openPage, PHONE, positionOn } from '../support/browser.ts';
import { fileWith, jsonLines, onPty } from '../support/command.ts';
import { playMatch } from '../tournament/programs.ts';

/** Takes the first free cell, and says so. At its third move, it may crash or answer nonsense. */
const BOT = `
while read -r word time moves; do
  [ "$word" = new ] && { echo ready; continue; }
  count=$(echo $moves | wc -w)
  for cell in NW N NE W C E SW S SE; do case " $moves " in *" $cell "*) ;; *) break ;; esac; done
  echo "after $count: $cell SECRET-$1" >&2
  [ "$1" = crash ] && [ $count -ge 4 ] && { printf '1\\n2\\n3\\n4\\nError in %s\\n' "$0" >&2; exit 3; }
  [ "$1" = wrong ] && [ $count -ge 4 ] && cell=nowhere
  echo "move $cell"
done`;
const HOSTILE = '../<img src=x onerror=alert(1)>';

/** It also serves outside a test, where the shared helper cannot. */
const tableflip = (...words) =>
  spawnSync(process.execPath, [APP, ...words.map(String)], { encoding: 'utf8', timeout: 50_000 });

const dataOf = (path) => JSON.parse(/id="source">(.*?)<\/script>/s.exec(readFileSync(path, 'utf8'))[1]).data;
const emptyFolder = () => join(dirname(fileWith('')), 'site');

function readSite(folder) {
  const index = dataOf(join(folder, 'index.html'));
  const [{ rows, links }] = index.tables;
  const pages = Object.fromEntries(rows.map(([name], row) => [name, dataOf(join(folder, links[row]))]));
  return { index, pages, text: JSON.stringify([index, pages]) };
}

describe('a league whose bots change', () => {
  let work = '';
  let last = null;
  const evening = (...words) =>
    tableflip(
      'match',
      'tic-tac-toe',
      '--roster',
      join(work, 'r.csv'),
      '--league',
      'site',
      '--json',
      ...words,
    );
  const replay = (...words) => jsonLines(tableflip('replay', ...words, '--json').stdout);

  beforeAll(() => {
    const script = fileWith(BOT, 'bot.sh');
    work = dirname(script);
    const rows = [`ada,run:sh ${script} crash`, `${HOSTILE},run:sh bot.sh wrong`, 'bob,run:sh bot.sh calm'];
    rows.push('dee,run:echo SECRET-idle');
    writeFileSync(join(work, 'r.csv'), ['name,command', ...rows].join('\n'));
    evening('--games', 2, '--opening-plies', 0, '--seed', 1, '--time', 5000);
    writeFileSync(script, `${BOT}\n`);
    last = evening('--site', join(work, 'plain'));
    evening('--site', join(work, 'open'), '--site-output');
  }, 60_000);

  test('the site has ratings by evening and version, and each forfeit with its cause', () => {
    expect(jsonLines(last.stdout).at(-1)).toEqual({ type: 'site', path: join(work, 'plain', 'index.html') });
    expect(last.stderr).toMatch(/Reviewing game 1 of \d+/);
    const { index, pages } = readSite(join(work, 'plain'));
    expect(
      index.ratings.players.find(({ name }) => name === 'bob').ratings.map(({ version }) => version),
    ).toEqual([1, 2]);
    expect(Object.keys(pages.bob.games)).toHaveLength(6);
    expect(pages.ada.bot.faults).toMatchObject([
      { text: 'ada crashed with status 3', lines: ['1', '2', '3', '4', 'Error in …/bot.sh'] },
    ]);
    expect(pages[HOSTILE].bot.faults[0].facts).toContain('Last answer: nowhere');
    for (const { game, ply } of pages.bob.bot.worstMoves)
      expect(pages.bob.games[game].players[ply % 2 ? 'second' : 'first']).toBe('bob');
    expect(pages.bob.bot.worstMoves).toHaveLength(3);
  });

  test('output is published only on request and only on its own page, and paths and commands never', () => {
    const [plain, open] = ['plain', 'open'].map((name) => readSite(join(work, name)));
    expect(plain.text).not.toContain('SECRET');
    expect(new Set(JSON.stringify(open.pages.bob).match(/SECRET-\w+/g))).toEqual(new Set(['SECRET-calm']));
    for (const { text } of [plain, open]) expect(text).not.toMatch(new RegExp(`${basename(work)}|sh bot.sh`));
    for (const { moves, output } of Object.values(open.pages.bob.games))
      for (const { ply, lines } of output) expect(lines).toEqual([`after ${ply}: ${moves[ply]} SECRET-calm`]);
  });

  browserTest(
    'an author goes from the standings to a bad move and its output, on the file system',
    async () => {
      const page = await openPage(pathToFileURL(join(work, 'open', 'index.html')).href, PHONE);
      expect(await page.locator('.standings a').allTextContents()).toContain(HOSTILE);
      await page.locator('.standings').getByRole('link', { name: 'bob' }).click();
      await page.locator('.worst a').first().click();
      const { bot, games } = readSite(join(work, 'open')).pages.bob;
      const [{ game, ply }] = bot.worstMoves;
      expect(await page.locator('.output pre').textContent()).toBe(
        `after ${ply}: ${games[game].moves[ply]} SECRET-calm`,
      );
      const played = await positionOn(page);
      await page.getByRole('button', { name: /Show the better move/ }).click();
      await expect.poll(() => positionOn(page)).not.toBe(played);
    },
  );

  test('replay finds games by player and result, and lines the output up with the moves', () => {
    const forfeits = replay('SITE', '--player', 'Ada', '--result', 'forfeit');
    const all = replay('site');
    expect(all).toHaveLength(24);
    expect(forfeits.length).toBeGreaterThan(0);
    expect(forfeits).toEqual(all.filter(({ cause }) => cause === 'crashed'));
    expect(replay(dirname(all[0].record), '--player', 'bob', '--result', 'win')).toEqual(
      all.filter(({ players, winner }) => players[winner] === 'bob'),
    );
    const { stdout } = tableflip('replay', 'site', '--player', 'ada', '--result', 'forfeit', '--number', 1);
    expect(stdout).toMatch(
      /[34]\. ada: (\w+)\n {3}ada \| after [23]: \1 SECRET-crash\n[\s\S]*ada \| Error in/,
    );
    const unknown = tableflip('replay', 'site', '--player', 'eve');
    expect(unknown.stderr).toMatch(
      /eve has played in none of these games: the players are .*ada, baseline, bob/,
    );
  });

  test('the screen lists the same games, and shows the output beside the board', async () => {
    const app = onPty('replay site --player bob --result forfeit');
    await app.see('There are no forfeits of bob');
    app.send('f');
    await app.see(/games of bob.*1 of 12/);
    app.send('\r');
    await app.see('Move 0 of');
    app.send('\x1b[C');
    app.send('\x1b[C');
    app.send('\x1b[C');
    await app.see(/after 2: \w+ SECRET/);
  });
});

test('a match without records has a site too, with ratings as its games went on', () => {
  const folder = emptyFolder();
  tableflip(
    'match',
    'tic-tac-toe',
    'a=baseline',
    'b=baseline',
    '--games',
    4,
    '--no-record',
    '--site',
    folder,
  );
  const { index, pages } = readSite(folder);
  expect(index.ratings.steps).toEqual(['1', '2', '3', '4']);
  expect(Object.keys(pages.a.games)).toHaveLength(4);
});

test('a grading has its gradebook, and each bot its battles or why it did not start', () => {
  const folder = emptyFolder();
  const bot = resolve('examples/arena-bot.mjs');
  const roster = fileWith(`name,command\nada,node ${bot}\nbob,echo SECRET; exit 0`, 'r.csv');
  tableflip('arena', 'grade', 'tic-tac-toe', '--case', 'C_AI_DUP', '--roster', roster, '--site', folder);
  const { index, pages, text } = readSite(folder);
  expect(index.tables[0].rows.map(([name]) => name)).toEqual(['ada', 'bob']);
  expect(Object.values(pages.ada.games[1].players)).toContain('ada');
  expect(pages.bob.bot.faults).toMatchObject([{ text: 'bob quit before it listened' }]);
  expect(text).not.toContain('SECRET');
});

describe('the folder', () => {
  const write = (folder, names) =>
    unwrap(unwrap(SiteFolder.open(folder)).write(names.map((name) => [name, ok(name)])));

  test('is refused before play if it cannot be written, or has an index.html of its own', () => {
    const own = fileWith('mine', 'index.html');
    for (const [folder, reason] of [
      [dirname(own), 'its index.html is not as tableflip wrote it'],
      [join(own, 'site'), 'ENOTDIR'],
    ]) {
      const { stdout, stderr } = tableflip('match', 'tic-tac-toe', 'baseline', 'engine', '--site', folder);
      expect(stdout).toBe('');
      expect(stderr).toContain(reason);
    }
    expect(readFileSync(own, 'utf8')).toBe('mine');
  });

  test('loses only the pages that are still as they were written', () => {
    const folder = emptyFolder();
    const outside = fileWith('linked.html');
    const ada = unwrap(SiteFolder.open(folder)).pageFor('ada');
    write(folder, ['index.html', 'gone.html', 'edited.html', ada]);
    for (const name of ['edited.html', 'notes.html', ada]) writeFileSync(join(folder, name), 'mine');
    const next = unwrap(SiteFolder.open(folder)).pageFor('ada');
    write(folder, ['index.html', next]);
    expect(readdirSync(folder).sort()).toEqual(
      [ada, next, 'edited.html', 'index.html', 'notes.html', 'tableflip-site.json'].sort(),
    );
    expect(readFileSync(join(folder, ada), 'utf8')).toBe('mine');
    symlinkSync(outside, join(folder, 'linked.html'));
    expect(() => write(folder, ['linked.html'])).toThrow('linked.html is not as tableflip wrote it');
  });

  test('reads a manifest of version 1, and none that names a file outside', () => {
    const folder = emptyFolder();
    const manifest = join(folder, 'tableflip-site.json');
    mkdirSync(folder);
    copyFileSync('test/fixtures/site-v1.json', manifest);
    writeFileSync(join(folder, 'index.html'), 'old');
    write(folder, []);
    expect(existsSync(join(folder, 'index.html'))).toBe(false);
    writeFileSync(manifest, '{"type":"site","version":1,"files":{"../a.html":[]}}');
    expect(SiteFolder.open(folder).reason).toContain('tableflip-site.json');
  });
});

test.each([
  ['File "/tmp/my bots/ada.py", line 3', 'File "…/ada.py", line 3'],
  ['at main (file:///tmp/ada/bot.mjs:3:7)', 'at main (…/bot.mjs:3:7)'],
  ['at C:\\Users\\ada\\bot.js:3', 'at …\\bot.js:3'],
  ['there is no bot.py in /tmp/club night/ada', 'there is no bot.py in …'],
  ['usage: ./bot --key 7', 'usage: [its command]'],
  ['POST /connect4/play/7 in O.X/.O./... and 1 / 2', 'POST /connect4/play/7 in O.X/.O./... and 1 / 2'],
])('%s is published as %s', (text, published) => {
  expect(new Privacy([{ command: './bot --key 7', folder: '/tmp/club night/ada' }], true).text(text)).toBe(
    published,
  );
});

test('of a bot that did not start, pages have only a crash’s last lines, whatever it printed', () => {
  const folder = emptyFolder();
  const report = join(dirname(folder), 'report.html');
  const crashes = fileWith('echo "a | b" >&2; exit 3', 'bot.sh');
  const quits = fileWith('echo "SECRET crashed with it" >&2', 'bot.sh');
  const players = ['baseline', 'advanced', `ada=run:sh ${crashes}`, `bob=run:sh ${quits}`];
  const { stdout } = tableflip(
    'match',
    'tic-tac-toe',
    ...players,
    '--games',
    2,
    '--site',
    folder,
    '--report',
    report,
    '--json',
  );
  const { pages, text } = readSite(folder);
  expect(pages.ada.bot.faults).toMatchObject([{ lines: ['a | b'] }]);
  expect(pages.bob.bot.faults).toMatchObject([{ lines: [] }]);
  expect(dataOf(report).notes.join()).toContain('bob quit');
  expect(text + JSON.stringify(dataOf(report))).not.toMatch(/SECRET|\.log/);
  expect(stdout).toContain('It last printed: SECRET');
  expect(stdout).not.toContain('failedStart');
});

test.each(['report.md', 'report.csv'])(
  '%s also has only a crash’s last lines of a bot that did not start',
  async (name) => {
    const report = fileWith('', name);
    const players = ['baseline', 'baseline', 'ada=run:echo oops >&2; exit 3', 'bob=run:echo SECRET >&2'];
    await playMatch({ players, games: 1, report }, { record: true });
    const text = readFileSync(report, 'utf8');
    expect(text).toMatch(/ada crashed.*oops/);
    expect(text).toContain('bob quit');
    expect(text).not.toMatch(/SECRET|\.log/);
  },
);

test('output of version 1 is read in the order of play, and a later version is passed over', () => {
  expect(readMoveOutput('test/fixtures/game-v1.jsonl').map(({ lines }) => lines)).toEqual([
    ['book'],
    ['depth 3', 'score -2'],
    ['Killed'],
  ]);
});
