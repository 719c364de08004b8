import { Worker } from 'node:worker_threads';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { EnginePool } from '../../src/engines/pool.ts';
import { SeatController } from '../../src/match/seat-controller.ts';
import { demoPlan } from '../../src/plans/demo.ts';
import { Commentary, captionOf } from '../../src/review/commentary.ts';
import { CrossTable, fingerprintOf } from '../../src/tournament/cross-table.ts';
import { tournamentView } from '../../src/tournament/view.ts';
import { MatchSelector } from '../../src/ui/session/match-selector.ts';
import { openSession, until } from '../support/session.ts';
import { addGame, FIRST_WINS, InstantTournament, SECOND_WINS } from '../support/tournament.ts';
import { showSession } from './support.tsx';

describe('a playback gives nothing away', () => {
  async function pagesAtThirdMove(moves) {
    const { session, app } = showSession('many');
    app.state.windowSize.set({ width: 120, height: 24 });
    new InstantTournament(session).playAll(moves);
    await app.see('round 1');
    await app.send('p\x1b[H...');
    // The evaluations come when they come, and are the same in both.
    const pages = [app.text.replace(/Chances[\s\S]*Standings/, '')];
    for (const key of 'vSL') {
      await app.send(key);
      pages.push(app.text);
    }
    return pages;
  }

  test('two tournaments that differ only in what is still to come look the same, on every page', async () => {
    const pages = await pagesAtThirdMove(FIRST_WINS);
    expect(await pagesAtThirdMove(SECOND_WINS)).toEqual(pages);
    for (const page of pages) {
      expect(page).toContain('0/6');
      expect(page).not.toMatch(/won|★|over|trouble|Final|to the end/);
    }
  });

  test('a panel is handed no move, result or conclusion that is still to come', async () => {
    const { session, app } = showSession('many');
    new InstantTournament(session).playAll(FIRST_WINS);
    await app.see('round 1');
    await app.send('p');
    const { view } = app.state.screens.top.screen;
    const naivePanel = ({ session, matchView: { match } }) => ({
      isWhole: match.plies.length === 7,
      winners: [match, ...session.matches].flatMap(({ result }) => result?.winner ?? []).length,
      leader: session.tournament.view.standings[0].score,
      hasConclusion: 'conclusion' in session.tournament.view,
      texts: session.notices.items.length + session.log.items.length,
      isOver: session.lifetime.isOver,
    });
    expect(Object.values(naivePanel(view)).filter(Boolean)).toEqual([]);
    await app.send('g');
    expect(Object.values(naivePanel(view)).filter(Boolean)).toHaveLength(6);
  });

  test('a result and its notice come at the last move of the game', async () => {
    const { session, app } = showSession('many');
    new InstantTournament(session).playAll(FIRST_WINS);
    await app.see('round 1');
    await app.send('p\x1b[F');
    expect(await app.see('Trouble in round 1')).toContain('2/6');
    await app.send('g');
    await app.see('Final standings');
  });

  test('the wire log and the review wait for the last move', async () => {
    const onReview = vi.fn();
    const { session, app } = showSession('many', { onReview });
    session.log.add({ from: 'ada', text: 'joined' });
    new InstantTournament(session).playAll(FIRST_WINS);
    await app.see('round 1');
    await app.send('p\x1b[H...R');
    expect([app.text, onReview.mock.calls]).toEqual([expect.stringContaining('would tell the result'), []]);
    await app.send('L');
    expect(app.text.match(/joined|move [A-G]|won/g)).toEqual(['joined', 'move D', 'move E', 'move D']);
    await app.send('L\x1b[FRL');
    expect(onReview).toHaveBeenCalledOnce();
    expect(app.text).toMatch(/I won round 1.*has won/s);
    expect(app.text).not.toContain('round 2');
  });

  test('also when the session has dropped the games that are still to come', async () => {
    const { session, app } = showSession('many');
    new InstantTournament(session, { gamesPerPairing: 120 }).playAll(FIRST_WINS);
    expect(await app.see('round 1')).toContain(' 0/720');
  });
});

test.each([6, 260])('a duel of %i games is rated by those that have been shown', (games) => {
  const { session } = openSession('many');
  const selector = new MatchSelector(session);
  onTestFinished(() => selector.close());
  selector.shown.matches.onAdded((match) => selector.onMatchAdded(match));
  const table = new CrossTable(2);
  const entrants = ['ada', 'bob'].map((name) => ({ name, isPresent: true }));
  const source = { entrants, gamesPerPairing: games, table, duel: { sprt: { elo0: 0, elo1: 50 } } };
  session.tournament.setSource(() => tournamentView(source, 1, false));
  const duelAfter = [session.tournament.view.duel];
  for (let game = 1; game <= games; game++) {
    const [first, second] = game % 2 === 1 ? [0, 1] : [1, 0];
    const match = addGame(
      session,
      { round: 1, number: game },
      [first, second],
      game % 4 === 2 ? SECOND_WINS : FIRST_WINS,
    );
    const fingerprint = fingerprintOf([first, second], match.history());
    table.addResult({ first, second, game, fingerprint, ...match.position.outcome });
    session.tournament.invalidate();
    match.finish(match.position.outcome);
    duelAfter.push(session.tournament.view.duel);
  }
  expect(selector.shown.tournament.view.duel).toEqual(duelAfter[0]);
  selector.timeline.seek(99);
  expect(selector.shown.tournament.view.duel).toEqual(duelAfter[1]);
  selector.select([...selector.shown.matches].at(-3));
  expect(selector.shown.tournament.view.duel).toEqual(duelAfter[games - 3]);
});

describe('the commentary', () => {
  test('marks a threat and captions a blunder, with a graph that stops at the move on screen', async () => {
    const { session, app } = showSession('many');
    addGame(session, { round: 1 }, [0, 1], 'D E D E D A D');
    await app.see('round 1');
    await app.send('p\x1b[H.....');
    await app.see(/Watch out: ada threatens to win in D|ada's D/);
    await app.send('.');
    await app.see("Blunder: bob's A lets ada win at once in D.");
    await app.see(/Chances ─+ ada 100%/);
    await app.send(',,,,');
    const markRow = app.lines.findIndex((line) => line.includes('this board'));
    const rest = app.lines[markRow].search(/[└┘]/) + 2;
    expect(app.lines.slice(markRow - 2, markRow).map((line) => line.slice(rest))).toEqual(['', '']);
  });

  test('is not shown to a person who plays the game', async () => {
    const { session, pool, app } = showSession('many');
    const match = addGame(session, { round: 1 }, [0, 1], 'D E D E D');
    session.seats.add(SeatController.forPerson(match, 'second', { send() {} }, { pool, mode: 'manual' }));
    expect(await app.see('Your move')).not.toMatch(/Chances|Watch out/);
  });

  test('has no evaluation where the engine fails, but still names a threat', async () => {
    const commentary = new Commentary(
      new EnginePool(1, () => new Worker('throw Error("no")', { eval: true })),
    );
    onTestFinished(() => commentary.close());
    const match = addGame(openSession().session, { round: 1 }, [0, 1], 'D E D E D');
    commentary.start(() => [{ match, ply: 5 }]);
    expect(await until(commentary, () => commentary.failureOf(match))).toContain('engine failed');
    expect(commentary.outlookAt(match, 5)).toBeUndefined();
    expect(captionOf(commentary, match, match.position).text).toBe('ada threatens to win in D.');
  });
});

test.each([
  ['goes over to a much closer game, once', false, [0, 1]],
  ['stays on the game that the person chose', true, [0]],
])('the screen %s', (_, isChosen, expected) => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const { session } = openSession();
  const quiet = 'A B A B B A B A C D C D D C D C E F E F F E F E';
  const commentary = new Commentary();
  commentary.valueAt = (match) => ({
    outlook: match.players.first === 'ada' ? 0.9 : 0.1,
    exact: false,
    line: [],
  });
  commentary.slipAt = () => undefined;
  const selector = new MatchSelector(session, commentary);
  const shown = [];
  selector.subscribe(() => {
    const index = [...selector.shown.matches].indexOf(selector.match);
    if (shown.at(-1) !== index) shown.push(index);
  });
  selector.shown.matches.onAdded((match) => selector.onMatchAdded(match));
  for (const first of [0, 2]) addGame(session, { round: 1 }, [first, first + 1], quiet);
  if (isChosen) selector.select();
  vi.advanceTimersByTime(5000);
  expect(shown).toEqual([0]);
  vi.advanceTimersByTime(30_000);
  expect(shown).toEqual(expected);
  selector.close();
});

test('the games of the demo have different openings', async () => {
  const { session } = openSession();
  const openings = [];
  session.matches.onAdded((match) =>
    match.subscribe(
      ({ type }) => type === 'move' && match.plies.length === 4 && openings.push(match.moves.join()),
    ),
  );
  await demoPlan({ game: 'connect4', hasSeat: false }).value.open(session);
  await until(session, () => new Set(openings).size > 1 || session.lifetime.isOver);
  expect(new Set(openings).size).toBeGreaterThan(1);
});
