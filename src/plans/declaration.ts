// How a command is declared. The command line, its help, the home screen's forms and the command that resumes a
// tournament are all made from the declarations.

import { OK, ok, type Result, usageFailure } from '../common/result.ts';
import { ownCommand, SYSTEM } from '../common/system.ts';
import type { Mode } from '../match/seat-controller.ts';
import type { Parser } from './inputs.ts';

/** What is typed for flags, by their names. `true` gives a switch, and a list gives a flag several times. */
export type FlagTexts<Name extends PropertyKey = string> = {
  readonly [Each in Name]?: string | true | readonly string[];
};

/** How a form of the home screen shows a flag: as options to step through, or else as text to type. */
interface FlagForm {
  readonly label: string;
  /** What leaving it empty means, or an example if it is required. */
  readonly hint?: string;
  /** The flag's text for each option, by the option's label. Undefined leaves the flag out. */
  readonly options?: Readonly<Record<string, string | true | undefined>>;
  /** Whether the form gives the flag even if its text is empty. */
  readonly isAlwaysGiven?: boolean;
  /** Of a list: an example for each row that must be filled in. */
  readonly requiredRows?: readonly string[];
}

/** A flag or an argument. Its key is the name of its value, and spells the flag: `startTime` is `--start-time`. */
export interface FlagDeclaration {
  /** Makes it an argument, and is its name in the help: `<game>` is required, and `[file]` is not. */
  readonly argument?: string;
  /** The name of the flag's value in the help, such as `<ms>`. A flag without one is a switch. */
  readonly value?: string;
  readonly help?: string;
  /** The heading that the help lists it under. */
  readonly group?: string;
  readonly choices?: readonly string[];
  /** Without it, the value is the text itself. */
  readonly parse?: Parser<unknown>;
  /** Turns a parsed value back into text, where `String` would not. */
  readonly format?: (value: never) => string;
  /** A switch that is true by default is spelled `--no-name`. */
  readonly default?: string | number | true;
  readonly isRequired?: boolean;
  /** It may be given several times, and its value lists them all. */
  readonly isList?: boolean;
  /** Giving it again is an error. For any other flag with one value, the last counts. */
  readonly isNeverRepeated?: boolean;
  /** The flags that cannot be given with it. */
  readonly conflicts?: readonly string[];
  /** A journal does not keep it, so the command that resumes a tournament gives it again. */
  readonly isRepeatedOnResume?: boolean;
  readonly form?: FlagForm;
}

export type FlagDeclarations = Readonly<Record<string, FlagDeclaration>>;

type ParsedValue<Flag> = Flag extends { parse: Parser<infer Parsed> }
  ? Parsed
  : Flag extends { choices: readonly (infer Choice)[] }
    ? Choice
    : Flag extends { value: string } | { argument: string }
      ? string
      : boolean;

type FlagValue<Flag> = Flag extends { isList: true }
  ? readonly FlatArray<ParsedValue<Flag>, 0>[]
  : ParsedValue<Flag> | (Flag extends { value: `[${string}]` } ? true : never);

type NeverUndefined =
  { default: string | number | true } | { isRequired: true } | { argument: `<${string}>` | `[${string}...]` };

/** The values that these flags parse to. */
export type FlagValues<Flags> = {
  readonly [Name in keyof Flags as Flags[Name] extends NeverUndefined ? Name : never]: FlagValue<Flags[Name]>;
} & {
  readonly [Name in keyof Flags as Flags[Name] extends NeverUndefined ? never : Name]?: FlagValue<
    Flags[Name]
  >;
};

export type AnyValues = Readonly<Record<string, unknown>>;

export interface CommandDeclaration<Values = AnyValues> {
  /** The words after `tableflip`, such as `arena play`. It is empty if only the home screen offers the command. */
  readonly name: string;
  readonly alias?: string;
  readonly description: string;
  /** In place of the usage that the help would work out. */
  readonly usage?: string;
  /** What the help says after the flags. */
  readonly notes?: string;
  readonly examples: readonly string[];
  /** Its arguments and flags, in the order of the help. A command without any only groups others. */
  readonly flags: FlagDeclarations;
  /** For a command in which we hold a seat: the seat's mode without `--assist` or `--auto`. */
  readonly seatMode?: Mode;
  /** Refuses values that do not go together, where `conflicts` cannot say so. */
  check?(values: Values): Result;
}

export type ValuesOf<Command> = Command extends CommandDeclaration<infer Values> ? Values : never;

/** Infers the type of a command's values from its flags. */
export const declareCommand = <const Flags extends FlagDeclarations>(
  command: CommandDeclaration<FlagValues<Flags>> & { readonly flags: Flags },
): CommandDeclaration<FlagValues<Flags>> => command;

export function flagNamed({ name: command, flags }: CommandDeclaration, name: string): FlagDeclaration {
  const flag = flags[name];
  if (!flag) throw new Error(`the command ${command} has no flag named ${name}`);
  return flag;
}

export const spellFlag = (name: string, flag: FlagDeclaration): string =>
  `--${flag.default === true ? 'no-' : ''}${name.replaceAll(/[A-Z]/g, '-$&').toLowerCase()}`;

/** The value of a flag once this text is given for it. `earlier` is its value so far. */
export function parseFlag(flag: FlagDeclaration, text: string, earlier?: unknown): Result<unknown> {
  const { parse, choices, isList } = flag;
  if (!parse && choices && !choices.includes(text))
    return usageFailure(`Allowed choices are ${choices.join(', ')}.`);
  const parsed = parse ? parse(text) : ok(text);
  return parsed.ok && isList ? ok([earlier ?? [], parsed.value].flat()) : parsed;
}

/** One item for each time that a flag is given. */
const givenFlags = (command: CommandDeclaration, texts: readonly FlagTexts[]) =>
  texts
    .flatMap((each) => Object.entries(each))
    .flatMap(([name, all = []]) =>
      [all].flat().map((text) => ({ name, flag: flagNamed(command, name), text })),
    );

/** The values that the command line would give for these texts. */
export function parseFlags(command: CommandDeclaration, texts: readonly FlagTexts[]): Result<AnyValues> {
  const values: Record<string, unknown> = {};
  for (const [name, flag] of Object.entries(command.flags))
    values[name] = flag.argument && flag.isList ? [] : flag.default;
  const given = givenFlags(command, texts);
  for (const { name, flag, text } of given) {
    const other = given.find((each) => flag.conflicts?.includes(each.name));
    if (other)
      return usageFailure(
        `${spellFlag(name, flag)} cannot be used with ${spellFlag(other.name, other.flag)}`,
      );
    const parsed = text === true ? ok(flag.default !== true) : parseFlag(flag, text, values[name]);
    if (!parsed.ok) return parsed;
    values[name] = parsed.value;
  }
  return ok(values);
}

/** The command with these flags, which a person can paste into a shell. */
export function commandLine(command: CommandDeclaration, texts: readonly FlagTexts[]): string {
  const given = givenFlags(command, texts);
  const words = [...given.filter(({ flag }) => flag.argument), ...given.filter(({ flag }) => !flag.argument)];
  const spelled = words.flatMap(({ name, flag, text }) => [
    ...(flag.argument ? [] : [spellFlag(name, flag)]),
    ...(text === true ? [] : [SYSTEM.quote(text)]),
  ]);
  return [ownCommand(), command.name, ...spelled].join(' ');
}

/** A value as it would be typed: one text for each item of a list, and none if there is no value. */
const formatValue = ({ format = String }: FlagDeclaration, value: unknown): string[] =>
  [value ?? []].flat().map((item) => format(item as never));

/** The command that goes on with a tournament. It repeats the arguments, and the flags that a journal lacks. */
export function resumeCommand(command: CommandDeclaration, values: AnyValues, tournament?: string): string {
  const repeated = Object.entries(command.flags)
    .filter(([name, flag]) => (flag.argument || flag.isRepeatedOnResume) && values[name] !== flag.default)
    .map(
      ([name, flag]): FlagTexts => ({
        [name]: typeof values[name] === 'boolean' || formatValue(flag, values[name]),
      }),
    );
  return commandLine(command, [...repeated, { resume: tournament }]);
}

/** Fails if a flag that is given beside `--resume` differs from what the journal has kept. */
export function checkUnchanged<Values extends AnyValues>(
  command: CommandDeclaration<Values>,
  what: 'match' | 'tournament' | 'league',
  given: Values,
  kept: Partial<Values>,
): Result {
  const differences = Object.keys(kept).flatMap((name) => {
    const flag = flagNamed(command, name);
    const [now, before] = [given, kept].map((values) => formatValue(flag, values[name]).join());
    if (given[name] === undefined || now === before) return [];
    const spelled = spellFlag(name, flag);
    return { spelled, original: before ? `${spelled} ${before}` : `no ${spelled}` };
  });
  if (differences.length === 0) return OK;
  const listOf = (field: 'spelled' | 'original') => differences.map((each) => each[field]).join(' and ');
  return usageFailure(`this ${what} began with ${listOf('original')}: leave ${listOf('spelled')} out`);
}
