import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { AllCasesRun, openRun } from '../../../src/net/arena/all-cases.ts';
import { casesOf } from '../../../src/net/arena/cases.ts';
import { openPrivateArena } from '../../../src/net/arena/play.ts';
import { ProgressFile } from '../../../src/records/progress-file.ts';
import { runningScoreText } from '../../../src/session/stores.ts';
import { freshHome, jsonLines, tableflip } from '../../support/command.ts';
import { openSession, until } from '../../support/session.ts';

const GAME = 'tic-tac-toe';
const NAMES = casesOf(GAME).map(({ name }) => name);

const savedRun = (isSpot = false) => openRun(new ProgressFile(() => {}), GAME, isSpot);

/** Takes the run up in a new session, as a new start of the command does. */
async function takeUp() {
  const { session, pool, matches } = openSession('single');
  const options = { pool, mode: 'manual', quietTimes: { openingMs: 30, moveMs: 10 } };
  const arena = await openPrivateArena(session, { game: GAME }, options);
  await new AllCasesRun(session, arena.value, new ProgressFile(() => {})).start();

  /** Flips at a cheat, and otherwise takes the last free cell. */
  const playOne = async (wantsHelp = false) => {
    const match = matches.at(-1);
    const [seat] = session.seats.of(match);
    const done = session.status.score.battles.length;
    const act = () =>
      match.cheat
        ? seat.flip()
        : seat.checkCanMove().ok && !seat.isMoving && seat.play(match.position.legalMoves().at(-1));
    if (wantsHelp) for (const mode of ['assist', 'manual']) seat.setMode(mode);
    match.subscribe(() => setImmediate(act));
    act();
    await until(session.status, () => session.status.score.battles.length > done);
  };
  const next = async () => {
    const count = matches.length;
    (await until(session.actions, () => session.actions.items[0])).run();
    await until(session.seats, () => matches.length > count && session.seats.of(matches.at(-1)).length > 0);
    await new Promise(setImmediate);
  };
  const playAll = async (wantsHelp = false) => {
    for (await playOne(wantsHelp); session.scorecards.items.length === 0; await playOne()) await next();
    return session.scorecards.items[0];
  };
  return { session, playOne, next, playAll };
}

test('a run is left and taken up again, and a battle that is left is lost and stays secret', async () => {
  freshHome();
  const first = await takeUp();
  expect(first.session.status.score).toMatchObject({ battles: [], count: 9, max: 100, best: undefined });
  await first.playOne();
  await first.next();
  await first.session.close();
  const [played, left] = savedRun().battles;
  expect(NAMES).toContain(played.case);
  expect(left).toEqual({ id: left.id, score: 0, why: 'left in mid-battle', message: 'left in mid-battle' });

  const second = await takeUp();
  const card = await second.playAll();
  expect(card.battles.map((battle) => battle.case).toSorted()).toEqual(NAMES.toSorted());
  expect(card.battles[1]).toMatchObject({ id: left.id, score: 0 });
  expect(card.score).toBeGreaterThanOrEqual(16);
  expect(runningScoreText(second.session.status.score)).toContain('That is your best score!');
  expect([savedRun(), savedRun(true).best]).toMatchObject([{ battles: [], best: card.score }, undefined]);
});

test('a run in a progress file of version 1 is read', () => {
  copyFileSync('test/fixtures/progress-v1.jsonl', join(freshHome(), 'progress.jsonl'));
  expect(savedRun(true).battles).toMatchObject([{ case: 'C_AI_DUP', score: 4, max: 4 }]);
});

test('a glance at the advice in one battle sets no best score', async () => {
  freshHome();
  const run = await takeUp();
  await run.playAll(true);
  expect(runningScoreText(run.session.status.score)).toContain('sets no best score');
  expect(savedRun().best).toBeUndefined();
});

test('--all-cases goes with --spot and --auto, but not with --case', async () => {
  freshHome();
  const words = ['arena', 'play', GAME, '--all-cases'];
  const [run, refused] = await Promise.all([
    tableflip(...words, '--spot', '--auto', '--json', '--seed', 1).exit,
    tableflip(...words, '--auto', '--case', 'C_AI_DUP').exit,
  ]);
  const lines = jsonLines(run.stdout);
  const results = lines.filter(({ type }) => type === 'result');
  expect(lines.at(-1)).toMatchObject({ type: 'score', score: 100, max: 100 });
  expect(results.filter(({ cause }) => cause === 'cheat')).toHaveLength(5);
  expect(lines.filter(({ type }) => type === 'move').map(({ move }) => move)).toEqual(
    results.flatMap(({ moves }) => moves),
  );
  expect([savedRun(true).best, refused.status]).toEqual([undefined, 2]);
});
