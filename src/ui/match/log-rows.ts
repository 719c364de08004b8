import { printable } from '../../common/printable.ts';
import type { LogLine } from '../../match/wire-log.ts';
import { column, wrap } from '../text.ts';
import type { Theme } from '../theme/theme.ts';
import type { Section } from './section.ts';

const NAME_WIDTH = 10;

const problemText = (theme: Theme, problem: string): string => theme.tint('bad', `× ${printable(problem)}`);

/** Each message in full, with why it was refused under it. */
export function logRows(theme: Theme, log: readonly LogLine[], width: number): string[] {
  const indent = ' '.repeat(NAME_WIDTH + 1);
  const wrapped = (text: string) => wrap(text, width - indent.length);
  return log.flatMap(({ from, text, problem }) =>
    [...wrapped(printable(text)), ...(problem ? wrapped(problemText(theme, problem)) : [])].map(
      (line, index) => (index === 0 ? `${theme.dim(column(from, NAME_WIDTH))} ` : indent) + line,
    ),
  );
}

/** The latest messages, one row each. A refusal would scroll by unseen, so the last one stays at the foot. */
export function logSection(theme: Theme, log: readonly LogLine[], most: number): Section {
  const refused = log.findLast(({ problem }) => problem);
  const rowOf = ({ from, text }: LogLine) => `${theme.dim(column(from, NAME_WIDTH - 1))} ${printable(text)}`;
  const foot = refused ? [rowOf(refused), problemText(theme, refused.problem ?? '')] : [];
  return {
    name: 'Wire',
    least: 2,
    most,
    rows(height) {
      const others = log.filter((line) => line !== refused);
      return [...others.slice(Math.max(0, others.length - height + foot.length)).map(rowOf), ...foot];
    },
  };
}
