import { seededRandom } from '../../engines/random.ts';
import type { Theme } from '../theme/theme.ts';
import type { Size } from '../utils/geometry.ts';
import { clamp } from '../utils/geometry.ts';
import { Canvas } from './canvas.ts';
import type { GameView } from './game-view.ts';

const UPRIGHT = ['━┳━━━━━━━━━┳━', ' ┃         ┃ ', ' ┃         ┃ '];
const ON_END = ['━━━━┫', '    ┃', '    ┃', '    ┃', '━━━━┫'];
const FLIPPED = [' ┃         ┃ ', ' ┃         ┃ ', '━┻━━━━━━━━━┻━'];
const CALM = ['( °_°)', ' ╱│─╮ ', ' ╱ ╲  '];
const ANGRY = ['(╯°□°)╯', '  │    ', ' ╱ ╲   '];
/** The share of the animation before the table is thrown, and the share in which it flies. */
const GLARE = 0.15;
const FLIGHT = 0.5;
const PIECES = 14;

/** The Arena's own emoticon. It has a wide character, so it cannot be drawn on a canvas. */
export const flipText = (theme: Theme): string => (theme.ascii ? '(/o_o)/ ~ _|__|_' : '(╯°□°)╯︵ ┻━┻');

/** One frame of the animation of a flipped table, with `progress` from 0 to 1. */
export function drawFlip(size: Size, theme: Theme, { sides }: GameView, progress: number): Canvas {
  const canvas = new Canvas(size);
  const floor = Math.floor(size.height * 0.7);
  const left = Math.max(0, Math.floor(size.width / 2) - 19);
  const flown = clamp((progress - GLARE) / FLIGHT, 0, 1);
  const arc = (height: number) => Math.round(4 * height * flown * (1 - flown));
  const stand = (sprite: readonly string[], x: number, lift: number, hue: 'warn' | 'bad') => {
    for (const [row, text] of sprite.entries())
      canvas.write(x, floor - lift - sprite.length + row, text, { ...theme.style(hue), bold: true });
  };
  canvas.write(0, floor, '─'.repeat(size.width), theme.style('faint'));
  const random = seededRandom(1);
  for (let piece = 0; piece < PIECES; piece++) {
    const { symbol, hue } = piece % 2 === 0 ? sides.first : sides.second;
    const x = left + 9 + (piece % 11) + Math.round(flown * (random() * 30 - 8));
    const y = floor - 1 - Math.round(UPRIGHT.length * (1 - flown)) - arc(3 + random() * floor * 0.6);
    canvas.write(x, y, symbol, theme.style(hue));
  }
  stand(flown > 0 ? ANGRY : CALM, left, 0, 'bad');
  stand(
    flown < 0.2 ? UPRIGHT : flown < 0.6 ? ON_END : FLIPPED,
    left + 8 + Math.round(flown * 16),
    arc(5),
    'warn',
  );
  return canvas;
}
