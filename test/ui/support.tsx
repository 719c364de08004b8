import { stripVTControlCharacters } from 'node:util';
import { render } from 'ink-testing-library';
import React from 'react';
import { onTestFinished } from 'vitest';
import { Observable } from '../../src/common/observable.ts';
import { Match } from '../../src/match/match.ts';
import { SeatController } from '../../src/match/seat-controller.ts';
import { startLocalGame } from '../../src/session/local-game.ts';
import { AppState } from '../../src/ui/app/app-state.ts';
import { Preferences } from '../../src/ui/app/preferences.ts';
import { App } from '../../src/ui/app.tsx';
import { createSessionScreen } from '../../src/ui/session/session-screen.tsx';
import { InputParser } from '../../src/ui/terminal/input-parser.ts';
import { openSession, until } from '../support/session.ts';

// React's development build takes a stack trace for every element, until this count passes a limit. The traces only
// decorate its warnings, and cost a quarter of a screen test's time.
Object.defineProperty(
  React.__CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE,
  'recentlyCreatedOwnerStacks',
  { get: () => Infinity, set() {} },
);

export const ESC = '\x1b';

/** The real app, or one component inside its providers, drawn by ink-testing-library under StrictMode. */
export class TestApp extends Observable {
  parser = new InputParser();

  constructor(component = undefined, flags = { animation: false }) {
    super();
    this.state = new AppState(new Preferences(flags, { TERM: 'xterm-256color' }), false);
    this.ink = render(this.wrapped(component));
    // Ink cuts a frame at the terminal's width, which the library fixes at 100.
    Object.defineProperty(this.ink.stdout, 'columns', {
      get: () => Math.max(100, this.state.windowSize.value.width),
      configurable: true,
    });
    const { write } = this.ink.stdout;
    this.ink.stdout.write = (frame) => {
      write(frame);
      this.emit();
    };
    onTestFinished(async () => {
      this.state.quit();
      this.ink.unmount();
      await this.state.tasksDone();
    });
  }

  wrapped(component) {
    return <App state={this.state}>{component}</App>;
  }

  rerender(component) {
    this.ink.rerender(this.wrapped(component));
  }

  get text() {
    return stripVTControlCharacters(this.ink.lastFrame() ?? '');
  }

  get lines() {
    return this.text.split('\n').map((line) => line.trimEnd());
  }

  /** Resolves when the keys are handled and their result is drawn. */
  send(keys) {
    return this.state.input.push(...this.parser.push(keys), ...this.parser.flush());
  }

  /** Waits for a passing message, and takes it off the status line, where it would stay for seconds. */
  async dismissMessage() {
    await until(this.state.messages, () => this.state.messages.message);
    await this.send('\0');
  }

  /** Clicks on the first character of this text. */
  click(text) {
    const y = this.lines.findIndex((line) => line.includes(text));
    return this.state.input.push({ type: 'mouse', action: 'click', x: this.lines[y].indexOf(text), y });
  }

  /** Resolves with the screen once it shows this text or pattern. */
  see(wanted) {
    const fits = () => (typeof wanted === 'string' ? this.text.includes(wanted) : wanted.test(this.text));
    return until(this, () => fits() && this.text);
  }
}

/** The app, showing an empty session for the test to fill. */
export function showSession(layout = 'single', options = {}) {
  const { session, pool } = openSession(layout);
  const app = new TestApp();
  const screen = createSessionScreen(app.state, session, options);
  void app.state.show(screen).then(() => screen.dispose());
  return { session, pool, app };
}

export function localGame(game, vs = 'human', mode = 'manual') {
  const { session, pool, app } = showSession();
  return { app, pool, match: startLocalGame(session, { game, vs, seat: 'first' }, { pool, mode, seed: 1 }) };
}

/** A Quoridor seat whose referee is the test. */
export function remoteSeat() {
  const { session, pool, app } = showSession();
  const match = new Match({ id: 'id', game: 'quoridor', source: 'arena' });
  const sent = [];
  const sink = { send: (move) => sent.push(move), flip: () => sent.push('flip') };
  session.matches.add(match);
  match.begin();
  session.seats.add(SeatController.forPerson(match, 'first', sink, { pool, mode: 'manual' }));
  return { app, match, sent };
}
