import { type Failure, fail, OK, ok, type Result } from '../../common/result.ts';
import { GAME_IDS } from '../../games/games.ts';
import type { GameId } from '../../games/rules.ts';
import {
  type AnyValues,
  commandLine,
  type FlagTexts,
  flagNamed,
  parseFlag,
  parseFlags,
} from '../../plans/declaration.ts';
import type { Settings } from '../theme/settings.ts';
import { cycled } from '../utils/lists.ts';
import { isSameData } from '../utils/values.ts';
import type { ChoiceField, FieldOption, FormField, HomeEntry, ListField } from './home-entry.ts';

/** The names of the flags that the field's options give. */
const flagsOf = ({ options }: ChoiceField): string[] =>
  options.flatMap(({ flags = {} }) => Object.keys(flags));

/** What has been chosen and typed in the form of one entry. */
export class Form {
  private readonly listRows = new Map<ListField, FormField[]>();
  private readonly options = new Map<FormField, FieldOption | undefined>();
  private readonly texts = new Map<FormField, string>();

  constructor(
    readonly entry: HomeEntry,
    settings: Settings,
  ) {
    const remembered = settings.choices[this.choicesKey] ?? {};
    for (const field of this.choiceFields) {
      const names = flagsOf(field);
      const wasUsed = ({ settings: own, flags = {} }: FieldOption) =>
        own
          ? isSameData({ ...settings, ...own }, settings)
          : names.every((name) => isSameData(flags[name], remembered[name]));
      this.options.set(field, field.options.find(wasUsed) ?? field.options[0]);
    }
  }

  /** The rows of the form, from the top. */
  get fields(): FormField[] {
    return this.entry.fields.flatMap((field) => (field.type === 'list' ? this.rowsOf(field) : field));
  }

  /** The row that chooses the game, if there is one. */
  get gameField(): FormField | undefined {
    return this.fields.find((field) => this.optionOf(field)?.flags?.game);
  }

  get chosenGame(): GameId | undefined {
    const { gameField } = this;
    return GAME_IDS.find((id) => gameField && this.optionOf(gameField)?.flags?.game === id);
  }

  /** Whether Santorini's 5x5 board is chosen. */
  get isBoxed(): boolean {
    return this.fields.some((field) => this.optionOf(field)?.flags?.size === '5');
  }

  /** The changes to these settings that remember the chosen options. */
  settingsToRemember({ choices }: Settings): Partial<Settings> {
    const shared: Partial<Settings> = {};
    const flags = { ...choices[this.choicesKey] };
    for (const field of this.choiceFields) {
      const option = this.optionOf(field);
      for (const name of flagsOf(field)) delete flags[name];
      if (option?.settings) Object.assign(shared, option.settings);
      else if (option !== field.options[0]) Object.assign(flags, option?.flags);
    }
    const isSame = isSameData(flags, choices[this.choicesKey] ?? {});
    return isSame ? shared : { ...shared, choices: { ...choices, [this.choicesKey]: flags } };
  }

  /** The command that does the same as this form, if there is one. */
  get commandLine(): string | undefined {
    const { command } = this.entry;
    return command?.name ? commandLine(command, this.flagTexts) : undefined;
  }

  optionOf(field: FormField): FieldOption | undefined {
    return this.options.get(field);
  }

  /** What the field's row shows: the chosen option, or the typed text. */
  shownValue(field: FormField): string {
    const option = this.optionOf(field);
    if (!option) return this.textOf(field);
    const game = option.detail && this.chosenGame;
    const detail = game && option.detail?.(game);
    return detail ? `${option.label}, ${detail}` : option.label;
  }

  textOf(field: FormField): string {
    return this.texts.get(field) ?? '';
  }

  setText(field: FormField, text: string): void {
    this.texts.set(field, text);
  }

  stepOption(field: ChoiceField, steps: number): void {
    this.options.set(field, cycled(field.options, this.optionOf(field), steps));
  }

  /** The values of the command's flags. A failure says which field is the first wrong one, if any is. */
  parse(): Result<AnyValues, Failure & { readonly field?: FormField }> {
    for (const field of this.fields) {
      const checked = this.checkField(field);
      if (!checked.ok) return { ...checked, field };
    }
    return this.entry.command ? parseFlags(this.entry.command, this.flagTexts) : ok({});
  }

  private get choicesKey(): string {
    return this.entry.command?.name || this.entry.name;
  }

  private get choiceFields(): ChoiceField[] {
    return this.entry.fields.filter((field) => field.type === 'choice');
  }

  private get flagTexts(): FlagTexts[] {
    const ofFields = this.fields.map((field): FlagTexts => {
      if (field.type === 'choice') return this.optionOf(field)?.flags ?? {};
      const text = this.textOf(field).trim();
      return text !== '' || field.isAlwaysGiven ? { [field.flag]: (field.prefix ?? '') + text } : {};
    });
    return [this.entry.flags ?? {}, ...ofFields];
  }

  /** A list ends with an empty row that need not be filled. A row that is emptied stays, so that none shifts. */
  private rowsOf(list: ListField): FormField[] {
    const rows = this.listRows.get(list) ?? [];
    const isSpare = (row?: FormField) => row?.type === 'text' && !row.isRequired && this.textOf(row) === '';
    while (!isSpare(rows.at(-1))) rows.push(list.row(rows.length));
    this.listRows.set(list, rows);
    return rows;
  }

  private checkField(field: FormField): Result {
    const { command } = this.entry;
    if (field.type === 'choice' || !command) return OK;
    const text = this.textOf(field).trim();
    if (text === '') return field.isRequired ? fail(`"${field.label}" must be filled in`) : OK;
    const parsed = parseFlag(flagNamed(command, field.flag), (field.prefix ?? '') + text);
    return parsed.ok ? OK : fail(`"${field.label}" is not valid. ${parsed.reason}`);
  }
}
