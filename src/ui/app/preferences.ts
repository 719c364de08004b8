import { WriteStream } from 'node:tty';
import { Observable } from '../../common/observable.ts';
import type { Result } from '../../common/result.ts';
import { DEFAULT_SETTINGS, loadSettings, type Settings, saveSettings } from '../theme/settings.ts';
import { Theme } from '../theme/theme.ts';

/** Flags that override the settings for one run. Those that turn something off are true unless given. */
export interface DisplayFlags {
  readonly ascii?: boolean;
  readonly unicode?: boolean;
  readonly mouse?: boolean;
  readonly animation?: boolean;
  readonly theme?: 'dark' | 'light';
}

/** Whether the locale rules out UTF-8. One that names no encoding, or none at all, leaves that to the probe. */
function isNonUtf8Locale(env: NodeJS.ProcessEnv): boolean {
  const locale = env.LC_ALL || env.LC_CTYPE || env.LANG || '';
  return /^(C|POSIX)$|\./.test(locale) && !/utf-?8/i.test(locale);
}

function colourDepth({ CI: _, ...env }: NodeJS.ProcessEnv): number {
  if (env.NO_COLOR) return 1;
  if (!env.FORCE_COLOR && /^(truecolor|24bit)$/.test(env.COLORTERM ?? '')) return 24;
  // CI is left out because Node takes it to mean a log file, and the screen only runs on a terminal.
  return WriteStream.prototype.getColorDepth({ ...env, NO_COLOR: undefined });
}

/** The settings in force and their theme. Flags come first, then the settings file, then what the terminal says. */
export class Preferences extends Observable {
  /** Says why the defaults are used, if the settings file is broken. */
  readonly warning: string | undefined;
  theme: Theme;
  private saved: Settings;
  private overrides: Partial<Settings>;
  private isTerminalLight: boolean;
  private terminalNeedsAscii: boolean;

  constructor(
    { ascii, unicode, mouse, animation, theme }: DisplayFlags,
    private readonly env = process.env,
  ) {
    super();
    const loaded = loadSettings();
    this.saved = loaded.ok ? loaded.value : DEFAULT_SETTINGS;
    this.warning = loaded.ok ? undefined : `using the default settings, since ${loaded.reason}`;
    this.overrides = {
      ...(ascii && { ascii }),
      ...(unicode && { ascii: false, unicode }),
      ...(theme && { theme }),
      ...(mouse === false && { mouse }),
      ...(animation === false && { animation }),
    };
    this.isTerminalLight = /;(7|15)$/.test(env.COLORFGBG ?? '');
    this.terminalNeedsAscii = isNonUtf8Locale(env);
    this.theme = this.createTheme();
  }

  get settings(): Settings {
    return { ...this.saved, ...this.overrides };
  }

  /** The settings, with `ascii` turned on where the terminal needs it. */
  get effectiveSettings(): Settings {
    const { settings } = this;
    return { ...settings, ascii: settings.ascii || (this.terminalNeedsAscii && !settings.unicode) };
  }

  /** The change applies at once, even if it cannot be saved. */
  change(changes: Partial<Settings>): Result {
    this.saved = { ...this.saved, ...changes };
    this.overrides = { ...this.overrides, ...changes };
    this.updateTheme();
    return saveSettings(this.saved);
  }

  setTerminalBackground(isLight: boolean): void {
    if (isLight === this.isTerminalLight) return;
    this.isTerminalLight = isLight;
    this.updateTheme();
  }

  noteTerminalNeedsAscii(): void {
    this.terminalNeedsAscii = true;
    this.updateTheme();
  }

  private updateTheme(): void {
    this.theme = this.createTheme();
    this.emit();
  }

  private createTheme(): Theme {
    const { theme, ascii, animation } = this.effectiveSettings;
    const isLight = theme === 'auto' ? this.isTerminalLight : theme === 'light';
    return new Theme({ depth: colourDepth(this.env), isLight, ascii, animation });
  }
}
