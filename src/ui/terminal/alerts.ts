import { printable } from '../../common/text.ts';
import { truncate } from '../utils/text-width.ts';

/** Something that is worth calling the person back to the terminal for. */
export interface Alert {
  readonly kind: 'turn' | 'low-time' | 'cheat';
  /** It may hold other people's names. */
  readonly text: string;
}

const BELL = '\x07';
const MAX_TITLE_WIDTH = 70;
const setTitle = (title: string): string => `\x1b]2;${title}\x1b\\`;
const SAVE_TITLE = '\x1b[22;2t';
/** A terminal that cannot save its title goes back to its default one when the title is emptied. */
const RESTORE_TITLE = `${setTitle('')}\x1b[23;2t`;

/** The title is in ASCII, because a terminal that is not set to UTF-8 takes some of its bytes for commands. */
function titleOf({ text }: Alert): string {
  const safe = printable(text).replace(/[^ -~]/gu, '?');
  return `${truncate(safe, MAX_TITLE_WIDTH).replace('…', '...')} - tableflip`;
}

/** Rings the bell for each new alert, and keeps it in the window's title for as long as it lasts. */
export class TerminalAlerts {
  private shown: Alert | undefined;

  constructor(private readonly write: (text: string) => void) {}

  /** Undefined gives the window back the title that it had. */
  show(alert: Alert | undefined): void {
    const { shown } = this;
    if (alert?.text === shown?.text) return;
    this.shown = alert;
    this.write(alert ? (shown ? '' : SAVE_TITLE) + setTitle(titleOf(alert)) + BELL : RESTORE_TITLE);
  }
}

/** Calls `restore` if the process is suspended or exits early. Returns a function that calls it and stops listening. */
export function restoreOnLeaving(restore: () => void): () => void {
  // The terminal's own handler stops the process, so this one must come before it.
  process.prependListener('SIGTSTP', restore).on('exit', restore);
  return () => {
    restore();
    process.off('SIGTSTP', restore).off('exit', restore);
  };
}
