// Takes the manual's pictures from the built app: npm run pictures [-- NAME…]
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PtyApp } from '../pty.ts';
import { filmShow } from './film-show.ts';
import { screenSvg } from './screen-svg.ts';

interface Picture {
  readonly command: string;
  readonly columns: number;
  readonly rows: number;
  /** What to wait for, and the keys to send then. */
  readonly steps: readonly (readonly [string | RegExp, string])[];
}

const PICTURES: Readonly<Record<string, Picture>> = {
  quoridor: {
    command: 'play quoridor --vs human --assist --clock 60+2',
    columns: 124,
    rows: 42,
    steps: [
      ['to move', ':e2 e8 e3 e7 e4 e6 d3h c6h f3h e5v d4 a6h\r'],
      [/›a6h[\s\S]*to move/, ''],
      [/sees 1[2-9] moves/, ''],
    ],
  },
  connect4: {
    command: 'play connect4 --vs human --assist',
    columns: 80,
    rows: 24,
    steps: [
      ['to move', ':d d e c c c d b\r'],
      [/((win|loss|draw)( \d+)?\s+){7}[\s\S]*✓ best . +win in \d+ +then [A-G][\s\S]*›B/, ''],
    ],
  },
  santorini: {
    command: `santorini host --port 0 --players 8 --seed 4 --house advanced,advanced${',baseline'.repeat(6)}`,
    columns: 146,
    rows: 36,
    steps: [
      [/Move [2-9]\d, at/, 'p'],
      [/Chances ─+ \S[\s\S]*[▁-█]{12}[\s\S]*this board[\s\S]*p autoplay/, ''],
    ],
  },
};

const home = mkdtempSync(join(tmpdir(), 'tableflip-pictures-'));
mkdirSync('docs/images', { recursive: true });
const isWanted = (name: string) => process.argv.length === 2 || process.argv.includes(name);
if (isWanted('show')) writeFileSync('docs/images/show.svg', await filmShow(home));
for (const [name, { command, steps, ...size }] of Object.entries(PICTURES)) {
  if (!isWanted(name)) continue;
  const app = new PtyApp([...command.split(' '), '--no-animation'], {
    ...size,
    env: { TABLEFLIP_HOME: home },
  });
  try {
    for (const [wanted, keys] of steps) {
      await app.see(wanted);
      app.send(keys);
    }
    writeFileSync(`docs/images/${name}.svg`, screenSvg(app.terminal));
  } finally {
    await app.stop();
  }
}
rmSync(home, { recursive: true });
