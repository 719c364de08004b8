/** The index of the first of `count` visible items, such that the selected one is as near the middle as it can be. */
const firstVisible = (length: number, selected: number, count: number): number =>
  Math.max(0, Math.min(selected - Math.floor(count / 2), length - count));

/** The `count` items around the selected one, each with its index in the whole list. */
export function visibleItems<T>(items: readonly T[], selected: number, count: number): [number, T][] {
  const first = firstVisible(items.length, selected, count);
  return items.slice(first, first + Math.max(0, count)).map((item, offset) => [first + offset, item]);
}

/** The item that is `steps` places after `current`, wrapping around at both ends. */
export const cycled = <T>(items: readonly T[], current: T, steps: number): T =>
  items.at((items.indexOf(current) + steps) % items.length) ?? current;

/** The numbers from 0 up to, but not including, `length`. */
export const range = (length: number): number[] => Array.from({ length }, (_, index) => index);
