import type { Result } from '../../common/result.ts';
import type { GameId } from '../../games/rules.ts';
import type { Parser } from '../../plans/inputs.ts';
import type { SessionPlan } from '../../plans/plan.ts';
import type { AppState } from '../app/app-state.ts';
import type { Settings } from '../theme/settings.ts';

export interface FieldOption<T> {
  readonly label: string;
  readonly value: T;
  /** What the option adds to the command line that is displayed. */
  readonly args?: string;
  /** Other settings that go with the option, where one field stands for more than one. */
  readonly otherSettings?: Partial<Settings>;
}

/** A field with a few options to step through. */
export interface ChoiceField<T> {
  readonly type: 'choice';
  readonly label: string;
  readonly options: readonly FieldOption<T>[];
  /** The setting that holds its value between runs. Without one, it starts at its first option. */
  readonly setting?: keyof Settings;
}

export interface TextField<T> {
  readonly type: 'text';
  readonly label: string;
  /** What leaving it empty means, or an example if it is required. */
  readonly hint: string;
  readonly isRequired?: boolean;
  /** The flag before the text in the command line that is displayed. Without one, the text is an argument. */
  readonly flag?: string;
  /** What the command line has before the text, in the same word. */
  readonly prefix?: string;
  /** Whether the command line has the flag even if the text is empty. */
  readonly isAlwaysShown?: boolean;
  readonly parse: Parser<T>;
}

/** One row of a form. */
export type FormField<T = unknown> = ChoiceField<T> | TextField<T>;

/** Any number of text rows. Filling the last one adds another. Its value lists those that are filled in. */
export interface ListField<List> {
  readonly type: 'list';
  /** Makes the row at this index. */
  row(index: number): TextField<(List extends readonly (infer Item)[] ? Item : unknown) | undefined>;
}

/** One line of the home screen's menu, with its form. `Values` has the parsed value of each field. */
export interface HomeEntry<Values = Record<string, unknown>> {
  readonly name: string;
  readonly description: string;
  /** How the command that does the same begins. It is only displayed. */
  readonly command?: string;
  readonly fields: { readonly [Name in keyof Values]: FormField<Values[Name]> | ListField<Values[Name]> };
  /** The board to show beside the form, if no field named `game` chooses one. */
  readonly game?: GameId;
  /** Resolves when the screen that it opens is closed. An entry without it saves its settings as they change. */
  start?(values: Values, app: AppState): Promise<Result>;
}

export interface MenuGroup {
  readonly name: string;
  readonly entries: readonly HomeEntry[];
}

/** Infers the types of an entry's values from its fields. */
export const defineEntry = <Values>(entry: HomeEntry<Values>): HomeEntry => entry as HomeEntry;

/** Runs a plan on screen, as its command would, but only once the person is ready for any clock. */
export async function startPlan(app: AppState, plan: SessionPlan | Result<SessionPlan>): Promise<Result> {
  if ('ok' in plan) return plan.ok ? startPlan(app, plan.value) : plan;
  return (await import('../session/show-plan.ts')).showPlanWhenReady(app, plan);
}
