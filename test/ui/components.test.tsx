import { Box } from 'ink';
import { expect, test, vi } from 'vitest';
import { Scorecards } from '../../src/ui/arena/scorecards.tsx';
import { VIEWS } from '../../src/ui/boards/views.ts';
import { Board } from '../../src/ui/components/board.tsx';
import { OutlookChart } from '../../src/ui/components/outlook-chart.tsx';
import { Label } from '../../src/ui/components/text.tsx';
import { StatusLine } from '../../src/ui/frame/footer.tsx';
import { KeyBar } from '../../src/ui/frame/key-bar.tsx';
import { Scroll } from '../../src/ui/input/scroll.ts';
import { EngineLines } from '../../src/ui/match/engine-panel.tsx';
import { MoveTable } from '../../src/ui/match/moves-panel.tsx';
import { Players } from '../../src/ui/match/players-panel.tsx';
import { MatchTable } from '../../src/ui/session/match-table.tsx';
import { RecentMessages } from '../../src/ui/session/wire-log.tsx';
import { CrossTableView } from '../../src/ui/tournament/cross-table.tsx';
import { Standings } from '../../src/ui/tournament/standings.tsx';
import { positionAfter, split } from '../support/games.ts';
import { ESC, TestApp } from './support.tsx';

const { sides } = VIEWS.connect4;

const inColumn = (width, component) =>
  new TestApp(
    <Box width={width} flexDirection="column">
      {component}
    </Box>,
  );

test('a label shows control characters as text, and is cut where it does not fit', () => {
  expect(inColumn(14, <Label>{`${ESC}[2J`} and more</Label>).lines).toEqual(['\\u001b[2J and…']);
});

test('players have their marks, and a long name gives way to the summary', () => {
  const clock = { leftMs: 5000, fullMs: 10_000, state: 'low' };
  const players = [
    { seat: 'first', name: 'a very long name', side: sides.first, summary: '3 walls', isToMove: true, clock },
    { seat: 'second', name: 'bob', side: sides.second, summary: '', hasWon: true },
  ];
  expect(inColumn(20, <Players players={players} width={20} />).lines).toEqual([
    '▸ ● a very … 3 walls',
    '    0:05.0! ━━━━────',
    '★ ○ bob',
  ]);
});

test('engine lines are aligned, with the best one marked', () => {
  const lines = [
    { move: 'e3h', value: 'win in 2', continuation: ['e8', 'e2', 'e7', 'e3'] },
    { move: 'e2', value: '+0.1', continuation: ['e8'] },
  ];
  expect(inColumn(30, <EngineLines lines={lines} width={30} />).lines).toEqual([
    '✓ best e3h  win in 2  then e8',
    '  2nd  e2   +0.1      then e8',
  ]);
});

test('the move table scrolls to the current move, marks slips, and reports a click', async () => {
  const moves = split('A B C D E F G').map((move) => ({ move, slip: move === 'D' ? 'blunder' : undefined }));
  const onSelect = vi.fn();
  const app = inColumn(30, <MoveTable moves={moves} ply={5} width={30} height={2} onSelect={onSelect} />);
  expect(app.lines).toEqual(['  3  C           4  D blunder', '  5 ›E           6  F']);
  await app.click('D');
  expect(onSelect.mock.calls).toEqual([[4, undefined]]);
});

test('the list of moves gives a mistake its word, even if a row then holds only one move', () => {
  const moves = [{ move: 'c3b2c3', slip: 'mistake' }, { move: 'c4c3d4' }];
  expect(inColumn(32, <MoveTable moves={moves} ply={2} width={32} height={2} />).lines).toEqual([
    '  1  c3b2c3 mistake',
    '  2 ›c4c3d4',
  ]);
});

test('the outlook chart rises for the first player and hangs for the second', () => {
  const chart = (ply) =>
    inColumn(
      24,
      <OutlookChart points={[1, 0, -1, undefined]} ply={ply} sides={sides} width={24} height={3} />,
    ).lines;
  expect(chart(0)).toEqual(['● ahead ████▁▁▁▁▁▁▁▁', '○ ahead         ████', '          └ this board']);
  expect(chart(2).at(-1)).toBe('       this board ┘');
});

const standing = (name, score, against, connected = true) => ({
  name,
  score,
  wins: 1,
  draws: 1,
  losses: 0,
  against,
  connected,
});
const tournament = {
  phase: 'playing',
  round: 2,
  rounds: 3,
  gamesDone: 2,
  games: 3,
  standings: [
    standing('ada', 1.5, [null, 0.5, 1]),
    standing('bob', 0.5, [0.5, null, null], false),
    standing('cy', 0, [0, null, null]),
  ],
};

test('the standings show the leaders that fit, and who is away', () => {
  expect(inColumn(22, <Standings tournament={tournament} width={22} height={3} />).lines).toEqual([
    '━━━━━━━━──── 2/3 games',
    '  1 ada            1.5',
    '  2 bob     away   0.5',
  ]);
});

test('the cross table has the points of each pairing, and scrolls', async () => {
  const scroll = new Scroll();
  const app = inColumn(
    50,
    <CrossTableView tournament={tournament} firstOpponent={0} scroll={scroll} width={50} height={3} />,
  );
  expect(app.lines.slice(1)).toEqual([
    '                points   W   D   L    1  2  3',
    '  1 ada            1.5   1   1   0    ×  ½  1',
  ]);
  scroll.binding.run('end');
  await app.see('cy');
  expect(app.lines.at(-1)).toMatch(/^ {2}3 cy .* 0 {2}· {2}×$/);
});

test('a negative score, as another host may report, has no bar in the cross table', () => {
  const standings = [
    { name: 'ada', score: -1, wins: 0, draws: 0, losses: 1, connected: true, against: [null] },
  ];
  const tournament = { phase: 'finished', round: 1, rounds: 1, gamesDone: 1, games: 1, standings };
  const app = inColumn(
    80,
    <CrossTableView tournament={tournament} firstOpponent={0} scroll={new Scroll()} width={80} height={3} />,
  );
  expect(app.lines.at(-1)).toMatch(/ada +-1 +0 +0 +1 +×$/);
});

test('a scorecard lists lost points first, with their reason', () => {
  const battles = [
    { id: '1', case: 'A', score: 2, max: 2 },
    { id: '2', case: 'B', score: 0, max: 2, why: 'it moved out of turn' },
  ];
  const app = inColumn(
    80,
    <Scorecards
      scorecards={[{ game: 'connect4', score: 2, max: 4, battles }]}
      scroll={new Scroll()}
      width={80}
      height={5}
    />,
  );
  expect(app.text).toMatch(
    /Connect 4 +━{15}─{15} {2}2 of 4[\s\S]*× B +0\/2 {2}it moved out of turn\n✓ A +2\/2/,
  );
});

test('the last refused message stays under the latest ones', () => {
  const log = [
    { from: 'bot', text: 'bad', problem: 'no such move' },
    ...['one', 'two'].map((text) => ({ from: 'host', text })),
  ];
  expect(inColumn(30, <RecentMessages log={log} height={3} />).lines).toEqual([
    'host      two',
    'bot       bad',
    '× no such move',
  ]);
});

test('the match table points at the selected match, and reports a click', async () => {
  const rows = [
    { index: 8, name: { game: 'Connect 4', id: 'x', case: 'C_AI' }, status: 'finished', statusText: 'won' },
    { index: 9, name: { round: 'round 1', first: 'ada', second: 'bob' }, status: 'live', statusText: 'live' },
  ];
  const onSelect = vi.fn();
  const app = inColumn(
    36,
    <MatchTable rows={rows} total={10} selectedIndex={9} width={36} onSelect={onSelect} />,
  );
  expect(app.lines).toEqual(['   9 C_AI            ✓ won', '▸ 10 ada – bob       ● live']);
  await app.click('C_AI');
  expect(onSelect.mock.calls).toEqual([[8]]);
});

test('the key bar drops its last hints before the pinned ones', () => {
  const hints = ['one', 'two', 'three', 'quit'].map((label) => ({
    keysText: label[0],
    label,
    isPinned: label === 'quit',
  }));
  expect(inColumn(20, <KeyBar hints={hints} width={20} height={1} />).lines).toEqual([
    'o one  t two  q quit',
  ]);
});

test.each([
  [38, ['o one  t two  Esc back  ? help  q quit']],
  [37, ['o one  t two  Esc back  ? help']],
  [29, ['o one  t two', 'Esc back  ? help  q quit']],
])('at width %i, the key bar leaves no way out alone on a row', (width, wanted) => {
  const hints = ['o one', 't two', 'Esc back', '? help', 'q quit'].map((text, index) => {
    const [keysText, label] = text.split(' ');
    return { keysText, label, key: keysText === 'Esc' ? 'escape' : keysText, isPinned: index > 1 };
  });
  const { lines } = inColumn(width, <KeyBar hints={hints} width={width} height={2} />);
  expect(lines.filter(Boolean)).toEqual(wanted);
});

test('the status line takes three rows at most, and keeps the end of a longer text', () => {
  expect(inColumn(5, <StatusLine text="one two three four" width={5} />).lines).toEqual([
    'One',
    'two',
    '…four',
  ]);
});

test('a new disc falls, and comes to rest where it would without animation', async () => {
  const boardAfter = (moves) => (
    <Board
      position={positionAfter('connect4', moves)}
      moves={split(moves)}
      space={{ width: 46, height: 20 }}
    />
  );
  const atRest = new TestApp(boardAfter('D')).text;
  const app = new TestApp(boardAfter(''), {});
  app.rerender(boardAfter('D'));
  expect(app.text).not.toBe(atRest);
  await app.see(atRest);
});
