import { appendFileSync, cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { unwrap } from '../../src/cli/errors.ts';
import { seededRandom } from '../../src/engines/random.ts';
import { leagueFolder } from '../../src/tournament/find-journal.ts';
import { League, leagueView } from '../../src/tournament/league.ts';
import { ANCHOR, addToHistory, openLeague } from '../../src/tournament/league-file.ts';
import { scoreOfElo } from '../../src/tournament/statistics.ts';
import { freshHome, jsonLines } from '../support/command.ts';
import { CENTRE, LEFT, workshop } from './programs.ts';

const LEAGUE = ['match', 'connect4', '--roster', 'bots.csv', '--league', 'club', '--concurrency', 1];

/** So slow that no load on the machine lets it be in time. */
const VERY_SLOW = 'export DELAY=600';

function club() {
  const shop = workshop();
  const enter = (...names) =>
    writeFileSync(
      join(shop.folder, 'bots.csv'),
      ['name,command,folder', ...names.map((name) => `${name},run:sh bot.sh,${name}`)].join('\n'),
    );
  const results = () => {
    const [league, all] = [unwrap(openLeague('club')), []];
    unwrap(league.forEachResult((result) => all.push(result)));
    return all;
  };
  return { ...shop, enter, results };
}

const playersIn = ({ stdout }) =>
  jsonLines(stdout).flatMap(({ type, players }) => (type === 'result' ? [Object.values(players)] : []));
const rowOf = ({ standings }, name) => standings.standings.find((row) => row.name === name);

test('three evenings of a league play each game once, and lose none', async () => {
  const { folder, write, enter, finish, killAfter, results } = club();
  write('slow/engine.sh', LEFT);
  writeFileSync(join(folder, 'slow/bot.sh'), 'sleep "$DELAY" 2>/dev/null; exec sh engine.sh');
  mkdirSync(join(folder, 'broken'));
  writeFileSync(join(folder, 'broken/bot.sh'), 'echo "SyntaxError: bad token" >&2; exit 1');
  enter('new', 'old', 'slow', 'broken');
  const first = await finish(
    [...LEAGUE, '--start-time', 1500, '--concurrency', 8, '--report', 'report.csv'],
    VERY_SLOW,
  );
  expect(first.status).toBe(0);
  expect(playersIn(first)).toHaveLength(6);
  expect(first.standings).toMatchObject({ league: 'club', absent: ['slow', 'broken'], openGames: 14 });
  expect(rowOf(first, 'baseline').elo).toBe(0);
  expect(readFileSync(join(folder, 'report.csv'), 'utf8')).toMatch(/^broken,.*SyntaxError: bad token/m);

  const rerun = await finish([...LEAGUE, '--start-time', 100, '--concurrency', 8], VERY_SLOW);
  expect([rerun.status, playersIn(rerun)]).toEqual([0, []]);

  // One is repaired, one gets its time and one comes late. The evening is cut short, and goes on.
  write('broken/bot.sh', 'B C D E F G A');
  write('late/bot.sh', 'G F E D C B A');
  enter('late', 'broken', 'slow', 'old', 'new');
  await killAfter(3, LEAGUE);
  const beforeKill = results();
  appendFileSync(join(leagueFolder('club'), 'tournament.jsonl'), '{"type":"result","fir');
  const second = await finish(LEAGUE, 'export DELAY=1');
  expect(playersIn(second)).toHaveLength(30 - beforeKill.length);
  expect(results().slice(0, beforeKill.length)).toEqual(beforeKill);

  // One has changed, and one has left.
  write('old/bot.sh', CENTRE);
  enter('new', 'old', 'late', 'broken');
  const third = await finish(LEAGUE);
  expect(playersIn(third).map((pair) => pair.includes('old'))).toEqual(Array(8).fill(true));
  expect(rowOf(third, 'slow')).toBeUndefined();
  expect([rowOf(third, 'old').version, rowOf(third, 'new').version]).toEqual([2, 1]);

  // Each pair of versions has had one game from each seat.
  const seats = results().map(({ first, second }) => `${first} ${second}`);
  expect([seats.length, new Set(seats).size]).toEqual([38, 38]);
  expect(readdirSync(leagueFolder('club'))).toEqual(
    expect.arrayContaining(results().map(({ record }) => record)),
  );

  const again = await finish(LEAGUE);
  expect([playersIn(again), again.standings]).toEqual([[], third.standings]);
  expect(unwrap(openLeague('club')).ratings.map(({ results }) => results)).toEqual([6, 30, 38]);
  expect(playersIn(await finish([...LEAGUE, '--games', 3]))).toHaveLength(10);
});

test('a league refuses other rules and a second run at once', async () => {
  const { start, finish } = club();
  const words = ['match', 'santorini', 'bob=baseline', '--league', '../a b'];
  const running = start([...words, '--size', 5, '--time', 50, '--games', 100_000, '--json']);
  await running.played(1);
  const [second, other] = await Promise.all([finish(words), finish([...words, '--size', 6, '--time', 60])]);
  expect(second.error.message).toContain(`process ${running.child.pid} is still`);
  expect(other.error.message).toBe(
    'this league began with --size 5 and --time 50: leave --size and --time out',
  );
  expect(jsonLines(running.printed.stdout).find(({ type }) => type === 'result').from).toMatch(/^0{25}\//);
});

test("a league's name stays within the folder of the leagues", () => {
  const home = freshHome();
  const names = ['club', '..', '../club', 'a/b', 'a\\b', 'con', '联赛', '联盟', 'x'.repeat(500)];
  expect(new Set(names.map((name) => dirname(leagueFolder(name))))).toEqual(new Set([join(home, 'leagues')]));
  expect(new Set(names.map(leagueFolder)).size).toBe(names.length);
  expect(leagueFolder('Club')).toBe(leagueFolder('club'));
});

test('a league of version 3 opens whole, and a damaged or newer one is refused', () => {
  freshHome();
  const path = join(leagueFolder('club'), 'tournament.jsonl');
  cpSync('test/fixtures/league-v3.jsonl', path);
  const saved = unwrap(openLeague('club'));
  const { standings, gamesDone } = unwrap(leagueView(saved));
  expect(saved.versions.map(({ name }) => name)).toEqual(['baseline', 'ada', 'bob', 'ada']);
  expect([gamesDone, standings.find(({ name }) => name === 'ada').version]).toEqual([6, 2]);
  expect(standings.map(({ elo }) => elo).sort()).toEqual(
    saved.ratings[1].players.map(({ elo }) => elo).sort(),
  );

  const text = readFileSync(path, 'utf8');
  writeFileSync(path, `${text}{"type":"result","first":0,"second":9,"game":1,"winner":"draw","reason":""}\n`);
  expect(leagueView(unwrap(openLeague('club'))).reason).toContain(`line ${text.split('\n').length} of`);
  writeFileSync(path, text.replace('"version":3', '"version":99'));
  expect(openLeague('club').reason).toContain('newer version');
});

/** Plays a league's evenings by chance, between players with these true ratings, and gives each evening's ratings. */
function simulate(evenings, games, random) {
  const results = [];
  const forEachResult = (onResult) => ({ ok: true, value: results.forEach(onResult) });
  const saved = { name: 'club', versions: [], fields: [], ratings: [], forEachResult };
  const write = (line) => (line.type === 'result' ? results.push(line) : addToHistory(saved, line));
  return evenings.map((bots) => {
    const field = [{ ...ANCHOR, elo: 0 }, ...bots];
    const league = unwrap(League.open(saved, field, games));
    league.begin({ write }, { game: 'connect4' });
    for (const [first, a] of field.entries())
      for (const [second, b] of field.slice(0, first).entries())
        for (let game = 1; game <= games; game++) {
          if (league.table.isDone([first, second], game)) continue;
          league.add({
            first,
            second,
            game,
            winner: random() < scoreOfElo(a.elo - b.elo) ? 'first' : 'second',
          });
        }
    league.end();
    return league.ratings(true).slice(1);
  });
}

test.each([
  ['is near the anchor', 0],
  ['always beats the anchor', 2000],
])('where half of a field that %s changes, the others keep their ratings', (_, level) => {
  const random = seededRandom(1);
  const bots = (prefix, from) =>
    Array.from({ length: 6 }, (_, index) => ({
      name: prefix + index,
      player: 'run',
      elo: level + from + 600 * random(),
    }));
  const pairs = Array.from({ length: 20 }, () => {
    const stay = bots('stay', 0);
    // The newcomers are 800 stronger, which would take 400 off a rating against the field's mean.
    const [before, after] = simulate(
      [
        [...stay, ...bots('old', 0)],
        [...stay, ...bots('new', 800)],
      ],
      4,
      random,
    );
    return stay.map((_, index) => [before[index], after[index]]);
  }).flat();
  for (const [before, { elo }] of pairs) expect(elo > before.eloLow && elo < before.eloHigh).toBe(true);
  const drift = pairs.reduce((total, [before, after]) => total + after.elo - before.elo, 0) / pairs.length;
  expect(Math.abs(drift)).toBeLessThan(30);
});
