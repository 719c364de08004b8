import { describe, expect, onTestFinished, test } from 'vitest';
import { Match } from '../../src/match/match.ts';
import { SeatController } from '../../src/match/seat-controller.ts';
import { Playback } from '../../src/tournament/playback.ts';
import { openSession } from '../support/session.ts';
import { FIRST_WINS, InstantTournament, SECOND_WINS } from '../support/tournament.ts';

/** A playback that stops before the first move of the first game, as the screen's does. */
function watch() {
  const { session, pool } = openSession();
  const playback = new Playback(session);
  onTestFinished(() => playback.close());
  const { shown } = playback;
  const stop = shown.matches.onAdded((match) => {
    stop();
    playback.moveTo({ match, ply: 0 });
  });
  const goTo = (index, ply) => playback.moveTo({ match: [...shown.matches].at(index), ply });
  return { session, pool, playback, shown, goTo };
}

/** The most naive reader there can be: it follows every field, private ones too, and writes down what it finds. */
function readAll(value, seen = new Set()) {
  if (typeof value !== 'object' || !value) return typeof value === 'function' ? undefined : value;
  if (seen.has(value)) return undefined;
  seen.add(value);
  if (Symbol.iterator in value) return [...value].map((item) => readAll(item, seen));
  return Object.entries(value).map(([key, field]) => [key, key === 'version' || readAll(field, seen)]);
}
const readSession = (session) => JSON.stringify(readAll({ ...session, view: session.tournament.view }));

/** Without the order of ties, the ratings and the conduct, which a playback leaves out. */
const resultsIn = ({ gamesDone, standings }) => ({
  gamesDone,
  players: Object.fromEntries(
    standings.map(({ name, score, wins, draws, losses, against }) => {
      const points = Object.fromEntries(standings.map((other, index) => [other.name, against[index]]));
      return [name, { score, wins, draws, losses, points }];
    }),
  ),
});

test('a reader of everything cannot tell apart two tournaments that differ in what is still to come', () => {
  const [a, b] = [FIRST_WINS, SECOND_WINS].map((moves) => {
    const { session, pool, shown, goTo, playback } = watch();
    // A bot's seat leads to the whole game.
    session.matches.onAdded((match) =>
      session.seats.add(SeatController.forPerson(match, 'first', {}, { pool, mode: 'bot' }, ['bot'])),
    );
    new InstantTournament(session).playAll(moves);
    goTo(0, 4);
    const early = readSession(shown);
    playback.moveTo(undefined);
    return { early, late: readSession(shown) };
  });
  expect(a.early).toEqual(b.early);
  expect(a.early).toContain('move E');
  expect(a.early).not.toMatch(/won|trouble|is over|strongest/);
  for (const text of ['has won', 'I won round 3', 'trouble in round 3', 'is over', 'strongest'])
    expect(a.late).toContain(text);
});

test('what has been shown stays, when the spectator goes back', () => {
  const { session, shown, goTo } = watch();
  new InstantTournament(session).playAll(FIRST_WINS);
  goTo(2, 3);
  const read = () => [shown.tournament.view.gamesDone, [...shown.matches].map(({ plies }) => plies.length)];
  expect(read()).toEqual([2, [7, 7, 3, 3, 0, 0]]);
  goTo(0, 1);
  expect(read()).toEqual([2, [7, 7, 3, 3, 0, 0]]);
});

describe("the shown table is the tournament's own as it was", () => {
  test('in a resumed tournament', () => {
    const { session, shown, goTo } = watch();
    const tournament = new InstantTournament(session);
    tournament.table.add([0, 3], 'draw');
    tournament.table.add([1, 2], 'second');
    const tables = [2, 3].map((round) => {
      tournament.startRound(round);
      const before = resultsIn(session.tournament.view);
      tournament.playRound(FIRST_WINS);
      return before;
    });
    expect(resultsIn(shown.tournament.view)).toEqual(tables[0]);
    goTo(2, 0);
    expect(resultsIn(shown.tournament.view)).toEqual(tables[1]);
  });

  test('with 64 players, though the session has dropped most of their games', () => {
    const { session, shown, goTo } = watch();
    const tournament = new InstantTournament(session, { players: 64 });
    const tables = [];
    for (let round = 1; round <= 12; round++) {
      tournament.startRound(round);
      tables.push(resultsIn(session.tournament.view));
      tournament.playRound(round % 3 ? FIRST_WINS : SECOND_WINS);
    }
    expect([shown.tournament.view.gamesDone, shown.matches.size]).toEqual([0, 200]);
    goTo(-1, 6);
    expect(resultsIn(shown.tournament.view)).toEqual(tables.at(-1));
    goTo(-1, 8);
    expect(resultsIn(shown.tournament.view)).toEqual(resultsIn(session.tournament.view));
  });

  test('for a spectator who joins late, and is sent the games before the standings', () => {
    const server = new InstantTournament(openSession().session);
    const { session, shown, goTo } = watch();
    const sendRound = (round) => {
      server.startRound(round);
      for (const game of server.playRound(FIRST_WINS)) {
        const match = new Match(game);
        session.matches.add(match);
        match.begin();
        for (const move of game.moves) match.play(move, 'bot');
        match.finish(game.result);
      }
      const { view } = server.session.tournament;
      session.tournament.setSource(() => view);
      return resultsIn(view);
    };
    const tables = [1, 2, 3].map(sendRound);
    expect(resultsIn(shown.tournament.view)).toEqual(tables[0]);
    goTo(4, 0);
    expect(resultsIn(shown.tournament.view)).toEqual(tables[1]);

    // Another process takes over the address.
    session.tournament.setSource(undefined);
    expect([shown.tournament.view, shown.matches.size]).toEqual([undefined, 0]);
  });

  test('for a spectator who last heard of the lobby', () => {
    const { session, shown } = watch();
    const lobby = { phase: 'lobby', round: 0, rounds: 0, gamesDone: 0, games: 0, standings: [] };
    session.tournament.setSource(() => lobby);
    const tournament = new InstantTournament(session);
    tournament.playRound(FIRST_WINS);
    tournament.startRound(2);
    const { gamesDone, games, standings } = shown.tournament.view;
    expect([gamesDone, games, standings.map(({ score }) => score)]).toEqual([0, 6, [0, 0, 0, 0]]);
  });
});
