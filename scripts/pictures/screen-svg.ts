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

/** An SVG picture of what the terminal shows. */
export function screenSvg({ buffer, cols, rows }: xterm.Terminal): string {
  const [backgrounds, blocks] = [new Map<string, string>(), new Map<string, string>()];
  let texts = '';
  for (let row = 0; row < rows; row++)
    for (let column = 0; column < cols; column++) {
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
      const paint = (layer: Map<string, string>, fill: string, [left, top, width, height]: Rectangle) => {
        const [px, py, w, h] = [
          x + left * CELL.width,
          y + top * CELL.height,
          width * CELL.width,
          height * CELL.height,
        ].map((n) => Number(n.toFixed(1)));
        layer.set(fill, `${layer.get(fill) ?? ''}M${px} ${py}h${w}v${h}h-${w}z`);
      };
      if (bg !== DEFAULT_COLOURS.bg) paint(backgrounds, bg, [0, 0, 1, 1]);
      const glyph = cell.getChars().trim();
      const rectangles = glyph ? (rectanglesOf(glyph) ?? []) : [];
      for (const rectangle of rectangles) paint(blocks, fg, rectangle);
      if (!glyph || rectangles.length > 0) continue;
      const escaped = glyph.replace(/[&<>]/, (sign) => `&#${sign.charCodeAt(0)};`);
      texts += `<text x="${x}" y="${y + 14}" fill="${fg}"${cell.isBold() ? ' font-weight="bold"' : ''}>${escaped}</text>`;
    }
  const [width, height] = [cols * CELL.width + 2 * MARGIN, rows * CELL.height + 2 * MARGIN];
  const paths = [...backgrounds, ...blocks]
    .map(([fill, path]) => `<path fill="${fill}" d="${path}"/>`)
    .join('\n');
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" height="${height}" font-family="DejaVu Sans Mono,Menlo,Consolas,monospace" font-size="15">
<rect width="${width}" height="${height}" rx="10" fill="${DEFAULT_COLOURS.bg}"/>
<g shape-rendering="crispEdges">${paths}</g>
${texts}
</svg>
`;
}
