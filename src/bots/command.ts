import { ok, type Result, usageFailure } from '../common/result.ts';
import { SYSTEM } from '../common/system.ts';

/** What only a roster can say about a command. */
export interface ProgramOptions {
  /** Where the command runs. By default, in the current folder. */
  readonly folder?: string;
  /** Takes the place of the command and its files in the fingerprint. */
  readonly version?: string;
}

/** What `[NAME=]COMMAND` or a roster's row says. */
export interface NamedCommand extends ProgramOptions {
  readonly name?: string;
  readonly command: string;
}

/** The values of `{host}`, `{port}` and the like. */
export type Placeholders = Readonly<Record<string, string | number>>;

export const MAX_BOT_NAME_LENGTH = 64;

/** A name has no blank or colon, so `python3 bot.py --depth=3` is a command alone. */
export function parseNamedCommand(text: string): Result<NamedCommand> {
  const [, name, rest = ''] = /^(?:([^\s:=]*)=)?(.*)$/s.exec(text.trim()) ?? [];
  const command = rest.trim();
  if (name === '') return usageFailure('Give a name before the "=", or leave the "=" out.');
  if (name && name.length > MAX_BOT_NAME_LENGTH)
    return usageFailure(`Give a name of at most ${MAX_BOT_NAME_LENGTH} characters.`);
  if (!command) return usageFailure(name ? `Give a command after "${name}=".` : 'Give a command.');
  return ok(name ? { name, command } : { command });
}

/** A command's words, without the quotes around them. */
export const wordsOf = (command: string): string[] =>
  [...command.matchAll(/(?:"[^"]*"|'[^']*'|\S)+/g)].map(([word]) =>
    word.replaceAll(/"([^"]*)"|'([^']*)'/g, '$1$2'),
  );

/** A name for a bot that was given none: its script or program. `python3 bots/ada.py --fast` gives `ada`. */
export function nameOfCommand(command: string): string {
  const paths = wordsOf(command).filter((word) => !/^-|[={}<>|&;]/.test(word));
  const file = paths.find((word) => /\w\.[a-z]\w*$/i.test(word)) ?? paths.find((word) => word.includes('/'));
  const base = (file ?? paths[0] ?? '').replace(/^.*[/\\]/s, '').replace(/(?<=.)\.[a-z]\w*$/i, '');
  return base.replaceAll(/[\s:]+/g, '-').slice(0, MAX_BOT_NAME_LENGTH) || 'bot';
}

const MAX_HINT_WORDS = 2;

/** Adds to a name what sets its command apart from those of its namesakes: `sh new/bot.sh` gives `bot-new`. */
export function tellApart(name: string, command: string, commands: readonly string[]): string {
  const partsOf = (text: string): string[] => text.match(/[\p{L}\p{N}]+(?:[._-][\p{L}\p{N}]+)*/gu) ?? [];
  const own = partsOf(command).filter((part) => !commands.every((other) => partsOf(other).includes(part)));
  return [name, ...own.slice(-MAX_HINT_WORDS)].join('-').slice(0, MAX_BOT_NAME_LENGTH);
}

/** Text that means nothing to a shell, in or out of quotes. */
const PLAIN_TEXT = /^[\w.:-]+$/;

const variableOf = (key: string): string => `TABLEFLIP_${key.toUpperCase()}`;

/**
 * Replaces the placeholders of a shell command, and gives them all as variables too. A value that a shell could act
 * on never enters the command, which refers to its variable, so it stays one piece of text whatever quotes it is in.
 */
export function fillPlaceholders(
  command: string,
  values: Placeholders,
  system = SYSTEM,
): { readonly command: string; readonly env: Record<string, string> } {
  const env = Object.fromEntries(
    Object.entries(values).map(([key, value]) => [variableOf(key), String(value)]),
  );
  let quote = '';
  const filled = command.replace(/\\["'\\]|["']|(?<!\$)\{(\w+)\}/g, (token, key: string | undefined) => {
    if (key === undefined) {
      // Within single quotes a backslash escapes nothing.
      const mark = quote === "'" ? token.slice(-1) : token;
      if (mark === quote) quote = '';
      else if (!quote && system.quotes.includes(mark)) quote = mark;
      return token;
    }
    if (!Object.hasOwn(values, key)) return token;
    const value = String(values[key]);
    return PLAIN_TEXT.test(value) ? value : system.variable(variableOf(key), quote);
  });
  return { command: filled, env };
}
