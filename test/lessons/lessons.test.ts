import { describe, expect, test } from 'vitest';
import { allowsWin, winningMoves } from '../../src/games/games.ts';
import { otherSeat } from '../../src/games/rules.ts';
import { after } from '../../src/games/walk.ts';
import { setUpStep } from '../../src/lessons/coach.ts';
import { FLIP_ANSWER, fitsPattern } from '../../src/lessons/lesson.ts';
import { LESSONS_DONE, lessonOf } from '../../src/lessons/lessons.ts';
import { LESSON_IDS } from '../../src/plans/commands/learn.ts';
import { lessonPlan } from '../../src/plans/lesson.ts';
import { ProgressFile } from '../../src/records/progress-file.ts';
import { listRecords } from '../../src/records/record-store.ts';
import { freshHome, jsonLines, tableflip } from '../support/command.ts';
import { openSession, until } from '../support/session.ts';

const ALL = [...LESSON_IDS.map((id) => [id, undefined]), ['santorini', 5]];

const forces = (position, move) => {
  const next = after(position, move);
  return (
    !next.outcome &&
    winningMoves(next).length === 0 &&
    next.legalMoves().every((reply) => allowsWin(next, reply))
  );
};
const pathsAfter = (position, ...moves) =>
  [position.turn, otherSeat(position.turn)].map((seat) => after(position, ...moves).stepsToGoal(seat));
const where = (holds) => (position) => position.legalMoves().filter((move) => holds(position, move));
const mostOf = (moves, rate) => {
  const most = Math.max(...moves.map(rate));
  return moves.filter((move) => rate(move) === most);
};

/** The moves that each claim is true of. */
const MOVES_THAT = {
  win: (position) => winningMoves(position),
  force: where(forces),
  safe: where((position, move) => !allowsWin(position, move)),
  'no-fork': where(
    (position, move) => !allowsWin(position, move) && where(forces)(after(position, move)).length === 0,
  ),
  'keep-down': where((position, move) => {
    const next = after(position, move);
    return next.workers[next.turn].every((from) => next.stepsFrom(from).every((to) => next.height(to) < 2));
  }),
  shorten: (position) => mostOf(position.legalMoves(), (move) => -pathsAfter(position, move)[0]),
  hinder: (position) => mostOf(position.legalMoves(), (move) => pathsAfter(position, move)[1]),
  lead: where((position, move) => pathsAfter(position, move)[0] < pathsAfter(position, move)[1]),
  async best(_position, match) {
    const analysis = await openSession('single').pool.analyse(
      { ...match.history(), lines: 9, solve: true },
      { timeMs: 20_000 },
    );
    const { lines } = analysis.value;
    expect(lines.every(({ verdict }) => verdict)).toBe(true);
    return lines.filter(({ verdict }) => verdict.result === lines[0].verdict.result).map(({ move }) => move);
  },
};

describe.each(ALL)('the lesson %s (size %s)', (id, size) => {
  const lesson = lessonOf(id, size);
  const answersIn = (match) => [
    ...match.position.legalMoves(),
    ...(lesson.isAboutCheats ? [FLIP_ANSWER] : []),
  ];

  test('says only what is true, after every right move', async () => {
    let earlier = [];
    for (const step of lesson.steps) {
      const { title, accept, claims = {}, hints = {} } = step;
      const matches = (step.from ? [undefined] : earlier).map((history) => setUpStep(lesson, step, history));
      expect(matches, title).not.toEqual([]);
      earlier = [];
      for (const match of matches) {
        const { position } = match;
        const right = answersIn(match).filter((answer) => fitsPattern(accept, answer));
        const wrong = answersIn(match).filter((answer) => !right.includes(answer));
        expect(right, title).not.toEqual([]);
        expect(right.includes(FLIP_ANSWER), title).toBe(Boolean(match.trueCheat));
        if (id === 'santorini') expect(position.size).toBe(size ?? 6);
        if (claims.moves)
          expect(right.toSorted(), title).toEqual(
            (await MOVES_THAT[claims.moves](position, match)).toSorted(),
          );
        if (claims.paths) expect(pathsAfter(position), title).toEqual(claims.paths);
        for (const [move, code] of Object.entries(claims.refused ?? {}))
          expect(position.play(move).code, `${title}: ${move}`).toBe(code);
        for (const pattern of Object.keys(hints))
          expect(
            wrong.some((move) => fitsPattern(pattern, move)),
            `${title}: ${pattern}`,
          ).toBe(true);
        earlier.push(...right.map((move) => ({ ...match.setup, moves: [...match.moves, move] })));
      }
    }
  });

  test('is played through, by wrong moves and hints, to a first game', async () => {
    freshHome();
    const { session, matches } = openSession('single', { record: true });
    const act = (name) => session.actions.items.find((action) => action.name === name).run();
    const give = (answer) => {
      const [seat] = session.seats.of(matches.at(-1));
      if (answer === FLIP_ANSWER) seat.flip();
      else seat.play(answer);
    };
    lessonPlan(id, size).open(session);
    for (const step of lesson.steps) {
      const match = matches.at(-1);
      const before = String(match.position);
      const wrong = answersIn(match).find((answer) => !fitsPattern(step.accept, answer));
      give(wrong);
      expect([session.status.lesson.state, String(match.position)]).toEqual([
        match.cheat ? 'task' : 'wrong',
        before,
      ]);
      act('hint');
      expect(session.status.lesson.remark).toBe(step.hint);
      act('hint');
      give(session.status.lesson.answer ?? FLIP_ANSWER);
      expect(session.status.lesson).toMatchObject({ state: 'done', remark: step.praise });
      act('next');
    }
    const game = await until(session, () =>
      matches.at(-1).traits.isLessonStep ? undefined : matches.at(-1),
    );
    expect(game).toMatchObject(
      lesson.isAboutCheats ? { hidesCheats: true } : { game: id, local: { level: 1 } },
    );
    if (id === 'santorini') expect(game.position.size).toBe(size ?? 6);
    expect([[...session.matches], session.status.lesson]).toEqual([[game], undefined]);
    expect(new ProgressFile(() => {}).entries(LESSONS_DONE)).toMatchObject([{ lesson: id }]);
    expect(listRecords().value).toEqual([]);
  });
});

test('skipping and going back stop only at steps with a board of their own', () => {
  const { session } = openSession('single');
  const titleAfter = (name) => {
    session.actions.items.find((action) => action.name === name).run();
    return session.status.lesson.title;
  };
  lessonPlan('tic-tac-toe').open(session);
  expect(['skip', 'skip', 'skip', 'back'].map(titleAfter)).toEqual([
    'Block',
    'The fork',
    'Going second',
    'The fork',
  ]);
  expect(session.status.progress.done).toBe(2);
});

test('without a terminal, learn lists the lessons and which are done', async () => {
  freshHome();
  new ProgressFile(() => {}).add(LESSONS_DONE, { lesson: 'quoridor' });
  const [json, plain] = await Promise.all([
    tableflip('learn', '--json').exit,
    tableflip('learn', 'Quoridor').exit,
  ]);
  expect(jsonLines(json.stdout).map(({ type, game, done }) => [type, game, done])).toEqual(
    LESSON_IDS.map((id) => ['lesson', id, id === 'quoridor']),
  );
  expect(plain.stdout).toMatch(/^tableflip learn quoridor: 8 steps, done\. .*\n$/);
});
