import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkSetup, GAME_IDS, GAMES, setupOf, setupVersion } from '../../src/games/games.ts';
import { formatMoveList, parseMoveList } from '../../src/games/move-list.ts';
import { after } from '../../src/games/walk.ts';
import { anyGame, positionAfter, randomGame, split } from '../support/games.ts';

const FLAT = '0'.repeat(36);
const C4 = '......./......./......./......./...Y.../..RRY..';
const c4 = (...rows) => [...Array(6 - rows.length).fill('.......'), ...rows].join('/');
const factsOf = (position) => ({
  word: String(position),
  turn: position.turn,
  outcome: position.outcome,
  legal: position.legalMoves().toSorted(),
});

describe.each(GAME_IDS)('a position of %s', (game) => {
  const check = (property) => fc.assert(fc.property(anyGame(game), property), { numRuns: 40 });

  test('has the same moves, turn and outcome once it is printed and parsed, and so has the next', () => {
    check(({ position }) => {
      const parsed = GAMES[game].parse(String(position)).value;
      expect(parsed.ply).toBe(0);
      expect(factsOf(parsed)).toEqual(factsOf(position));
      for (const move of position.legalMoves().slice(-1))
        expect(factsOf(after(parsed, move))).toEqual(factsOf(after(position, move)));
    });
  });

  test('is read from our own picture', () => {
    check(({ position }) => {
      const { picture, sentences, symbols } = position.toText();
      const text = [...picture, '', ...sentences, `${symbols[position.turn]} to move`].join('\n');
      const { start, notices } = parseMoveList(text).value;
      expect(String(start)).toBe(String(position));
      expect(notices).toEqual([]);
    });
  });

  test('is exported with the moves that follow it', () => {
    check(({ moves }) => {
      const start = after(GAMES[game].start(), ...moves.slice(0, moves.length >> 1));
      const rest = moves.slice(start.ply);
      const list = parseMoveList(formatMoveList({ ...setupOf(start), moves: rest })).value;
      expect([String(list.start), list.moves, list.notices]).toEqual([String(start), rest, []]);
    });
  });

  test('is parsed or refused, whatever one character is changed to', () => {
    const word = String(randomGame(game, 1, 5).position);
    for (const at of [...word].keys())
      for (const character of ['', ...'/,.-049aXOR']) {
        const parsed = GAMES[game].parse([...word].with(at, character).join(''));
        if (parsed.ok) expect(factsOf(parsed.value).legal.length > 0).toBe(!parsed.value.outcome);
        else expect(parsed.reason).not.toMatch(/undefined|NaN/);
      }
  });
});

test.each([
  ['tic-tac-toe', 'NW NE C', 'O.X/.O./...'],
  ['connect4', 'C E D D', C4],
  ['quoridor', 'e2 e8 f6v c3h', 'e2,e8/c3h,f6v/9,9/1'],
  ['santorini', 'd2', `${FLAT}/2/d2/-`],
  ['santorini', 'd2 c2 b4 d4 b4a5a6', `1${FLAT.slice(1)}/2/a5,d2/c2,d4`],
])('%s after %s is %s', (game, moves, word) => {
  expect(String(positionAfter(game, moves))).toBe(word);
});

test.each([
  ['tic-tac-toe', 'XX./.../O..', /1 O and 2 X give nobody the move/],
  ['tic-tac-toe', 'OOO/XXX/...', /O has three in a row/],
  ['connect4', c4('R......', '.......'), /column A, row 2 floats/],
  ['connect4', c4('RR.....'), /nobody the move/],
  ['connect4', c4('YYY....', 'RRRR..Y'), /R has four in a row/],
  ['quoridor', 'e2,e8/c3h,c3v/9,9/1', /c3v crosses c3h/],
  ['quoridor', 'a1,e8/a1h,b1v/9,9/1', /a1 has no path to row 9/],
  ['quoridor', 'e2,e2/-/9,9/1', /both pawns stand on e2/],
  ['quoridor', 'e9,e1/-/9,9/1', /both pawns stand on their goal rows/],
  ['quoridor', 'e2,e8/-/11,9/1', /at most 10 walls/],
  ['santorini', `4${FLAT.slice(1)}/1/a6,b1/c1,d1`, /a6 stands on a dome/],
  ['santorini', `${FLAT}/1/a1,b1/b1,d1`, /two workers stand on b1/],
  ['santorini', `${FLAT}/1/a1,b1/-`, /in turn/],
  ['santorini', `${'4'.repeat(34)}00/1/-/-`, /no room/],
  ['santorini', `${FLAT}/1/pan:A1,B1/mortal:C1,D1`, /no god powers/],
  ['santorini', '011200121010210011000010/2/b4,d2/c2,d4', /24 heights/],
])('%s refuses %s', (game, word, reason) => {
  expect(GAMES[game].parse(word).reason).toMatch(reason);
  expect(parseMoveList(word).reason).toMatch(reason);
});

test('a worker on level 3 has won, whoever is to move', () => {
  for (const side of [1, 2])
    expect(GAMES.santorini.parse(`3${FLAT.slice(1)}/${side}/a6,b1/c1,d1`).value.outcome.winner).toBe('first');
});

test('a game checks its own options, and only a position or a newer option raises the version', () => {
  const setup = { game: 'quoridor', variant: { drawAtPly: 1 } };
  expect(checkSetup({ ...setup, variant: { stuckDraws: true } }).reason).toMatch(/no option "stuckDraws"/);
  expect(checkSetup({ ...setup, variant: { drawAtPly: -1 } }).reason).toMatch(/drawAtPly cannot be -1/);
  const start = checkSetup({ ...setup, from: 'e2,e8/-/0,0/2' }).value;
  expect(after(start, 'e7').outcome.winner).toBe('draw');
  expect([setup, setupOf(start)].map(setupVersion)).toEqual([1, 2]);
});

const rowsOf = (word, symbols, line) =>
  word
    .split('/')
    .map((row, index) =>
      line(
        [...row].map((cell) => symbols['.RYOX'.indexOf(cell)]),
        index,
      ),
    )
    .join('\n');
const drawn = (symbols, line) => rowsOf(C4, symbols, line);
const STATE =
  '["moveWorker","two",[[0,0,0,0,0,0],[0,1,2,0,0,0],[0,0,3,0,0,0],[0,0,0,0,0,0],[0,0,0,0,0,0],[0,0,0,0,0,0]],["one",[1,2,4,4]],["two",[0,5,5,0]]]';
const UCI = `${'b,'.repeat(12)}x,b,b,b,b,b,x,o,b,b,b,b,o${',b'.repeat(17)},draw`;

test.each([
  [drawn(' XO', (cells) => `|${cells.join('|')}|`), C4, /X as the side that moved first/],
  [` 1 2 3 4 5 6 7\n${drawn(' XO', (cells) => `|${cells.join('|')}|`)}\n+-------------+`, C4, /X as/],
  [
    `${drawn(' RY', (cells, at) => `${6 - at} │ ${cells.join(' │ ')} │\r\n  ├───┼───┤`)}\n A B C D E F G`,
    C4,
    /^$/,
  ],
  [`${drawn('-xo', (cells) => cells.join(' '))}\n-------------\n0 1 2 3 4 5 6`, C4, /X as/],
  [`My game\n${drawn('.RY', (cells) => cells.join(''))}`, C4, /skipped line 1/],
  [drawn('ORY', (cells) => cells.join(' ')), C4, /^$/],
  [drawn(' XO', (cells) => `[${cells.join('][')}]`), C4, /X as/],
  [drawn(['', 'R', 'Y'], (cells) => cells.join(',')), C4, /^$/],
  [`[${drawn('012', (cells) => ` [${cells.join('. ')}.]`)}]`, C4, /1 as/],
  [`[${drawn('012', (cells) => `[${cells.join(', ')}],`)}]`, C4, /1 as/],
  [`[${drawn('012', (cells) => `[${cells}]`).replaceAll('\n', ',')}]`, C4, /1 as/],
  [`${drawn([...'⚪🔴🟡'], (cells) => cells.join(''))}\n1️⃣2️⃣3️⃣4️⃣5️⃣6️⃣7️⃣`, C4, /^$/],
  [drawn([...'⚪🔴🔵'], (cells) => cells.join(' ')), C4, /^$/],
  [`${drawn('.YR', (cells) => cells.join(' '))}\nYellow to move`, C4, /Y as .*, which is R here/],
  [UCI, C4, /UCI/],
  [`My puzzle\n${C4}`, C4, /skipped "My puzzle"/],
  [' X |   | O\n---+---+---\n   | X |\n---+---+---\n   |   |', 'O.X/.O./...', /X as .*, which is O here/],
  ['1 | 2 | 3\n4 | X | 6\n7 | 8 | 9', '.../.O./...', /X as/],
  ['    1   2   3\na | O | - | X |\nb | - | - | - |\nc | - | - | - |', 'O.X/.../...', /O as the side/],
  ["O_X\n___\n___\nX's turn", 'X.O/.../...', /X as/],
  [STATE, `${'0'.repeat(18)}023000010000000000/2/b3,e5/a6,f1`, /^$/],
  [`${FLAT}/2/mortal:B4,D2/mortal:C2,D4`, `${FLAT}/2/b4,d2/c2,d4`, /^$/],
  [
    positionAfter('quoridor', 'e2 c3h f6v').toText().picture.join('\n'),
    'e2,e9/c3h,f6v/9,9/2',
    /walls left.*B is to move/,
  ],
])('a board in hand is read:\n%s', (text, word, notice) => {
  const { value, reason } = parseMoveList(text);
  expect(reason).toBeUndefined();
  expect([String(value.start), value.moves]).toEqual([word, []]);
  expect(value.notices.join()).toMatch(notice);
});

test.each([
  [drawn('.RY', (cells) => cells.join(' ')).slice(14), /5 rows/],
  [drawn('.RY', (cells, at) => cells.slice(at === 2 ? 1 : 0).join(' ')), /line 3 is not a row of 7/],
  [drawn('.XX', (cells) => cells.join(' ')), /4 X .* nobody the move/],
  [`${UCI}\n${UCI}`, /2 rows of the UCI/],
  [`C E\n${C4}`, /moves stand before it/],
  ['X . .\n. . .\n. . .\nX to move', /X is said to move/],
  [UCI.slice(2), /this one has 41/],
  [STATE.replace('moveWorker', 'build'), /mid-turn/],
  [STATE.replace('"one"', '"two"'), /just one side/],
  [STATE.replace('[1,2,4,4]', '[1,2,4,9]'), /"e10" is not a field/],
])('a faulty board is refused:\n%s', (text, reason) => {
  expect(parseMoveList(text).reason).toMatch(reason);
});

test('moves follow a position, however they are numbered, and digits in rows are still moves', () => {
  for (const moves of ['SE N W', '1... SE 2. N W', '1. SE N 2. W'])
    expect(parseMoveList(`O.X/.O./... ${moves}`).value.moves).toEqual(split('SE N W'));
  expect(parseMoveList('1 2 1\n1 2 2\n2 1 1', 'connect4').value.moves).toHaveLength(9);
  expect(parseMoveList('O.X/.O./...', 'connect4').reason).toMatch(/of Tic-Tac-Toe, not Connect 4/);
});
