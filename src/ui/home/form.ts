import { type Failure, fail, ok, type Result } from '../../common/result.ts';
import { GAME_IDS } from '../../games/games.ts';
import type { GameId } from '../../games/rules.ts';
import type { Settings } from '../theme/settings.ts';
import { cycled } from '../utils/lists.ts';
import { isSameData } from '../utils/values.ts';
import type { ChoiceField, FieldOption, FormField, HomeEntry, ListField } from './home-entry.ts';

/** Quotes a word of a command line if a shell would not take it as it is. */
const quoted = (word: string): string => {
  if (/^[\w./:,+-]+$/.test(word)) return word;
  return /[$`!]/.test(word) ? `'${word.replaceAll("'", "'\\''")}'` : JSON.stringify(word);
};

/** What has been chosen and typed in the form of one entry. */
export class Form {
  private readonly listRows = new Map<ListField<unknown>, FormField[]>();
  private readonly options = new Map<FormField, FieldOption<unknown> | undefined>();
  private readonly texts = new Map<FormField, string>();

  constructor(
    readonly entry: HomeEntry,
    settings: Settings,
  ) {
    for (const field of this.fields) {
      if (field.type !== 'choice') continue;
      const saved = field.options.find(
        ({ value, otherSettings }) =>
          field.setting && isSameData({ ...settings, ...otherSettings, [field.setting]: value }, settings),
      );
      this.options.set(field, saved ?? field.options[0]);
    }
  }

  /** The rows of the form, from the top. */
  get fields(): FormField[] {
    return Object.values(this.entry.fields).flatMap((field) =>
      field.type === 'list' ? this.rowsOf(field) : field,
    );
  }

  /** The row named `game`, if there is one. */
  get gameField(): FormField | undefined {
    const { game } = this.entry.fields;
    return game?.type === 'list' ? undefined : game;
  }

  /** The game that the field named `game` is set to. */
  get chosenGame(): GameId | undefined {
    const game = this.gameField;
    return GAME_IDS.find((id) => game && this.optionOf(game)?.value === id);
  }

  /** The command that does the same as this form. */
  get commandLine(): string {
    const args = this.fields.flatMap((field) => {
      if (field.type === 'choice') return this.optionOf(field)?.args;
      const text = this.textOf(field).trim();
      return text === '' && !field.isAlwaysShown ? [] : [field.flag, quoted((field.prefix ?? '') + text)];
    });
    return ['tableflip', this.entry.command, ...args].filter(Boolean).join(' ');
  }

  optionOf(field: FormField): FieldOption<unknown> | undefined {
    return this.options.get(field);
  }

  textOf(field: FormField): string {
    return this.texts.get(field) ?? '';
  }

  setText(field: FormField, text: string): void {
    this.texts.set(field, text);
  }

  stepOption(field: ChoiceField<unknown>, steps: number): void {
    this.options.set(field, cycled(field.options, this.optionOf(field), steps));
  }

  /** The value of every field, by its name. A failure says which field is the first wrong one. */
  parse(): Result<Record<string, unknown>, Failure & { readonly field: FormField }> {
    const values: Record<string, unknown> = {};
    for (const [name, field] of Object.entries(this.entry.fields)) {
      const items: unknown[] = [];
      for (const row of field.type === 'list' ? this.rowsOf(field) : [field]) {
        const parsed = this.parseField(row);
        if (!parsed.ok) return { ...parsed, field: row };
        if (parsed.value !== undefined) items.push(parsed.value);
      }
      values[name] = field.type === 'list' ? items : items[0];
    }
    return ok(values);
  }

  /** A list ends with an empty row that need not be filled. A row that is emptied stays, so that none shifts. */
  private rowsOf(list: ListField<unknown>): FormField[] {
    const rows = this.listRows.get(list) ?? [];
    const isSpare = (row?: FormField) => row?.type === 'text' && !row.isRequired && this.textOf(row) === '';
    while (!isSpare(rows.at(-1))) rows.push(list.row(rows.length));
    this.listRows.set(list, rows);
    return rows;
  }

  private parseField(field: FormField): Result<unknown> {
    if (field.type === 'choice') return ok(this.optionOf(field)?.value);
    const text = this.textOf(field).trim();
    if (text === '' && field.isRequired) return fail(`"${field.label}" must be filled in`);
    const parsed = field.parse(text);
    return parsed.ok ? parsed : fail(`"${field.label}" is not valid. ${parsed.reason}`);
  }
}
