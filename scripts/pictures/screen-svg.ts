import type xterm from '@xterm/headless';
import { channelsOf256 } from '../../src/ui/theme/palettes.ts';

const CELL = { width: 9, height: 18 };
const MARGIN = 14;
const ANSI_COLOURS =
  '1d2129 cd3131 0dbc79 c9a400 2472c8 bc3fbc 11a8cd e5e5e5 666666 f14c4c 23d18b f5f543 5b9bf5 d670d6 29b8db ffffff'.split(
    ' ',
  );

const DEFAULT_COLOURS = { fg: '#dfe3ec', bg: '#0d1017' };

/** Left, top, width and height, as shares of a cell. */
type Rectangle = readonly [number, number, number, number];

const QUADRANTS = ' ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█';
/** Which arms a line character has: left, right, up and down, where 2 is heavy. */
const ARMS: Readonly<Record<string, string>> = {
  '─': '1100',
  '│': '0011',
  '┼': '1111',
  '━': '2200',
  '┃': '0022',
  '┏': '0202',
  '┓': '2002',
  '┗': '0220',
  '┛': '2020',
  '┳': '2202',
  '┻': '2220',
  '┫': '2022',
};

/** Block and line characters are drawn as rectangles, as terminals draw them, so that they join without gaps. */
function rectanglesOf(glyph: string): Rectangle[] | undefined {
  const bits = QUADRANTS.indexOf(glyph);
  if (bits >= 0)
    return [0, 1, 2, 3]
      .filter((bit) => bits & (1 << bit))
      .map((bit) => [(bit % 2) / 2, Math.floor(bit / 2) / 2, 0.5, 0.5]);
  const [lower, left] = [' ▁▂▃▄▅▆▇'.indexOf(glyph) / 8, ' ▏▎▍▌▋▊▉'.indexOf(glyph) / 8];
  if (lower > 0) return [[0, 1 - lower, 1, lower]];
  if (left > 0) return [[0, 0, left, 1]];
  return [...(ARMS[glyph] ?? '')].flatMap((weight, arm): Rectangle[] => {
    const [across, down] = [(Number(weight) * 1.4) / CELL.width, (Number(weight) * 1.4) / CELL.height];
    if (weight === '0') return [];
    if (arm < 2) return [[arm === 0 ? 0 : 0.5 - across / 2, 0.5 - down / 2, 0.5 + across / 2, down]];
    return [[0.5 - across / 2, arm === 2 ? 0 : 0.5 - down / 2, across, 0.5 + down / 2]];
  });
}

function colourOf(value: number, isRgb: boolean, isPalette: boolean, fallback: string): string {
  if (isRgb) return `#${value.toString(16).padStart(6, '0')}`;
  if (!isPalette) return fallback;
  return value < 16 ? `#${ANSI_COLOURS[value]}` : `rgb(${channelsOf256(value).join()})`;
}

/** Some of a terminal's cells. The right and bottom edges are outside it. */
export interface CellArea {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** An SVG picture of what the terminal shows. */
export const screenSvg = (terminal: xterm.Terminal): string =>
  svgDocument(terminal, areaSvg(terminal, { left: 0, top: 0, right: terminal.cols, bottom: terminal.rows }));

/** Rectangles that touch in a row become one, which keeps the files small. */
function pathOf(rectangles: readonly Rectangle[]): string {
  const joined: [number, number, number, number][] = [];
  for (const [x, y, width, height] of rectangles.toSorted(
    (a, b) => a[1] - b[1] || a[3] - b[3] || a[0] - b[0],
  )) {
    const last = joined.at(-1);
    if (last?.[1] === y && last[3] === height && x <= last[0] + last[2])
      last[2] = Math.max(last[2], x + width - last[0]);
    else joined.push([x, y, width, height]);
  }
  const rounded = joined.map((numbers) => numbers.map((number) => Number(number.toFixed(1))));
  return rounded.map(([x, y, w, h]) => `M${x} ${y}h${w}v${h}h-${w}z`).join('');
}

/** Characters of one row and style. Not every viewer of SVG can place the characters of a text one by one. */
interface TextRun {
  readonly attributes: string;
  readonly x: number;
  width: number;
  text: string;
}

/** Joins the text to the last run, if at most one blank is between them. */
function addText(runs: TextRun[], next: TextRun): void {
  const last = runs.at(-1);
  const gap = last?.attributes === next.attributes ? next.x - last.x - last.width : Infinity;
  if (!last || gap > CELL.width) {
    runs.push(next);
    return;
  }
  last.text += (gap > 0 ? ' ' : '') + next.text;
  last.width += gap + next.width;
}

/** The SVG elements that draw an area of the terminal. */
export function areaSvg({ buffer }: xterm.Terminal, area: CellArea): string {
  const [backgrounds, blocks] = [new Map<string, Rectangle[]>(), new Map<string, Rectangle[]>()];
  const texts: TextRun[] = [];
  for (let row = area.top; row < area.bottom; row++)
    for (let column = area.left; column < area.right; column++) {
      const cell = buffer.active.getLine(buffer.active.baseY + row)?.getCell(column);
      if (!cell) continue;
      const foreground = colourOf(
        cell.getFgColor(),
        cell.isFgRGB(),
        cell.isFgPalette(),
        cell.isDim() ? '#868b96' : DEFAULT_COLOURS.fg,
      );
      const background = colourOf(cell.getBgColor(), cell.isBgRGB(), cell.isBgPalette(), DEFAULT_COLOURS.bg);
      const [fg, bg] = cell.isInverse() ? [background, foreground] : [foreground, background];
      const [x, y] = [MARGIN + column * CELL.width, MARGIN + row * CELL.height];
      const paint = (
        layer: Map<string, Rectangle[]>,
        fill: string,
        [left, top, width, height]: Rectangle,
      ) => {
        const inPixels: Rectangle = [
          x + left * CELL.width,
          y + top * CELL.height,
          width * CELL.width,
          height * CELL.height,
        ];
        layer.set(fill, [...(layer.get(fill) ?? []), inPixels]);
      };
      if (bg !== DEFAULT_COLOURS.bg) paint(backgrounds, bg, [0, 0, 1, 1]);
      const glyph = cell.getChars().trim();
      const rectangles = glyph ? (rectanglesOf(glyph) ?? []) : [];
      for (const rectangle of rectangles) paint(blocks, fg, rectangle);
      if (!glyph || rectangles.length > 0) continue;
      const escaped = glyph.replace(/[&<>]/, (sign) => `&#${sign.charCodeAt(0)};`);
      const attributes = `y="${y + 14}" fill="${fg}"${cell.isBold() ? ' font-weight="bold"' : ''}`;
      addText(texts, { attributes, x, width: CELL.width, text: escaped });
    }
  return [
    ...[...backgrounds, ...blocks].map(
      ([fill, rectangles]) => `<path fill="${fill}" d="${pathOf(rectangles)}"/>`,
    ),
    ...texts.map(
      ({ attributes, x, width, text }) => `<text x="${x}" textLength="${width}" ${attributes}>${text}</text>`,
    ),
  ].join('');
}

/** A picture as large as the terminal, with these elements on its background. */
export function svgDocument({ cols, rows }: xterm.Terminal, elements: string): string {
  const [width, height] = [cols * CELL.width + 2 * MARGIN, rows * CELL.height + 2 * MARGIN];
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" height="${height}" font-family="DejaVu Sans Mono,Menlo,Consolas,monospace" font-size="15">
<rect width="${width}" height="${height}" rx="10" fill="${DEFAULT_COLOURS.bg}"/>
<g shape-rendering="crispEdges">${elements}</g>
</svg>
`;
}
