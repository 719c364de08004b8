import { expect, test } from 'vitest';
import { lessonOf } from '../../src/lessons/lessons.ts';
import { LESSON_IDS } from '../../src/plans/commands/learn.ts';
import { lessonPlan } from '../../src/plans/lesson.ts';
import { showPlan } from '../../src/ui/session/show-plan.ts';
import { TestApp } from './support.tsx';

async function showLesson(id) {
  const app = new TestApp();
  app.state.runTask(showPlan(app.state, lessonPlan(id)));
  await app.see('The aim');
  return app;
}

test.each(LESSON_IDS)('each task of %s fits 80x24 whole, with its hint', async (id) => {
  const app = await showLesson(id);
  for (const { title } of lessonOf(id).steps.filter(({ from }) => from)) {
    await app.send('H');
    expect(app.text).toContain(title);
    expect(app.text).not.toContain('shows all');
    await app.send('>');
  }
});

test('a wrong move is explained and puts the cursor back, and the second hint draws the answer', async () => {
  const app = await showLesson('connect4');
  expect(app.text).not.toMatch(/play best|resign/);
  await app.send(':g\r');
  expect(await app.see('Not quite')).toContain('Column E is next to your');
  await app.send('H');
  expect(app.text).not.toMatch(/best|✓/);
  await app.send('H');
  expect(await app.see('Try E.')).toMatch(/best|✓/);
  await app.send('l\r');
  expect(await app.see('Right! Press Enter to go on.')).not.toMatch(/\[[A-G]]/);
});

test('the first cheat is named, and the next is flipped unaided', async () => {
  const app = await showLesson('arena');
  await app.see('CHEAT: C is already taken');
  await app.send('F\r');
  expect(await app.see('The Arena plays C. Your move')).not.toContain('CHEAT');
  await app.send('Fy');
  await app.see('It moved twice');
  await app.send('\rFy');
  await app.see('A pawn may jump');
});
