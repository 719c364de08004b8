import { DEBUG_HINT, errorMessage, isDebugging } from '../../common/errors.ts';
import { Observable } from '../../common/observable.ts';
import { type Failure, fail, type Result } from '../../common/result.ts';
import { COMMANDS } from '../../plans/commands.ts';
import type { AnyValues } from '../../plans/declaration.ts';
import type { AppState } from '../app/app-state.ts';
import { editText, isEditingKey, listKeys, sidewaysKeys } from '../input/key-bindings.ts';
import type { KeyMap } from '../input/key-map.ts';
import { clamp } from '../utils/geometry.ts';
import { isSameData } from '../utils/values.ts';
import { Form } from './form.ts';
import type { FormField, HomeEntry } from './home-entry.ts';
import { createMenu } from './menu.ts';

/** The home screen's menu, and the form of the selected entry. */
export class HomeStore extends Observable {
  private menu = createMenu();
  /** The entry that continues an unfinished game, once one has been found. It stands above the menu. */
  continues: HomeEntry | undefined;
  /** The group whose entries are listed. Undefined at the top of the menu. */
  group: HomeEntry | undefined;
  /** The form of the selected entry. */
  form: Form;
  /** The field that has the cursor. Undefined while the cursor is in the menu. */
  focused: FormField | undefined;
  /** Why the entry that was started last failed. It is shown until the next key. */
  failure: string | undefined;
  /** Each form keeps its values while other entries are selected. */
  private readonly forms = new Map<HomeEntry, Form>();

  constructor(private readonly app: AppState) {
    super();
    this.form = this.formOf(this.menu[0]);
  }

  /** The entries that are listed. */
  get entries(): readonly HomeEntry[] {
    return this.group?.entries ?? (this.continues ? [this.continues, ...this.menu] : this.menu);
  }

  /** Looks on the disk for a game or a tournament that can be continued, and puts it in the menu. */
  async findUnfinished(signal: AbortSignal): Promise<void> {
    const { achievements, continueGame, resumeTournament } = await import('./unfinished-entries.ts');
    const continues = await continueGame(signal);
    if (signal.aborted) return;
    const { entry } = this.form;
    const topRow = this.menu.indexOf(this.group ?? entry);
    this.continues = continues;
    this.menu = createMenu(resumeTournament(), achievements(this.app.progress));
    const top = this.menu[topRow] ?? this.menu[0];
    this.group &&= top;
    const selected = this.entries.includes(entry) ? entry : (this.group?.entries?.[0] ?? top);
    if (selected !== this.form.entry) this.select(selected);
    this.emit();
  }

  /** Lists the entries of a group, and selects one of them. */
  open(group: HomeEntry, selected = group.entries?.[0]): void {
    this.group = group;
    if (selected) this.select(selected);
  }

  openLessons(): void {
    const group = this.menu.find(({ entries }) => entries?.some(({ command }) => command === COMMANDS.learn));
    if (group) this.open(group);
  }

  closeGroup(): void {
    const { group } = this;
    this.group = undefined;
    if (group) this.select(group);
  }

  select(entry: HomeEntry): void {
    this.form = this.formOf(entry);
    this.focus(undefined);
  }

  focus(field: FormField | undefined): void {
    this.focused = field;
    this.emit();
  }

  /** Moves the cursor through the form if it is there, and otherwise through the menu. */
  moveCursor(rows: number): void {
    const moved = <T>(items: readonly T[], item: T) =>
      items[clamp(items.indexOf(item) + rows, 0, items.length - 1)] ?? item;
    if (this.focused) this.focus(moved(this.form.fields, this.focused));
    else this.select(moved(this.entries, this.form.entry));
  }

  stepOption(field: FormField, steps: number): void {
    if (field.type !== 'choice') return;
    const { form, app } = this;
    form.stepOption(field, steps);
    if (!form.entry.start) app.messages.report(app.preferences.change(form.optionOf(field)?.settings ?? {}));
    this.emit();
  }

  /** Returns whether the key went into a text field. */
  type(key: string): boolean {
    this.failure = undefined;
    this.emit();
    return isEditingKey(key) && this.changeText((text) => editText(text, key));
  }

  /** Returns whether the text went into a text field. */
  paste(pasted: string): boolean {
    return this.changeText((text) => text + pasted.replaceAll(/\s+/g, ' ').trim());
  }

  /** What Enter does: it opens a group, goes from the menu into the form, and from there starts the entry. */
  confirm(): void {
    const { focused, form } = this;
    if (form.entry.entries) this.open(form.entry);
    else if (!focused && form.fields.length > 0) this.focus(form.fields[0]);
    else if (form.entry.start) this.start();
    else this.focus(undefined);
  }

  start(): void {
    const { form, app } = this;
    const values = form.parse();
    if (!values.ok) {
      this.focus(values.field ?? this.focused);
      app.messages.report(values);
      return;
    }
    // Remembering the choices is only a convenience, so a failure to save them is not reported.
    const { settings } = app.preferences;
    const learnt = form.entry.command === COMMANDS.learn && form.entry.game;
    const changes = { ...form.settingsToRemember(settings), ...(learnt && { game: learnt }) };
    // The form of Play is made anew, and so offers the game that was learnt.
    if (learnt) this.forms.delete(this.menu[0]);
    if (!isSameData({ ...settings, ...changes }, settings)) app.preferences.change(changes);
    app.runTask(this.run(form.entry, values.value));
  }

  private formOf(entry: HomeEntry): Form {
    const form = this.forms.get(entry) ?? new Form(entry, this.app.preferences.settings);
    this.forms.set(entry, form);
    return form;
  }

  private changeText(change: (text: string) => string): boolean {
    const { focused, form } = this;
    if (focused?.type !== 'text') return false;
    form.setText(focused, change(form.textOf(focused)));
    this.emit();
    return true;
  }

  private async run(entry: HomeEntry, values: AnyValues): Promise<void> {
    const { app } = this;
    app.input.pause();
    const result: Result | undefined = await entry.start?.(values, app).catch(faultAsFailure);
    this.failure = result?.ok === false ? result.reason : undefined;
    this.emit();
    app.input.resume();
  }
}

/** A bug in one entry leaves the home screen usable, unless the user wants its stack. */
function faultAsFailure(error: unknown): Failure {
  if (isDebugging()) throw error;
  return fail(`unexpected fault: ${errorMessage(error)}; ${DEBUG_HINT}`);
}

export function homeKeys(home: HomeStore): KeyMap {
  const { form, focused } = home;
  // From the menu, left and right change the entry's game.
  const stepped = focused ?? form.gameField;
  const opensForm = !focused && form.fields.length > 0;
  const bindings = [
    listKeys(focused ? 'field' : 'choose', (rows) => home.moveCursor(rows)),
    stepped?.type === 'choice' &&
      sidewaysKeys(focused ? 'change' : 'game', (steps) => home.stepOption(stepped, steps)),
    {
      keys: ['enter', ' '],
      label: form.entry.entries ? 'open' : opensForm ? 'set up' : form.entry.start ? 'start' : 'done',
      run: () => home.confirm(),
    },
    { keys: ['tab'], run: () => (focused ? home.moveCursor(1) : home.focus(form.fields[0])) },
    focused && { keys: ['escape'], label: 'back', run: () => home.focus(undefined) },
    !focused && home.group && { keys: ['escape'], label: 'back', run: () => home.closeGroup() },
  ];
  return {
    bindings,
    isTyping: focused?.type === 'text',
    onKey: (key) => home.type(key),
    onPaste: (text, isCertain) => isCertain && home.paste(text),
  };
}
