import { stripVTControlCharacters } from 'node:util';
import { render } from 'ink-testing-library';
import { onTestFinished } from 'vitest';
import { Observable } from '../../src/common/observable.ts';
import { Shell } from '../../src/ui/shell.tsx';
import { InputParser } from '../../src/ui/terminal/keys.ts';
import { Preferences } from '../../src/ui/theme/preferences.ts';
import { until } from '../support/session.ts';

/** The real shell and screens, drawn by ink-testing-library. */
export class TestDisplay extends Observable {
  size = { width: 80, height: 24 };
  parser = new InputParser();

  constructor(flags = { animation: false }) {
    super();
    this.shell = new Shell(this, new Preferences(flags, { TERM: 'xterm-256color' }));
    onTestFinished(() => this.shell.quit());
  }

  open(listener) {
    this.listener = listener;
  }

  draw(frame) {
    if (this.ink) this.ink.rerender(frame);
    else this.ink = render(frame);
    this.emit();
  }

  close() {
    this.ink?.unmount();
  }

  get text() {
    return stripVTControlCharacters(this.ink?.lastFrame() ?? '');
  }

  send(keys) {
    for (const input of [...this.parser.push(keys), ...this.parser.flush()]) this.listener.input(input);
  }

  /** Clicks on the first character of this text. */
  click(text) {
    const lines = this.text.split('\n');
    const y = lines.findIndex((line) => line.includes(text));
    this.listener.input({ type: 'mouse', action: 'click', x: lines[y].indexOf(text), y });
  }

  see(wanted) {
    const fits = () => (typeof wanted === 'string' ? this.text.includes(wanted) : wanted.test(this.text));
    return until(this, () => fits() && this.text);
  }
}
