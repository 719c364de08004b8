import type { ForegroundColorName } from 'chalk';
import type { Ending } from '../../match/ending.ts';

/** The colour of each kind of ending, which is also its tone in the status line. */
export const OUTCOME_HUES: Readonly<Record<Ending['outcome'], 'good' | 'warn' | 'bad'>> = {
  won: 'good',
  lost: 'bad',
  draw: 'warn',
  decided: 'good',
  none: 'warn',
};

export type Colour = `#${string}` | ForegroundColorName;

export type Hue = 'accent' | 'dim' | 'faint' | 'good' | 'warn' | 'bad' | 'red' | 'yellow' | 'cyan' | 'orange';

/** A hue that is missing is drawn in the terminal's own text colour. */
export type Palette = Readonly<Partial<Record<Hue, Colour>>>;

export const DARK: Palette = {
  accent: '#8ab4ff',
  dim: '#8b93a7',
  faint: '#4a5164',
  good: '#7ee2a0',
  warn: '#ffc457',
  bad: '#ff6b7a',
  red: '#ff5d5d',
  yellow: '#ffd43b',
  cyan: '#5ad1f5',
  orange: '#ff9f45',
};

export const LIGHT: Palette = {
  accent: '#1d55c4',
  dim: '#666a72',
  faint: '#b4bac6',
  good: '#137a3c',
  warn: '#9a5b00',
  bad: '#c2182f',
  red: '#cf2424',
  yellow: '#946f00',
  cyan: '#00739c',
  orange: '#b85300',
};

export const SIXTEEN_DARK: Palette = {
  accent: 'blueBright',
  good: 'greenBright',
  warn: 'yellowBright',
  bad: 'redBright',
  red: 'redBright',
  yellow: 'yellowBright',
  cyan: 'cyanBright',
  orange: 'yellow',
};

/** Yellow cannot be read on white, so magenta replaces it. */
export const SIXTEEN_LIGHT: Palette = {
  accent: 'blue',
  good: 'green',
  warn: 'magenta',
  bad: 'red',
  red: 'red',
  yellow: 'magenta',
  cyan: 'blue',
  orange: 'magenta',
};

const CUBE_LEVELS = [0, 95, 135, 175, 215, 255];

const channelsOf = (hex: string): number[] =>
  [1, 3, 5].map((at) => Number.parseInt(hex.slice(at, at + 2), 16));

/** The colour that lies this share of the way from one colour to another. Both are given in hex. */
export function blend(from: Colour, to: Colour, share: number): Colour {
  const target = channelsOf(to);
  const mixed = channelsOf(from).map((level, index) => level + share * ((target[index] ?? 0) - level));
  return `#${mixed.map((level) => Math.round(level).toString(16).padStart(2, '0')).join('')}`;
}

/** The red, green and blue of one of the 240 fixed colours. */
export function channelsOf256(code: number): number[] {
  if (code >= 232) return [0, 0, 0].fill(8 + (code - 232) * 10);
  return [36, 6, 1].map((weight) => CUBE_LEVELS[Math.floor((code - 16) / weight) % 6] ?? 0);
}

/** The nearest of the 256 colours. Chalk's own rounding assumes even steps, which makes dark colours too bright. */
export function nearest256(hex: string): number {
  const wanted = channelsOf(hex);
  let [best, minDistance] = [0, Number.POSITIVE_INFINITY];
  for (let code = 16; code < 256; code++) {
    const distance = Math.hypot(...channelsOf256(code).map((level, index) => level - (wanted[index] ?? 0)));
    if (distance < minDistance) [best, minDistance] = [code, distance];
  }
  return best;
}
