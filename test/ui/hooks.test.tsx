import { expect, test, vi } from 'vitest';
import { useStore } from '../../src/ui/app/hooks.ts';
import { Label } from '../../src/ui/components/text.tsx';
import { useKeys } from '../../src/ui/input/use-keys.ts';
import { ValueStore } from '../../src/ui/utils/values.ts';
import { TestApp } from './support.tsx';

/** Its key is bound to the count that it last rendered, so a stale render loses a press. */
function Counter({ store, onRender }) {
  const { count } = useStore(store, ({ value }) => ({ count: value.count }));
  onRender?.();
  useKeys('page', [{ keys: ['+'], run: () => store.set({ count: count + 1 }) }]);
  return <Label>count {count}</Label>;
}

test('each key of a burst meets the present state, also after a change that is not drawn yet', async () => {
  const store = new ValueStore({ count: 0 });
  const app = new TestApp(<Counter store={store} />);
  store.set({ count: 10 });
  await app.send('+++');
  expect(app.text).toBe('count 13');
});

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
