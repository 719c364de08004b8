// The difference between two JSON values, so that a stream can send only what has changed.

type Fields = Readonly<Record<string, unknown>>;

/** Replaces the value, or removes it if the list is empty, or else changes some of its fields or items. */
export type Patch = readonly [value?: unknown] | { readonly [key: string]: Patch };

const hasFields = (value: unknown): value is Fields => typeof value === 'object' && value !== null;

/** Undefined if the two are equal. Parts that they share are not compared. */
export function diff(before: unknown, after: unknown): Patch | undefined {
  if (Object.is(before, after)) return undefined;
  if (!hasFields(before) || !hasFields(after) || Array.isArray(before) !== Array.isArray(after))
    return after === undefined ? [] : [after];
  if (Array.isArray(before) && Number(after.length) < before.length) return [after];
  let changes: Record<string, Patch> | undefined;
  for (const key of new Set([...Object.keys(before), ...Object.keys(after)])) {
    const change = diff(before[key], after[key]);
    if (!change) continue;
    changes ??= {};
    changes[key] = change;
  }
  return changes;
}

/** A changed copy, which shares the parts that stay the same. */
export function patched<T>(value: T, patch: Patch): T {
  if (Array.isArray(patch)) return patch[0];
  const copy = (Array.isArray(value) ? [...value] : { ...value }) as Record<string, unknown>;
  for (const [key, change] of Object.entries(patch as Record<string, Patch>)) {
    copy[key] = patched(copy[key], change);
    if (copy[key] === undefined) delete copy[key];
  }
  return copy as T;
}
