import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { jsonLines, onPty } from '../support/command.ts';
import { workshop } from './programs.ts';

const BROKEN = 'echo "SyntaxError: bad token" >&2; exit 1';

function withRoster(commands) {
  const shop = workshop();
  const roster = join(shop.folder, 'bots.csv');
  const rows = Object.entries(commands).map(([name, command]) => `${name}\t${command}`);
  writeFileSync(roster, ['name\tcommand', ...rows].join('\n'));
  return { ...shop, roster };
}

const checksIn = ({ stdout }) => jsonLines(stdout).filter(({ type }) => type === 'bot');

test('--check tells ready, slow and broken bots apart, and plays no event', async () => {
  const { finish, home, folder } = withRoster({
    ada: 'run:sh new/bot.sh',
    sleepy: 'run:sleep 1.2; sh new/bot.sh',
    typo: 'run:node typo.mjs',
    dies: 'run:sh new/bot.sh dies',
  });
  writeFileSync(join(folder, 'typo.mjs'), 'let x = ;');
  const outcome = await finish([
    'match',
    'connect4',
    '--roster',
    'bots.csv',
    '--start-time',
    1000,
    '--league',
    'club',
    '--check',
  ]);
  expect(checksIn(outcome)).toMatchObject([
    { name: 'ada', status: 'ready' },
    { name: 'sleepy', status: 'slow', cause: expect.stringMatching(/gets 1 s: give --start-time \d000$/) },
    { name: 'typo', status: 'broken', cause: expect.stringContaining('SyntaxError: Unexpected token') },
    { name: 'dies', status: 'broken', cause: expect.stringContaining('crashed with status 3') },
  ]);
  expect([outcome.status, outcome.error.message]).toEqual([
    1,
    '3 of 4 bots are not ready: sleepy, typo, dies',
  ]);
  expect(() => readFileSync(join(home, 'leagues/club/tournament.jsonl'))).toThrow('ENOENT');
});

test('--check plays on the --clock of the event', async () => {
  const { finish, folder } = workshop();
  const script =
    'clock) echo "$rest" >> clocks ;; go) [ -e late ] || sleep 1.2; touch late; set -- $rest; echo move $(($# % 7 + 1)) ;;';
  const bot = `run:while read -r word rest; do case $word in new) echo ready clock ;; ${script} esac; done`;
  const outcome = await finish(['match', 'connect4', bot, '--clock', '0.1+0', '--check']);
  expect(readFileSync(join(folder, 'clocks'), 'utf8')).toMatch(/^\d+ \d+ 0\n/);
  expect(outcome.bot).toMatchObject({
    status: 'slow',
    cause: expect.stringMatching(/give a longer --clock$/),
  });
});

const SANTORINI_BOT = `node ${resolve('examples/santorini-bot.mjs')} {host}:{port} {name}`;
const ARENA_BOT = `node ${resolve('examples/arena-bot.mjs')}`;

test.each([
  [['santorini', 'host'], `tcp:${SANTORINI_BOT}`],
  [['arena', 'grade', 'tic-tac-toe'], ARENA_BOT],
])('%j passes the check of a bot that works', async (words, command) => {
  const { status, stdout } = await withRoster({ 'ada l': command }).start([
    ...words,
    '--roster',
    'bots.csv',
    '--check',
  ]).exit;
  expect([status, stdout]).toEqual([0, expect.stringMatching(/^ready +ada l started in \d+ ms/)]);
});

test('a roster is graded into a gradebook, whose cells stay text', async () => {
  const { finish, folder } = withRoster({ '=typo': BROKEN, quits: 'echo SECRET >&2', ada: ARENA_BOT });
  const words = ['arena', 'grade', 'tic-tac-toe', '--roster', 'bots.csv', '--report', 'grades.csv'];
  const { status, gradebook, score } = await finish(words);
  const [typo, , ada] = gradebook.bots;
  expect([status, typo.score, ada.score > 0]).toEqual([0, 0, true]);
  expect(Object.values(ada.cases)).toEqual(score.battles.map((battle) => battle.score));
  const [header, first, second] = readFileSync(join(folder, 'grades.csv'), 'utf8').split('\n');
  expect(header).toBe(`Bot,Score,Max,${Object.keys(typo.cases)},First cause`);
  expect(first).toMatch(/^'=typo,0,100,(0,)+'=typo crashed.*SyntaxError: bad token/);
  expect(second).toMatch(/,quits quit[^.]*$/);
});

test.each([
  [['match', 'connect4', 'a=baseline', 'b=baseline'], `run:${BROKEN}`],
  [['santorini', 'host', '--port', '0', '--house', 'baseline,baseline'], `${BROKEN} # {port}`],
])('on a screen, %j asks before it begins without a bot', async (words, command) => {
  const app = onPty([...words, '--roster', withRoster({ typo: command }).roster]);
  await app.see('Enter plays without typo');
  await app.see('SyntaxError');
  app.send('\r');
  await app.see(/against|Moves ─/);
});
