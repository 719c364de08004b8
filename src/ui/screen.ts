import type { ReactElement } from 'react';
import type { Theme } from './theme/theme.ts';

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** What some keys do. One list drives the input, the key bar and the help page, so they cannot disagree. */
export interface Binding {
  readonly keys: readonly string[];
  /** Without a label, a binding works but is not shown. */
  readonly label?: string;
  /** How the keys are shown, where the first one's name is not enough. */
  readonly cap?: string;
  /** Listed in the help, but left out of the key bar. */
  readonly isMinor?: boolean;
  run(key: string): void;
}

export interface Message {
  readonly text: string;
  readonly tone?: 'good' | 'warn' | 'bad' | 'alarm';
}

export interface HelpSection {
  readonly heading: string;
  readonly paragraphs: readonly string[];
}

/** A screen's state and behaviour. Keys act on it at once, however many come between two frames. */
export interface Screen {
  bindings(): readonly Binding[];
  /** What fills the window between the title bar and the status line. */
  body(space: Size): ReactElement;
  title(theme: Theme): { readonly left: string; readonly right?: string };
  status(): Message | undefined;
  /** Whether it took the key as text. */
  type?(key: string): boolean;
  /** Whether it took the text. */
  paste?(text: string, isCertain: boolean): boolean;
  /** What leaving now would cost, if anything. */
  stakes?(): string | undefined;
  help?(): readonly HelpSection[];
  /** Called before each frame. Gives the time after which the screen changes by itself, as a clock does. */
  refresh?(): number | undefined;
  /** Another screen has come on top, and this one need not keep an engine busy. */
  hide?(): void;
  close?(): void;
}

const ARROWS = {
  left: [-1, 0],
  h: [-1, 0],
  right: [1, 0],
  l: [1, 0],
  up: [0, 1],
  k: [0, 1],
  down: [0, -1],
  j: [0, -1],
};

/** Arrows and hjkl; `up` counts towards the top of the screen. */
export function arrowKeys(cap: string, label: string, move: (right: number, up: number) => void): Binding {
  const steps: Readonly<Record<string, readonly number[]>> = ARROWS;
  return {
    keys: Object.keys(ARROWS),
    cap,
    label,
    run: (key) => move(steps[key]?.[0] ?? 0, steps[key]?.[1] ?? 0),
  };
}

const PAGE = 15;
const FAR = 1e6;
const LIST_STEPS: Readonly<Record<string, number>> = {
  up: -1,
  k: -1,
  down: 1,
  j: 1,
  'page-up': -PAGE,
  'page-down': PAGE,
  home: -FAR,
  end: FAR,
};

export function listKeys(label: string, move: (steps: number) => void): Binding {
  return { keys: Object.keys(LIST_STEPS), cap: '↑↓', label, run: (key) => move(LIST_STEPS[key] ?? 0) };
}

/** What a key makes of a line of text being typed, or undefined if it is no editing key. */
export function edited(text: string, key: string): string | undefined {
  if (key === 'backspace') return [...text].slice(0, -1).join('');
  if (key === 'ctrl-u') return '';
  return [...key].length === 1 ? text + key : undefined;
}
