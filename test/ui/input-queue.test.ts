import { expect, onTestFinished, test } from 'vitest';
import { RenderScheduler } from '../../src/ui/app/render-scheduler.ts';
import { InputQueue } from '../../src/ui/input/input-queue.ts';

test.each([
  ['is rendered before a key', (_scheduler, change) => change(), ['change', 'key', 'its effect']],
  [
    'that is cosmetic is rendered with the key',
    (scheduler, change) => scheduler.changeCosmetically(change),
    ['key', 'change', 'its effect'],
  ],
])('a waiting change %s', async (_, make, expected) => {
  const events = [];
  const scheduler = new RenderScheduler();
  onTestFinished(() => scheduler.cancel());
  const queue = new InputQueue(scheduler, () => {
    events.push('key');
    scheduler.schedule(() => events.push('its effect'));
  });
  make(scheduler, () => scheduler.schedule(() => events.push('change')));
  await queue.push({ type: 'key', key: 'k' });
  expect(events).toEqual(expected);
});
