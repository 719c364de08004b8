import { heading, type Row } from '../parts/rows.tsx';
import type { Size } from '../screen.ts';
import type { Theme } from '../theme/theme.ts';

/** One part of the side panel. Heights leave out the heading. */
export interface Section {
  readonly name?: string;
  readonly aside?: string;
  readonly least: number;
  readonly most: number;
  rows(height: number): readonly Row[];
}

export const fixed = (rows: readonly Row[], name?: string, aside?: string): Section => ({
  name,
  aside,
  least: rows.length,
  most: rows.length,
  rows: () => rows,
});

/** Shares the height out: each gets its least, the last are dropped where even that is too much, and the rest grow evenly. */
export function stack(theme: Theme, sections: readonly Section[], { width, height }: Size): Row[] {
  let spare = height + 1;
  const shares = sections.flatMap((section) => {
    const needed = section.least + (section.name ? 2 : 1);
    if (needed > spare) return [];
    spare -= needed;
    return [{ section, height: section.least }];
  });
  for (let growing = shares; spare > 0 && growing.length > 0; ) {
    growing = growing.filter((share) => share.height < share.section.most).slice(0, spare);
    for (const share of growing) share.height++;
    spare -= growing.length;
  }
  return shares
    .flatMap(({ section, height: share }) => {
      const rows = section.rows(share).slice(0, share);
      const head = section.name ? [heading(theme, section.name, width, section.aside)] : [];
      return ['', ...head, ...rows, ...new Array<Row>(share - rows.length).fill('')];
    })
    .slice(1);
}
