import { readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, test, vi } from 'vitest';
import { APP } from '../../scripts/pty.ts';
import { unwrap } from '../../src/cli/errors.ts';
import { resultLine } from '../../src/cli/printers.ts';
import { OK } from '../../src/common/result.ts';
import { parseRecord } from '../../src/records/format.ts';
import { findJournal } from '../../src/tournament/find-journal.ts';
import { csvReport, markdownReport } from '../../src/tournament/report.ts';
import { fileWith, jsonLines, run, tableflip } from '../support/command.ts';
import { freePort } from '../support/ports.ts';
import { isRunning } from '../support/processes.ts';
import { until } from '../support/session.ts';
import { Bot, HABIT_BOT, santorini, startHost } from './support.ts';

const command = (name, habit = 'none', pids = '') =>
  `"${process.execPath}" "${HABIT_BOT}" {port} ${name} ${habit} ${pids}`;
const pidsIn = (file) => readFileSync(file, 'utf8').trim().split('\n').map(Number);
const flagsFor = (...bots) => bots.flatMap((bot) => ['--bot', bot]);

async function outcome({ exit }) {
  const { status, stdout, stderr } = await exit;
  const lines = jsonLines(stdout);
  const results = lines.filter(({ type }) => type === 'result');
  const forfeitsOf = (name) =>
    results.flatMap(({ forfeit, players }) => (players[forfeit?.seat] === name ? forfeit : []));
  return {
    status,
    stderr,
    lines,
    results,
    forfeitsOf,
    standings: lines.find(({ type }) => type === 'standings')?.standings,
  };
}

const host = (...flags) => santorini('host', '--port', 0, '--json', '--max-turns', 2, ...flags);

test('bots that crash, hang, quit or ignore SIGTERM are started again as needed, and none is left', async () => {
  const [pids, report] = [fileWith(''), fileWith('', 'report.md')];
  const bots = ['crash', 'hang', 'onegame', 'stubborn'].map(
    (habit) => `${habit}=${command('same', habit, pids)}`,
  );
  const { status, stderr, forfeitsOf, standings } = await outcome(
    host('--move-time', 1500, '--report', report, ...flagsFor(...bots)),
  );
  expect(status).toBe(0);
  expect([...forfeitsOf('onegame'), ...forfeitsOf('stubborn')]).toEqual([]);
  expect(forfeitsOf('crash').slice(-2)).toMatchObject(
    Array(2).fill({ cause: 'crashed', output: ['cannot move'] }),
  );
  expect(forfeitsOf('hang').slice(-2)).toMatchObject(Array(2).fill({ cause: 'time' }));
  expect(stderr).toContain('crash crashed with status 3. It last printed: cannot move');
  expect(standings[0]).toMatchObject({ score: 2.5, elo: expect.any(Number) });
  expect(readFileSync(report, 'utf8')).toContain('stubborn');
  expect(pidsIn(pids).filter(isRunning)).toEqual([]);
});

test('a bot that cannot start or never connects is named, and the others play on under their own names', async () => {
  const bots = [
    'typo=no-such-program {port}',
    `idle=${command('x', 'absent')}`,
    command('ada'),
    command('ada'),
  ];
  const { status, stderr, standings } = await outcome(host('--start-time', 3000, ...flagsFor(...bots)));
  expect(status).toBe(0);
  expect(stderr).toMatch(/typo cannot start: its command was not found.*idle did not connect within 3 s/s);
  expect(Object.fromEntries(standings.map(({ name, score }) => [name, score]))).toEqual({
    ada: 0.5,
    'ada-2': 0.5,
    typo: 0,
    idle: 0,
  });
});

test('a bot that connects and then quits without a name is not said to have never connected', async () => {
  const command = `node -e 'net.connect({port}, "127.0.0.1").end().resume()'`;
  const { session } = await startHost({ expected: 2, house: ['baseline'], bots: [{ name: 'ada', command }] });
  await until(session, () => session.notices.items[0]);
  expect(session.notices.items[0]).toContain('ada quit before its name was accepted');
});

test('a bot with its port written into it is recognised on the main port', async () => {
  const file = fileWith('');
  const bot = command('own-name', 'onegame').replace('{port}', `"$(cat "${file}")"`);
  const { matches, session } = await startHost({
    expected: 2,
    house: ['baseline'],
    paceMs: undefined,
    rules: { games: 2, maxTurns: 1 },
    bots: [{ name: 'ada', command: bot }],
    announce: async (address) => {
      writeFileSync(file, String(address.port));
      return OK;
    },
  });
  await session.lifetime.over;
  expect(matches.map(({ players, result }) => [players.first, result.winner])).toEqual([
    ['Baseline', 'draw'],
    ['ada', 'draw'],
  ]);
});

test('a journal holds no command, so --resume takes them again', async () => {
  const { lines } = await outcome(host('--house', 'baseline', '--bot', command('ada')));
  const path = unwrap(findJournal(lines[0].tournament));
  const [header] = readFileSync(path, 'utf8').split('\n');
  expect(header).not.toContain('habit-bot');
  writeFileSync(path, `${header}\n`);
  expect(await host('--resume', dirname(path), '--bot', command('bob')).exit).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('one of ada'),
  });
  expect((await outcome(host('--resume', dirname(path), '--bot', command('ada')))).results).toMatchObject([
    { winner: 'draw' },
  ]);
});

/** A tournament of two bots that the host runs, cut short before its first result. */
async function unfinishedTournament() {
  const bots = flagsFor(`it's=${command('ada')}`, command('bob'));
  const [listening] = (await outcome(host('--port', await freePort(), ...bots))).lines;
  const path = unwrap(findJournal(listening.tournament));
  writeFileSync(path, `${readFileSync(path, 'utf8').split('\n')[0]}\n`);
  return listening;
}

test.skipIf(process.platform === 'win32')(
  'the command to go on starts the same bots on the same port',
  async () => {
    const { resume, port } = await unfinishedTournament();
    const shell = run(
      'sh',
      '-c',
      `${resume?.replace('tableflip', 'exec "$0" "$1"')} --json`,
      process.execPath,
      APP,
    );
    const { lines, results, stderr } = await outcome(shell);
    expect([lines[0]?.port, results], stderr).toMatchObject([port, [{ winner: 'draw' }]]);
  },
);

test('a resumed host names the bots whose --bot is missing', async () => {
  const { tournament } = await unfinishedTournament();
  const { printed } = host('--resume', tournament, '--bot', command('bob'));
  await vi.waitFor(() => expect(printed.stderr).toMatch(/^tableflip: waiting for it's, .*--bot/), 10_000);
});

test('match plays one program against itself, side by side, and restarts one that crashes', async () => {
  const pids = fileWith('');
  const players = ['onegame', 'onegame', 'crash'].map(
    (habit, index) => `p${index}=tcp:${command('same', habit, pids)}`,
  );
  const { status, results, forfeitsOf } = await outcome(
    tableflip(
      'match',
      'santorini',
      ...players,
      '--json',
      '--concurrency',
      2,
      '--opening-plies',
      4,
      '--max-plies',
      6,
    ),
  );
  expect([status, results.length]).toEqual([0, 6]);
  expect(forfeitsOf('p2').map(({ cause }) => cause)).toEqual(Array(4).fill('crashed'));
  expect(results.filter(({ winner }) => winner === 'draw')).toHaveLength(2);
  expect(pidsIn(pids).filter(isRunning)).toEqual([]);
});

test('a person takes a bot over in mid-turn and hands it back, and the standings say so', async () => {
  const host = await startHost({
    expected: 2,
    takeOver: 'ada',
    record: true,
    rules: { maxTurns: 3, opening: { plies: 4, seed: 1 } },
  });
  const ada = await host.seat('ada');
  let held = '';
  ada.play((answer, [status]) => {
    if (status === 'build' && !held) held = `${answer}\n`;
    else ada.send(`${answer}\n`);
  });
  const bob = new Bot(host.port, 'bob').play();
  await ada.next(([status]) => status === 'build');
  const [match] = host.matches;
  const [seat] = host.session.seats.of(match);
  expect([seat.mode, seat.modes]).toEqual(['bot', ['bot', 'manual', 'assist', 'auto']]);
  seat.setMode('manual');
  expect(match.clocks.first).toBeUndefined();
  ada.send(held);
  unwrap(seat.play(match.position.legalMoves()[0]));
  await until(match, () => match.plies.length === 6);
  seat.setMode('bot');
  await bob.closed;
  expect(match.plies.slice(4).map(({ by }) => by)).toEqual(['person', 'bot', 'bot']);
  expect([...ada.remarks, ...bob.remarks]).toEqual([]);
  expect(bob.messages.filter(([status, turn]) => status === 'build' && turn === 'ada')).toHaveLength(2);
  expect(host.report.standings.map(({ name, helped = 0 }) => [name, helped])).toEqual([
    ['ada', 1],
    ['bob', 0],
  ]);
  expect(match.result.helped).toEqual(['first']);
  expect(parseRecord(readFileSync(match.record, 'utf8')).value.result.helped).toEqual(['first']);
  expect(resultLine(match)).toMatch(/\(ada had help\)\.$/);
  expect(host.report.standings[0].helpedGames).toEqual([{ opponent: 'bob', game: 1 }]);
  expect(markdownReport('Cup', host.report)).toContain(
    '| ada |  | \\*0.5 |\n| bob | \\*0.5 |  |\n\n\\* ada had help in game 1 against bob.',
  );
  expect(csvReport(host.report)).toMatch(/Helped,Helped games,.*\nada,.*,1,game 1 against bob,,0.5\n/);
});
