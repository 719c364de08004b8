// Makes Commander's commands, and so their help, from the declarations.

import { Argument, type Command, InvalidArgumentError, Option } from 'commander';
import type { Result } from '../common/result.ts';
import { ownCommand, SYSTEM } from '../common/system.ts';
import {
  type AnyValues,
  type CommandDeclaration,
  type FlagDeclaration,
  parseFlag,
  spellFlag,
} from '../plans/declaration.ts';
import { parseWholeNumber } from '../plans/inputs.ts';
import { warn } from './output.ts';

/** Commander learns of a bad value by an exception. */
function valueOrThrow<T>(parsed: Result<T>): T {
  if (parsed.ok) return parsed.value;
  throw new InvalidArgumentError(parsed.reason);
}

/** A parser for the flags of the benchmarks and trainers, which use Commander directly. */
export const wholeNumber = (min: number, max: number) => (text: string) =>
  valueOrThrow(parseWholeNumber(min, max)(text));

/** The examples are written with single quotes, which Windows lacks. */
const requoted = (line: string): string => line.replace(/'([^']*)'/g, (_, word) => SYSTEM.quote(word));

export const examplesHelp = (examples: readonly string[]): string =>
  `\nExample:\n${examples.map((line) => `  ${ownCommand()} ${requoted(line)}`.trimEnd()).join('\n')}`;

/** The last value counts. A script may override a number on purpose, but any other value may be wanted too. */
function checkRepeat(name: string, flag: FlagDeclaration, dropped: string, value: unknown): void {
  if (flag.isList || typeof value === 'number') return;
  const spelled = spellFlag(name, flag);
  if (flag.isNeverRepeated)
    throw new InvalidArgumentError(`Give ${spelled} once: this command takes one bot.`);
  warn(`${spelled} takes one value, so the last one counts, and ${dropped} is not used`);
}

function addFlag(command: Command, name: string, flag: FlagDeclaration): void {
  const { argument, value, help, choices, conflicts, group } = flag;
  let earlierText: string | undefined;
  const parse = (text: string, earlier: unknown) => {
    const parsed = valueOrThrow(parseFlag(flag, text, earlier));
    if (earlierText !== undefined && earlierText !== text) checkRepeat(name, flag, earlierText, parsed);
    earlierText = text;
    return parsed;
  };
  const added = argument
    ? new Argument(argument, help)
    : new Option(value ? `${spellFlag(name, flag)} ${value}` : spellFlag(name, flag), help);
  if (choices) added.choices(choices);
  if (argument || value) added.default(flag.default).argParser(parse);
  if (added instanceof Argument) return void command.addArgument(added);
  if (conflicts) added.conflicts([...conflicts]);
  if (group) added.helpGroup(`${group}:`);
  command.addOption(added.makeOptionMandatory(flag.isRequired ?? false));
}

/** A command that groups others must be added before them. */
export function addCommand(
  program: Command,
  declaration: CommandDeclaration,
  run: (values: AnyValues) => Promise<void>,
): void {
  const { description, alias, usage, notes, examples } = declaration;
  const [first = '', second] = declaration.name.split(' ');
  const parent = program.commands.find((each) => each.name() === first) ?? program;
  const command = parent.command(second ?? first).description(description);
  if (alias) command.alias(alias);
  if (usage) command.usage(usage);
  if (notes) command.addHelpText('after', `\n${notes}`);
  command.addHelpText('after', examplesHelp(examples));

  const flags = Object.entries(declaration.flags);
  if (flags.length === 0) return;
  for (const [name, flag] of flags) addFlag(command, name, flag);
  command.action(() => {
    const args = flags
      .filter(([, flag]) => flag.argument)
      .map(([name], index) => [name, command.processedArgs[index]]);
    return run({ ...command.opts(), ...Object.fromEntries(args) });
  });
}
