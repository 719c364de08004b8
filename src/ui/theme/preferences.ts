import { WriteStream } from 'node:tty';
import { loadSettings, type Settings, saveSettings } from './settings.ts';
import { Theme } from './theme.ts';

/** Flags hold for one run. Those that turn something off are true unless given. */
export interface ThemeFlags {
  readonly ascii?: boolean;
  readonly mouse?: boolean;
  readonly animation?: boolean;
  readonly theme?: 'dark' | 'light';
}

function colourDepth({ CI: _, ...env }: NodeJS.ProcessEnv): number {
  if (env.NO_COLOR) return 1;
  if (!env.FORCE_COLOR && /^(truecolor|24bit)$/.test(env.COLORTERM ?? '')) return 24;
  // Node takes CI for a log file, but the screen only ever runs on a terminal.
  return WriteStream.prototype.getColorDepth({ ...env, NO_COLOR: undefined });
}

/** The theme that follows from the flags, the saved settings and the terminal, in that order. */
export class Preferences {
  readonly warning: string | undefined;
  theme: Theme;
  private saved: Settings;
  private overrides: Partial<Settings>;
  private isTerminalLight: boolean;

  constructor(
    { ascii, mouse, animation, theme }: ThemeFlags,
    private readonly env = process.env,
  ) {
    ({ settings: this.saved, warning: this.warning } = loadSettings());
    this.overrides = {
      ...(ascii && { ascii }),
      ...(theme && { theme }),
      ...(mouse === false && { mouse }),
      ...(animation === false && { animation }),
    };
    this.isTerminalLight = /;(7|15)$/.test(env.COLORFGBG ?? '');
    this.theme = this.newTheme();
  }

  get settings(): Settings {
    return { ...this.saved, ...this.overrides };
  }

  /** Gives the reason where the change cannot be kept for next time. */
  change(changes: Partial<Settings>): string | undefined {
    this.saved = { ...this.saved, ...changes };
    this.overrides = { ...this.overrides, ...changes };
    this.theme = this.newTheme();
    return saveSettings(this.saved);
  }

  learnBackground(isLight: boolean): void {
    this.isTerminalLight = isLight;
    this.theme = this.newTheme();
  }

  private newTheme(): Theme {
    const { theme, ascii, animation } = this.settings;
    const isLight = theme === 'auto' ? this.isTerminalLight : theme === 'light';
    return new Theme({ depth: colourDepth(this.env), isLight, ascii, animation });
  }
}
