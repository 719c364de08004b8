import { expect, test } from 'vitest';
import { fail, ok } from '../../src/common/result.ts';
import { positionAfter } from '../../src/games/games.ts';
import { QtpResponder } from '../../src/serve/qtp.ts';

/** Gives the answers to some commands, each without the empty line that must end it. */
async function answersTo(lines, choose = ({ position }) => ok(position.legalMoves()[0])) {
  const responder = new QtpResponder({ name: 'ada', games: ['quoridor'], choose });
  const answers = [];
  for (const line of lines) {
    const { value } = await responder.answer(line);
    expect(value.indexOf('\n\n')).toBe(value ? value.length - 2 : -1);
    answers.push(value.trimEnd());
  }
  return answers;
}

test.each([
  ['name', '= ada'],
  ['7 name # who is it?\r', '=7 ada'],
  ['# only a comment', ''],
  ['known_command\tgenmove', '= true'],
  ['known_command constructor', '= false'],
  ['12 resign', '?12 unknown command'],
  ['boardsize 9', '='],
  ['boardsize 7', '? unacceptable size'],
  ['boardsize', '? invalid syntax'],
  ['walls -1', '? invalid syntax'],
  ['playmove W E2', '='],
  ['playmove black e8', '='],
  ['playmove white e3', '? illegal move'],
  ['playmove white z20', '? illegal move'],
  ['playmove red e2', '? invalid syntax'],
  ['playmove white e3h', '? invalid syntax'],
  ['playwall white a9 v', '='],
  ['playwall white a1 horizontal', '? illegal move'],
  ['playwall white e2', '? invalid syntax'],
  ['genmove', '? invalid syntax'],
  ['undo', '? cannot undo'],
  ['winner', '= false'],
])('%j is answered with %j', async (line, answer) => {
  expect(await answersTo([line])).toEqual([answer]);
});

test('the bot sees the game that was set up, whoever began, and less what was taken back', async () => {
  const seen = [];
  const choose = ({ position, history }) => {
    seen.push(String(position), String(positionAfter(history)));
    return ok('c2v');
  };
  const setUp = ['walls 7', 'clear_board', 'playwall black e3 horizontal', 'playmove white e2'];
  const detour = ['playmove white d2', 'playmove black e8', 'undo 5', 'undo 0', 'undo 2'];
  const answers = await answersTo([...setUp, ...detour, 'genmove black', 'showboard'], choose);
  expect(answers.filter((answer) => answer.startsWith('?'))).toEqual(['? cannot undo']);
  expect(seen).toEqual(['e2,e9/e2h/7,6/2', 'e2,e9/e2h/7,6/2']);
  expect(answers.at(-2)).toBe('= c3 vertical');
  expect(answers.at(-1)).toMatch(/: 9 .* B .*: 2 .* W .*white walls: 7\nblack walls: 5$/s);
});

test('a bot sees at most ten walls a side', async () => {
  const seen = [];
  const choose = ({ history }) => {
    seen.push(String(positionAfter(history)));
    return ok('e8');
  };
  await answersTo(['walls 11', 'playwall white a3 h', 'genmove black'], choose);
  expect(seen).toEqual(['e1,e9/a2h/10,10/2']);
});

test('a won game has a winner and no more moves, until the board is cleared', async () => {
  const walk = [...'87654321'].map((row) => `playmove black d${row}`);
  const answers = await answersTo([
    ...['playmove black d9', ...walk],
    ...['winner', 'genmove white', 'playmove white e2', 'clear_board', 'winner', 'undo'],
  ]);
  expect(answers.slice(9)).toEqual([
    '= true black',
    '? the game is over',
    '? illegal move',
    '=',
    '= false',
    '? cannot undo',
  ]);
});

test("the bot's failure is no answer, and ends the serving", async () => {
  const responder = new QtpResponder({ name: 'ada', games: ['quoridor'], choose: () => fail('no net') });
  expect(await responder.answer('genmove white')).toMatchObject({ ok: false, reason: 'no net' });
});
