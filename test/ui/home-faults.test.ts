import { expect, onTestFinished, test, vi } from 'vitest';
import { HomeStore } from '../../src/ui/home/home-store.ts';
import { TestApp } from './support.tsx';

function startBuggyEntry(debug) {
  vi.stubEnv('TABLEFLIP_DEBUG', debug);
  onTestFinished(() => void vi.unstubAllEnvs());
  const { state } = new TestApp();
  const runTask = vi.spyOn(state, 'runTask').mockImplementation(() => {});
  const home = new HomeStore(state);
  home.select({ name: 'Buggy', fields: [], start: () => Promise.reject(new Error('a bug')) });
  home.start();
  return { home, task: runTask.mock.calls[0][0] };
}

test('a bug in an entry leaves the home screen usable, and says how to get its stack', async () => {
  const { home, task } = startBuggyEntry('');
  await task;
  expect(home.failure).toMatch(/^unexpected fault: a bug.*TABLEFLIP_DEBUG=1/);
});

test('with TABLEFLIP_DEBUG=1 that bug is a crash, which prints the stack', async () => {
  await expect(startBuggyEntry('1').task).rejects.toThrow('a bug');
});
