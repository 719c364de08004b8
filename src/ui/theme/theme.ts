import { Chalk, type ChalkInstance } from 'chalk';
import { clamp } from '../text.ts';
import {
  type Colour,
  DARK,
  type Hue,
  LIGHT,
  nearest256,
  type Palette,
  SIXTEEN_DARK,
  SIXTEEN_LIGHT,
} from './palettes.ts';

export interface Style {
  readonly fg?: Colour;
  readonly bg?: Colour;
  readonly bold?: boolean;
  readonly dim?: boolean;
  readonly inverse?: boolean;
}

export interface LookOptions {
  /** Bits of colour: 1, 4, 8 or 24. */
  readonly depth: number;
  readonly isLight: boolean;
  readonly ascii: boolean;
  readonly animation: boolean;
}

const isHex = (colour: Colour): colour is `#${string}` => colour.startsWith('#');

/** How this terminal is drawn on. Without colour, bold, dim and inverse still apply. */
export class Theme {
  /** Boards have surfaces of their own, and are not line art on the terminal's background. */
  readonly isRich: boolean;
  readonly ascii: boolean;
  readonly animation: boolean;
  private readonly palette: Palette;
  private readonly chalk: ChalkInstance;
  private readonly brushes = new Map<string, ChalkInstance>();

  constructor({ depth, isLight, ascii, animation }: LookOptions) {
    this.isRich = depth >= 8 && !ascii;
    this.ascii = ascii;
    this.animation = animation;
    this.chalk = new Chalk({ level: depth > 8 ? 3 : depth > 4 ? 2 : 1 });
    const [dark, light] = depth >= 8 ? [DARK, LIGHT] : [SIXTEEN_DARK, SIXTEEN_LIGHT];
    this.palette = depth < 4 ? {} : isLight ? light : dark;
  }

  /** For text on the terminal's background. */
  style(hue: Hue): Style {
    const fg = this.palette[hue];
    return { fg, dim: !fg && (hue === 'dim' || hue === 'faint') };
  }

  /** For a mark on a board, whose surface is dark whatever the terminal's is. */
  onBoard(hue: Hue): Style {
    return this.isRich ? { fg: DARK[hue] } : this.style(hue);
  }

  surface(colour: Colour): Colour | undefined {
    return this.isRich ? colour : undefined;
  }

  tint(hue: Hue, text: string): string {
    return this.paint(this.style(hue), text);
  }

  dim(text: string): string {
    return this.tint('dim', text);
  }

  bold(text: string, hue?: Hue): string {
    return this.paint({ ...(hue && this.style(hue)), bold: true }, text);
  }

  badge(hue: Hue, text: string): string {
    return this.paint({ fg: this.palette[hue], bold: true, inverse: true }, ` ${text} `);
  }

  /** A bar that is filled to this share. */
  meter(share: number, width: number, hue: Hue): string {
    const filled = clamp(Math.round(share * width), 0, width);
    return this.tint(hue, '━'.repeat(filled)) + this.tint('faint', '─'.repeat(Math.max(0, width - filled)));
  }

  paint(style: Style, text: string): string {
    const key = `${style.fg} ${style.bg} ${style.bold} ${style.dim} ${style.inverse}`;
    let brush = this.brushes.get(key);
    if (!brush) {
      brush = this.brushFor(style);
      this.brushes.set(key, brush);
    }
    return brush(text);
  }

  private brushFor({ fg, bg, bold, dim, inverse }: Style): ChalkInstance {
    let brush = this.chalk;
    const isExact = brush.level === 3;
    if (fg) brush = !isHex(fg) ? brush[fg] : isExact ? brush.hex(fg) : brush.ansi256(nearest256(fg));
    if (bg) brush = isExact ? brush.bgHex(bg) : brush.bgAnsi256(nearest256(bg));
    if (bold) brush = brush.bold;
    if (dim) brush = brush.dim;
    return inverse ? brush.inverse : brush;
  }
}
