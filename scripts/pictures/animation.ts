import type xterm from '@xterm/headless';
import { areaSvg, svgDocument } from './screen-svg.ts';

/** The screen is cut into tiles of one row and this many columns. A tile that stays the same is stored once. */
const TILE_COLUMNS = 20;

export interface Frame {
  readonly tiles: ReadonlySet<string>;
  readonly ms: number;
}

/** What the terminal shows now. */
export function frameOf(terminal: xterm.Terminal, ms: number): Frame {
  const tiles = new Set<string>();
  for (let top = 0; top < terminal.rows; top++)
    for (let left = 0; left < terminal.cols; left += TILE_COLUMNS)
      tiles.add(areaSvg(terminal, { left, top, right: left + TILE_COLUMNS, bottom: top + 1 }));
  return { tiles, ms };
}

/** An SVG that shows the frames in a loop. A viewer that cannot animate shows the frame whose index is `still`. */
export function animationSvg(terminal: xterm.Terminal, frames: readonly Frame[], still: number): string {
  const startOf = (index: number) => frames.slice(0, index).reduce((sum, { ms }) => sum + ms, 0);
  const totalMs = startOf(frames.length);
  // Tiles that are in the same frames share one group. Its key has a 1 or a 0 for each frame.
  const groups = new Map<string, string>();
  for (const tile of new Set(frames.flatMap(({ tiles }) => [...tiles]))) {
    const key = frames.map(({ tiles }) => Number(tiles.has(tile))).join('');
    groups.set(key, (groups.get(key) ?? '') + tile);
  }
  const elements = [...groups].map(([key, tiles]) => {
    if (!key.includes('0')) return tiles;
    const displayAt = (index: number) => (key[index] === '1' ? 'inline' : 'none');
    const changes = [...frames.keys()].filter((index) => key[index] !== key[index - 1]);
    const times = changes.map((index) => Number((startOf(index) / totalMs).toFixed(4)));
    const animate = `<animate attributeName="display" calcMode="discrete" dur="${totalMs}ms" repeatCount="indefinite" keyTimes="${times.join(';')}" values="${changes.map(displayAt).join(';')}"/>`;
    return `<g display="${displayAt(still)}">${animate}${tiles}</g>`;
  });
  return svgDocument(terminal, elements.join('\n'));
}
