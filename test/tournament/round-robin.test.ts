import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import * as z from 'zod/mini';
import { unwrap } from '../../src/cli/errors.ts';
import { fail, ok } from '../../src/common/result.ts';
import { GAMES } from '../../src/games/games.ts';
import { BUILT_IN_PLAYERS } from '../../src/match/built-in-players.ts';
import { Match } from '../../src/match/match.ts';
import { Referee } from '../../src/match/referee.ts';
import { CrossTable } from '../../src/tournament/cross-table.ts';
import { journalIn } from '../../src/tournament/find-journal.ts';
import { loadTournament, openJournal } from '../../src/tournament/journal.ts';
import { journalVersion } from '../../src/tournament/journal-format.ts';
import { RoundRobin } from '../../src/tournament/round-robin.ts';
import { jsonLines } from '../support/command.ts';
import { openSession, until } from '../support/session.ts';

const SCHEMA = {
  entrants: z.array(z.object({ name: z.string(), seed: z.int() })),
  rules: z.object({ games: z.int(), game: z.string() }),
};
const ENTRANTS = ['ada', 'bob', 'cy'].map((name, seed) => ({ name, seed }));
const RULES = { games: 2, game: 'connect4' };

const baseline = ({ seed }) => BUILT_IN_PLAYERS.baseline({ seed });
const silent = { mover: 'bot', chooseMove: () => new Promise(() => {}) };

function refereeFor(session, { game = 'tic-tac-toe', names, first, second, moveMs = 30_000 }) {
  const match = new Match({ id: 'test', game, source: 'tournament', players: names });
  const occupants = { first: { kind: 'player', player: first }, second: { kind: 'player', player: second } };
  return new Referee(session, { match, occupants, moveMs });
}

/** A Connect 4 round robin with a journal. `replace` may give a game of its own in place of a scheduled one. */
function startTournament({ saved, replace = () => undefined } = {}) {
  const seen = openSession('many', { record: true });
  const { session } = seen;
  const { entrants = ENTRANTS, rules = RULES, table = new CrossTable(entrants.length) } = saved ?? {};
  const journal = unwrap(openJournal(session, saved));
  onTestFinished(() => journal.close());
  journal.begin(entrants, rules);
  const roundRobin = new RoundRobin(session, {
    entrants: entrants.map((entrant) => ({ ...entrant, isPresent: true })),
    gamesPerPairing: rules.games,
    table,
    journal,
    createGame: (scheduled) => {
      const { first, second } = scheduled;
      const names = { first: first.name, second: second.name };
      const players = { first: baseline(first), second: baseline(second) };
      return replace(scheduled, session) ?? refereeFor(session, { game: rules.game, names, ...players });
    },
  });
  const lines = () => jsonLines(readFileSync(journalIn(journal.folder), 'utf8'));
  return { ...seen, journal, lines, roundRobin, final: roundRobin.play() };
}

test('everyone meets everyone from both seats, and the view and the journal follow each result', async () => {
  const { session, matches, lines, final } = startTournament();
  const shown = [];
  session.matches.subscribe(({ match }) => match.result && shown.push(session.tournament.view.gamesDone));
  const view = await final;

  const seatings = matches.map(({ players }) => `${players.first} ${players.second}`);
  expect(seatings.sort()).toEqual(['ada bob', 'ada cy', 'bob ada', 'bob cy', 'cy ada', 'cy bob']);
  for (const { result, position } of matches) expect(result).toEqual(position.outcome);
  expect(shown).toEqual([1, 2, 3, 4, 5, 6]);
  expect(view).toMatchObject({ phase: 'finished', round: 3, rounds: 3, gamesDone: 6, games: 6 });
  expect(view.standings.reduce((sum, { score }) => sum + score, 0)).toBe(6);
  expect(lines()).toMatchObject([
    { type: 'tournament', version: 1, players: ENTRANTS, terms: RULES },
    ...matches.map(({ result }) => ({ type: 'result', ...result })),
    { type: 'end' },
  ]);
});

test('a stopped tournament resumes with its own rules, and plays the interrupted game again', async () => {
  const stopped = startTournament({
    replace: ({ round, number }, session) =>
      round === 2 && number === 2 ? refereeFor(session, { first: silent, second: silent }) : undefined,
  });
  await until(stopped.session, () => stopped.matches[3]?.status === 'live');
  stopped.roundRobin.stop();
  expect(await stopped.final).toBeUndefined();
  expect(stopped.matches[3].result).toBeUndefined();
  stopped.journal.close();

  const saved = unwrap(loadTournament(stopped.journal.name, SCHEMA));
  expect(saved).toMatchObject({ entrants: ENTRANTS, rules: RULES, hasEnded: false, table: { gamesDone: 3 } });
  const resumed = startTournament({ saved });
  expect(await resumed.final).toMatchObject({ gamesDone: 6 });
  expect(resumed.matches.map(({ game }) => game)).toEqual(Array(3).fill('connect4'));
  expect(resumed.lines().map(({ game }) => game)).toEqual([undefined, 1, 2, 1, 2, 1, 2, undefined]);
});

test('a game that ends with no result is scheduled again', async () => {
  const scheduled = [];
  const noResult = { play: async () => {} };
  const { final } = startTournament({
    replace: (game) => (scheduled.push(game) === 2 ? noResult : undefined),
  });
  expect(await final).toMatchObject({ gamesDone: 6 });
  expect(scheduled).toHaveLength(7);
  expect(scheduled[2]).toEqual(scheduled[1]);
});

test.each([
  ['the opponent ran out of time', silent.chooseMove, 10],
  ['it crashed', async () => fail('it crashed')],
  [expect.stringMatching(/^the opponent made an illegal move: "Z"/), async () => ok('Z')],
])('a player forfeits with the reason %s', async (reason, chooseMove, moveMs = undefined) => {
  const { session, matches } = openSession();
  const results = [];
  const referee = refereeFor(session, { first: { mover: 'bot', chooseMove }, second: silent, moveMs });
  await referee.play((result) => results.push(result));
  expect(results).toMatchObject([{ winner: 'second', reason }]);
  expect(matches[0].result).toEqual(results[0]);
});

test("a game's newer option raises the version of either kind of journal", () => {
  const { options } = GAMES.santorini;
  options.later = { since: 3 };
  onTestFinished(() => void delete options.later);
  const versionsWith = (variant) =>
    ['host', 'match'].map((kind) => journalVersion(kind, { game: 'santorini', variant }));
  expect([versionsWith({ stuckDraws: true }), versionsWith({ later: true })]).toEqual([
    [1, 2],
    [4, 4],
  ]);
});

test('a cross table counts 100,000 games between two players', () => {
  const table = new CrossTable(2);
  for (let game = 0; game < 100_000; game++) table.add([0, 1], 'first');
  expect(table.standings(ENTRANTS.slice(0, 2))[0]).toMatchObject({ wins: 100_000, losses: 0 });
});
