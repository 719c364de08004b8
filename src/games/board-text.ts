/** "Walls: e3h, c4v." */
export const listSentence = (subject: string, items: readonly string[]): string =>
  `${subject}: ${items.join(', ') || 'none'}.`;

/** Draws a grid with its rows numbered from the bottom and its columns named under it. */
export function gridPicture(
  columns: readonly string[],
  rows: number,
  cellAt: (column: number, row: number) => string,
): string[] {
  const line = (label: string, cells: readonly string[]) =>
    `${label.padEnd(2)} ${cells.map((cell) => cell.padEnd(2)).join(' ')}`.trimEnd();
  const body = Array.from({ length: rows }, (_, row) =>
    line(
      `${row + 1}`,
      columns.map((_name, column) => cellAt(column, row)),
    ),
  );
  return [...body.reverse(), line('', columns)];
}
