import { OK, type Result, usageFailure } from '../common/result.ts';

/** A flag's value, or undefined if the flag is not given. */
type FlagValue = string | number | undefined;

export type FlagList = readonly (readonly [flag: string, value: FlagValue])[];

/** The words of the flags that have a value. */
export const flagWords = (flags: FlagList): (string | number)[] =>
  flags.flatMap(([flag, value]) => (value === undefined ? [] : [flag, value]));

/** Fails if a flag that is given beside `--resume` differs from what the journal has kept. */
export function checkUnchanged(
  what: 'match' | 'tournament',
  flags: readonly (readonly [flag: string, given: FlagValue, kept: FlagValue])[],
): Result {
  const changed = flags.find(([, given, kept]) => given !== undefined && given !== kept);
  if (!changed) return OK;
  const [flag, , kept = ''] = changed;
  const original = kept === '' ? `no ${flag}` : `${flag} ${kept}`;
  return usageFailure(`this ${what} began with ${original}: leave ${flag} out`);
}
