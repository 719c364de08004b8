// An entry of the home screen's menu, and how its form is made from a command's declaration.

import { OK, type Result } from '../../common/result.ts';
import type { GameId } from '../../games/rules.ts';
import { hasPlan, makePlan } from '../../plans/commands.ts';
import {
  type AnyValues,
  type CommandDeclaration,
  type FlagDeclaration,
  type FlagTexts,
  flagNamed,
} from '../../plans/declaration.ts';
import type { SessionPlan } from '../../plans/plan.ts';
import type { AppState } from '../app/app-state.ts';
import type { Hue } from '../theme/palettes.ts';
import type { Settings } from '../theme/settings.ts';

export interface FieldOption<Name extends PropertyKey = string> {
  readonly label: string;
  /** Words after the label that depend on the chosen game. */
  detail?(game: GameId): string | undefined;
  /** The flags that it gives. */
  readonly flags?: FlagTexts<Name>;
  /** The settings that it stands for. Other options are remembered by their flags. */
  readonly settings?: Partial<Settings>;
}

/** A field with a few options to step through. It starts at the one that was used last, or at the first. */
export interface ChoiceField<Name extends PropertyKey = string> {
  readonly type: 'choice';
  readonly label: string;
  readonly options: readonly FieldOption<Name>[];
}

interface TextField<Name extends PropertyKey = string> {
  readonly type: 'text';
  /** The flag that it gives. */
  readonly flag: Name;
  readonly label: string;
  /** What leaving it empty means, or an example if it is required. */
  readonly hint: string;
  readonly isRequired?: boolean;
  /** Whether it gives the flag even if it is left empty. */
  readonly isAlwaysGiven?: boolean;
  /** What the flag's text has before the typed text. */
  readonly prefix?: string;
}

/** One row of a form. */
export type FormField<Name extends PropertyKey = string> = ChoiceField<Name> | TextField<Name>;

/** Any number of text rows. Filling the last one adds another. */
export interface ListField {
  readonly type: 'list';
  row(index: number): TextField;
}

/** One line of the home screen's menu, with its form. */
export interface HomeEntry {
  readonly name: string;
  /** Every entry at the top of the menu has one. */
  readonly icon?: { readonly glyph: string; readonly hue: Hue };
  readonly description: string;
  /** The entries that it opens, if it is a group. */
  readonly entries?: readonly HomeEntry[];
  /** The command whose flags the form gives. */
  readonly command?: CommandDeclaration;
  /** The flags that it gives besides those of its fields. */
  readonly flags?: FlagTexts;
  readonly fields: readonly (FormField | ListField)[];
  /** The board to show beside the form, if no field chooses one. */
  readonly game?: GameId;
  /** Resolves when the screen that it opens is closed. An entry without it saves its settings as they change. */
  start?(values: AnyValues, app: AppState): Promise<Result>;
}

export const choice = <Name extends string = never>(
  label: string,
  options: readonly FieldOption<Name>[],
): ChoiceField<Name> => ({ type: 'choice', label, options });

/** For a command in which the person has a seat. */
export const HELP_FIELD = choice<'assist' | 'auto'>('Help', [
  { label: 'None' },
  { label: 'Show me the best moves', flags: { assist: true } },
  { label: 'The engine plays for me', flags: { auto: true } },
]);

type EntryLook = Pick<HomeEntry, 'name' | 'icon' | 'description' | 'game'>;

/** An entry that opens a list of others. */
export const groupEntry = (group: EntryLook & { readonly entries: readonly HomeEntry[] }): HomeEntry => ({
  ...group,
  fields: [],
});

interface CommandEntry<Values, Name extends string = keyof Values & string> extends EntryLook {
  readonly flags?: FlagTexts<Name>;
  /** A name shows that flag as it is declared. */
  readonly fields: readonly (Name | FormField<Name>)[];
  /** For each choice that all entries share, the setting that holds its text. By default that is the game alone. */
  readonly remembers?: { readonly [Each in Name]?: keyof Settings };
  /** For a command that has no plan. */
  start?(values: Values, app: AppState): Promise<Result>;
}

/** The entry that runs a command. */
export function commandEntry<Values extends AnyValues>(
  command: CommandDeclaration<Values>,
  entry: NoInfer<CommandEntry<Values>>,
): HomeEntry {
  const remembers: Partial<Record<string, keyof Settings>> = entry.remembers ?? { game: 'game' };
  const fields = entry.fields.map((name) => {
    if (typeof name !== 'string') return name;
    const field = fieldOf(name, flagNamed(command, name), remembers[name]);
    const hasBoards = name === 'game' && field.type === 'choice' && 'size' in command.flags;
    return hasBoards ? { ...field, options: field.options.flatMap(withEachBoard) } : field;
  });
  async function start(values: Values, app: AppState): Promise<Result> {
    const checked = command.check?.(values) ?? OK;
    if (!checked.ok) return checked;
    if (entry.start) return entry.start(values, app);
    if (!hasPlan(command)) throw new Error(`the command ${command.name} has no plan`);
    return startPlan(app, await makePlan(command, values, { hasScreen: true, canPersonPlay: true }));
  }
  return { ...entry, command, fields, start };
}

/** Runs a plan on screen, as its command would, but only once the person is ready for any clock. */
export async function startPlan(app: AppState, plan: Result<SessionPlan>): Promise<Result> {
  return plan.ok ? (await import('../session/show-plan.ts')).showPlanWhenReady(app, plan.value) : plan;
}

/** Santorini's two boards are offered as two games. */
function withEachBoard(option: FieldOption): FieldOption[] {
  const { label, flags, settings } = option;
  if (flags?.game !== 'santorini') return [option];
  return [
    { label: `${label} 6x6`, flags, settings: { ...settings, boxedSantorini: false } },
    {
      label: `${label} 5x5, as in the box`,
      flags: { ...flags, size: '5' },
      settings: { ...settings, boxedSantorini: true },
    },
  ];
}

function fieldOf(name: string, flag: FlagDeclaration, setting?: keyof Settings): FormField | ListField {
  if (!flag.form) throw new Error(`the flag ${name} declares no form`);
  const { label, hint = '', options, requiredRows = [], isAlwaysGiven } = flag.form;
  if (options)
    return {
      type: 'choice',
      label,
      options: Object.entries(options).map(([label, text]) => ({
        label,
        flags: { [name]: text },
        // The choice of all games is no game to remember.
        settings: setting && text !== 'all' ? { [setting]: text } : undefined,
      })),
    };
  const isRequired = flag.isRequired || flag.argument?.startsWith('<');
  if (!flag.isList) return { type: 'text', flag: name, label, hint, isRequired, isAlwaysGiven };
  return {
    type: 'list',
    row: (index) => ({
      type: 'text',
      flag: name,
      label: `${label} ${index + 1}`,
      hint: requiredRows[index] ?? hint,
      isRequired: index < requiredRows.length,
    }),
  };
}
