import { Chalk, type ChalkInstance, type ColorSupportLevel } from 'chalk';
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

/** How a cell of a canvas is drawn. */
export interface Style {
  readonly fg?: Colour;
  readonly bg?: Colour;
  readonly bold?: boolean;
  readonly dim?: boolean;
  readonly inverse?: boolean;
}

interface ThemeOptions {
  /** Bits of colour: 1, 4, 8 or 24. */
  readonly depth: number;
  readonly isLight: boolean;
  readonly ascii: boolean;
  readonly animation: boolean;
}

/** The escape codes that turn a style on and off. */
interface StyleCodes {
  readonly open: string;
  readonly close: string;
}

const isHex = (colour: Colour): colour is `#${string}` => colour.startsWith('#');

/** The colours and characters that this terminal gets. Without colour, bold, dim and inverse still apply. */
export class Theme {
  /** Whether boards have coloured backgrounds. Otherwise they are line art on the terminal's own background. */
  readonly isRich: boolean;
  readonly isLight: boolean;
  readonly ascii: boolean;
  readonly animation: boolean;
  readonly chalkLevel: ColorSupportLevel;
  private readonly palette: Palette;
  private readonly textColours = new Map<Hue, string>();
  /** By foreground, background and flags. A board needs thousands a frame, so no key is built to look one up. */
  private readonly codes = new Map<Colour | undefined, Map<Colour | undefined, StyleCodes[]>>();

  constructor({ depth, isLight, ascii, animation }: ThemeOptions) {
    this.isRich = depth >= 8 && !ascii;
    this.isLight = isLight;
    this.ascii = ascii;
    this.animation = animation;
    this.chalkLevel = depth > 8 ? 3 : depth > 4 ? 2 : 1;
    const [dark, light] = depth >= 8 ? [DARK, LIGHT] : [SIXTEEN_DARK, SIXTEEN_LIGHT];
    this.palette = depth < 4 ? {} : isLight ? light : dark;
  }

  /** The hue as the `color` prop of Ink's `Text`. Undefined means the terminal's own text colour. */
  textColour(hue: Hue): string | undefined {
    const colour = this.palette[hue];
    if (!colour || !isHex(colour) || this.chalkLevel === 3) return colour;
    if (!this.textColours.has(hue)) this.textColours.set(hue, `ansi256(${nearest256(colour)})`);
    return this.textColours.get(hue);
  }

  /** The style of a hue on the terminal's own background. */
  style(hue: Hue): Style {
    const fg = this.palette[hue];
    return { fg, dim: !fg && (hue === 'dim' || hue === 'faint') };
  }

  /** A board's colour in a dark terminal or in a light one, if boards have backgrounds. */
  surface(dark: Colour, light = dark): Colour | undefined {
    if (!this.isRich) return undefined;
    return this.isLight ? light : dark;
  }

  /** Adds the escape codes of a style to some cells of a canvas. Components use `Label` instead. */
  paint(style: Style, text: string, bg = style.bg): string {
    const { open, close } = this.codesOf(style, bg);
    return open + text + close;
  }

  private codesOf(style: Style, bg: Colour | undefined): StyleCodes {
    const byBackground = this.codes.get(style.fg) ?? new Map<Colour | undefined, StyleCodes[]>();
    const byFlags = byBackground.get(bg) ?? [];
    const flags = (style.bold ? 1 : 0) + (style.dim ? 2 : 0) + (style.inverse ? 4 : 0);
    if (!byFlags[flags]) {
      const [open = '', close = ''] = this.createPainter({ ...style, bg })(' ').split(' ');
      byFlags[flags] = { open, close };
      this.codes.set(style.fg, byBackground.set(bg, byFlags));
    }
    return byFlags[flags];
  }

  private createPainter({ fg, bg, bold, dim, inverse }: Style): ChalkInstance {
    let painter = new Chalk({ level: this.chalkLevel });
    const isExact = this.chalkLevel === 3;
    if (fg) painter = !isHex(fg) ? painter[fg] : isExact ? painter.hex(fg) : painter.ansi256(nearest256(fg));
    if (bg) painter = isExact ? painter.bgHex(bg) : painter.bgAnsi256(nearest256(bg));
    if (bold) painter = painter.bold;
    if (dim) painter = painter.dim;
    return inverse ? painter.inverse : painter;
  }
}
