import chalk from 'chalk';
import type { Result } from '../common/result.ts';
import type { SessionPlan } from '../plans/plan.ts';
import type { ListedGames } from '../records/record-filter.ts';
import type { GameList, SavedGame } from '../records/saved-game.ts';
import type { PuzzleChoice } from '../review/puzzle-set.ts';
import type { Session } from '../session/session.ts';
import { AppState } from './app/app-state.ts';
import { type DisplayFlags, Preferences } from './app/preferences.ts';
import { App } from './app.tsx';
import { restoreOnLeaving, TerminalAlerts } from './terminal/alerts.ts';
import { Terminal } from './terminal/terminal.ts';

/** What the app opens with. A replay without a `saved` game lists the `games` of its file, or else the past games. */
export type FirstScreen =
  | { readonly type: 'home'; readonly opens?: 'lessons' }
  | { readonly type: 'progress' }
  | ({ readonly type: 'puzzles' } & PuzzleChoice)
  | { readonly type: 'plan'; readonly plan: SessionPlan }
  | {
      readonly type: 'replay';
      readonly saved?: SavedGame;
      readonly games?: GameList;
      /** The records to list, in place of all past games. */
      readonly listed?: ListedGames;
      readonly review?: boolean;
      readonly time?: number;
    };

export interface AppFlags extends DisplayFlags {
  /** False for `--no-record`. */
  readonly record: boolean;
}

interface AppOutcome {
  readonly result: Result;
  /** The session of the last plan that was shown, if any was. */
  readonly lastSession: Session | undefined;
  /** The terminal went away, as when its window is closed. */
  readonly hasHungUp: boolean;
}

/** Runs the app until the person quits or `stop` aborts. By then the terminal is restored and every session closed. */
export async function runApp(first: FirstScreen, flags: AppFlags, stop: AbortSignal): Promise<AppOutcome> {
  const state = new AppState(new Preferences(flags), flags.record);
  const terminal = createTerminal(state);
  // Ink colours text with the default chalk, which would otherwise guess the terminal's colours by other rules.
  chalk.level = state.preferences.theme.chalkLevel;
  // The terminal is taken only once there is a screen, so a command that fails at once prints a plain message.
  state.screens.subscribe(() => {
    if (state.hasQuit) state.runTask(terminal.close());
    else if (!terminal.isOpen) terminal.open(<App state={state} />);
  });
  const stopAlerts = startAlerts(state, terminal);
  stop.addEventListener('abort', () => state.quit());
  if (stop.aborted) state.quit();

  const result = await showFirstScreen(state, first).finally(async () => {
    state.quit();
    stopAlerts();
    await state.tasksDone();
    state.scheduler.cancel();
  });
  return { result, lastSession: state.lastSession, hasHungUp: terminal.hasHungUp };
}

function createTerminal(state: AppState): Terminal {
  const { preferences, windowSize, input } = state;
  const terminal = new Terminal(preferences.effectiveSettings, {
    onInput: (event) => void input.push(event),
    onResize(size) {
      windowSize.set(size);
      void state.scheduler.flush();
    },
    onHangUp: () => state.quit(),
    onNeedsAscii: () => preferences.noteTerminalNeedsAscii(),
  });
  preferences.subscribe(() => terminal.configure(preferences.effectiveSettings));
  return terminal;
}

function startAlerts({ turnMonitor, preferences, screens }: AppState, terminal: Terminal): () => void {
  const alerts = new TerminalAlerts((text) => terminal.hasHungUp || process.stdout.write(text));
  for (const store of [turnMonitor, preferences, screens])
    store.subscribe(() =>
      alerts.show(terminal.isOpen && preferences.settings.alerts ? turnMonitor.alert : undefined),
    );
  return restoreOnLeaving(() => alerts.show(undefined));
}

/** Each screen is imported on demand, so that starting with one does not wait for the code of the others. */
async function showFirstScreen(state: AppState, first: FirstScreen): Promise<Result> {
  if (first.type === 'home') return (await import('./home/home-screen.tsx')).showHome(state, first.opens);
  if (first.type === 'progress') return (await import('./progress/progress-screen.tsx')).showProgress(state);
  if (first.type === 'puzzles')
    return (await import('./puzzles/show-puzzles.ts')).showWinPuzzles(state, first);
  if (first.type === 'plan') return (await import('./session/show-plan.ts')).showPlan(state, first.plan);
  if (first.saved) return (await import('./review/show-replay.ts')).showReplay(state, first.saved, first);
  if (first.games)
    return (await import('./records/file-games-screen.tsx')).showFileGames(state, first.games, first);
  return (await import('./records/records-screen.tsx')).showRecords(state, first.listed);
}
