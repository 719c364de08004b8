import { expect, test, vi } from 'vitest';
import { useStore } from '../../src/ui/app/hooks.ts';
import { Label } from '../../src/ui/components/text.tsx';
import { ValueStore } from '../../src/ui/utils/values.ts';
import { TestApp } from './support.tsx';

function Counter({ store, onRender }) {
  const { count } = useStore(store, ({ value }) => ({ count: value.count }));
  onRender?.();
  return <Label>count {count}</Label>;
}

test('changes that come by themselves are drawn together', async () => {
  const store = new ValueStore({ count: 0 });
  const app = new TestApp(<Counter store={store} />);
  const framesBefore = app.ink.frames.length;
  for (let count = 1; count <= 100; count++) {
    store.set({ count });
    await Promise.resolve();
  }
  await app.see('count 100');
  expect(app.ink.frames.length - framesBefore).toBe(1);
});

test('a component is not rendered again while its selected data is the same', async () => {
  const store = new ValueStore({ count: 0 });
  const onRender = vi.fn();
  const app = new TestApp(<Counter store={store} onRender={onRender} />);
  onRender.mockClear();
  store.set({ count: 0, other: true });
  await app.send('x');
  expect(onRender).not.toHaveBeenCalled();
});
