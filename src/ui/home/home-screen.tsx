import type { ReactElement } from 'react';
import { errorMessage } from '../../common/errors.ts';
import {
  type Binding,
  edited,
  type HelpSection,
  listKeys,
  type Message,
  type Screen,
  type Size,
} from '../screen.ts';
import type { Shell } from '../shell.tsx';
import { clamp } from '../text.ts';
import type { Theme } from '../theme/theme.ts';
import { ENTRIES, type Entry, type Field, GAME_FIELD, SETTINGS } from './entries.ts';
import { Form } from './form.ts';
import { HomeView } from './home-view.tsx';

export interface HomeServices {
  /** Resolves when the command's screen is left. */
  run(command: readonly string[]): Promise<void>;
  /** Offers to take up what was left unfinished. */
  offers(): Promise<Entry[]>;
}

const ABOUT = [
  'Choose what to do on the left, set it up on the right, and press Enter. The line under the form is the same thing as a command.',
  'In a game, ? explains its rules, and Tab lets the engine help or take over.',
];

/** The menu, and the form of the entry under its cursor. */
export class HomeScreen implements Screen {
  entries = ENTRIES;
  entry: Entry = ENTRIES[0] ?? SETTINGS;
  /** Undefined while the cursor is in the menu. */
  field: Field | undefined;
  /** The command that was started last, until it has closed its sockets and workers. */
  running: Promise<void> | undefined;
  private failure: string | undefined;
  private readonly forms = new Map<Entry, Form>();

  constructor(
    private readonly shell: Shell,
    private readonly services: HomeServices,
  ) {}

  get form(): Form {
    const form = this.forms.get(this.entry) ?? new Form(this.entry, this.shell.preferences.settings);
    this.forms.set(this.entry, form);
    return form;
  }

  /** Reads the disk, so it is kept until after the first frame. */
  async lookForUnfinished(): Promise<void> {
    const offers = await this.services.offers();
    this.entries = [...offers, ...ENTRIES];
    if (!this.entries.includes(this.entry)) this.choose(this.entries[0] ?? SETTINGS);
    this.shell.changed();
  }

  bindings(): Binding[] {
    const { field, entry } = this;
    const turned = field ?? entry.fields.find(({ label }) => label === GAME_FIELD);
    const turn = (key: string) => turned && this.turn(turned, key === 'left' || key === 'h' ? -1 : 1);
    const label = field ? 'change' : 'game';
    const turning =
      turned && 'choices' in turned
        ? [{ keys: ['left', 'right', 'h', 'l'], cap: '←→', label, run: turn }]
        : [];
    const verb = field
      ? entry === SETTINGS
        ? 'done'
        : 'start'
      : entry.fields.length > 0
        ? 'set up'
        : 'start';
    return [
      listKeys(field ? 'field' : 'choose', (steps) => this.move(steps)),
      ...turning,
      { keys: ['enter', ' '], label: verb, run: () => this.enter() },
      { keys: ['tab'], run: () => (field ? this.move(1) : this.focus(entry.fields[0])) },
      ...(field ? [{ keys: ['escape'], label: 'back', run: () => this.focus(undefined) }] : []),
    ];
  }

  type(key: string): boolean {
    const { field, form } = this;
    this.failure = undefined;
    const text = field && 'hint' in field ? edited(form.textOf(field), key) : undefined;
    if (field && text !== undefined) form.setText(field, text);
    return text !== undefined;
  }

  paste(text: string, isCertain: boolean): boolean {
    const { field, form } = this;
    if (!isCertain || !field || !('hint' in field)) return false;
    form.setText(field, form.textOf(field) + text.replaceAll(/\s+/g, ' ').trim());
    return true;
  }

  title(theme: Theme): { left: string } {
    return { left: theme.dim('Board games in the terminal: by hand, by engine or by bot') };
  }

  status(): Message | undefined {
    return this.failure ? { text: this.failure, tone: 'bad' } : undefined;
  }

  help(): HelpSection[] {
    return [{ heading: 'Home', paragraphs: ABOUT }];
  }

  body(space: Size): ReactElement {
    return <HomeView home={this} space={space} />;
  }

  choose(entry: Entry): void {
    this.entry = entry;
    this.field = undefined;
  }

  focus(field: Field | undefined): void {
    this.field = field;
  }

  move(steps: number): void {
    const { field, entry, entries } = this;
    const moved = <T,>(items: readonly T[], item: T) =>
      items[clamp(items.indexOf(item) + steps, 0, items.length - 1)] ?? item;
    if (field) this.focus(moved(entry.fields, field));
    else this.choose(moved(entries, entry));
  }

  turn(field: Field, steps: number): void {
    this.form.turn(field, steps);
    if (this.entry === SETTINGS) this.shell.refuse(this.shell.preferences.change(this.form.settings));
  }

  enter(): void {
    const { field, entry } = this;
    if (!field && entry.fields.length > 0) this.focus(entry.fields[0]);
    else if (entry === SETTINGS) this.focus(undefined);
    else this.start();
  }

  start(): void {
    const { form, shell } = this;
    const { missing, game } = form;
    if (missing) {
      this.focus(missing);
      shell.refuse(`"${missing.label}" must be filled in`);
      return;
    }
    // Only a convenience, so a disk that refuses it is not worth a warning.
    if (game && !form.entry.game && game !== shell.preferences.settings.game)
      shell.preferences.change({ game });
    this.running = this.run(form.command);
  }

  private async run(command: readonly string[]): Promise<void> {
    const { shell } = this;
    shell.hold();
    try {
      await this.services.run(command);
    } catch (error) {
      this.failure = errorMessage(error);
    }
    shell.release();
    if (!shell.hasQuit) await this.lookForUnfinished();
  }
}
