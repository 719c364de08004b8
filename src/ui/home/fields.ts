import { type NamedCommand, parseNamedCommand } from '../../bots/command.ts';
import { ok } from '../../common/result.ts';
import { GAMES } from '../../games/games.ts';
import type { GameId } from '../../games/rules.ts';
import type { Mode } from '../../match/seat-controller.ts';
import { ARENA_GAMES } from '../../net/arena/names.ts';
import { DEFAULT_HOST } from '../../plans/defaults.ts';
import { type Parser, parseBaseUrl, parsePort } from '../../plans/inputs.ts';
import type { ChoiceField, FieldOption, ListField, TextField } from './home-entry.ts';

// Helpers that make fields, and the fields that several entries share.

export const choice = <const T>(label: string, options: readonly FieldOption<T>[]): ChoiceField<T> => ({
  type: 'choice',
  label,
  options,
});

type TextOptions = Pick<TextField<unknown>, 'hint' | 'flag' | 'prefix'>;

export const requiredText = <T>(label: string, parse: Parser<T>, options: TextOptions): TextField<T> => ({
  type: 'text',
  label,
  parse,
  isRequired: true,
  ...options,
});

/** Its value is undefined if it is left empty. */
export const optionalText = <T>(
  label: string,
  parse: Parser<T>,
  options: TextOptions,
): TextField<T | undefined> => ({
  type: 'text',
  label,
  parse: (text) => (text === '' ? ok(undefined) : parse(text)),
  ...options,
});

export const gameOptions = <G extends GameId>(games: readonly G[], flag?: string): FieldOption<G>[] =>
  games.map((game) => ({ label: GAMES[game].title, value: game, args: flag ? `${flag} ${game}` : game }));

/** It starts at the game that was played last. */
export const gameField = <T>(options: readonly FieldOption<T>[]): ChoiceField<T> => ({
  ...choice('Game', options),
  setting: 'game',
});

export const ARENA_GAME = gameField(gameOptions(ARENA_GAMES));

export const MODE = choice<Mode>('Mode', [
  { label: 'You play', value: 'manual' },
  { label: 'You play, with hints', value: 'assist', args: '--assist' },
  { label: 'The engine plays', value: 'auto', args: '--auto' },
]);

export const ARENA = optionalText('Arena', parseBaseUrl, { flag: '--arena', hint: 'the embedded one' });

export const BOT_COMMAND = optionalText<string>('Command', ok, { flag: '--run', hint: 'starts the bot' });

export const HOSTED_BOTS: ListField<NamedCommand[]> = {
  type: 'list',
  row: (index) =>
    optionalText(`Bot ${index + 1}`, parseNamedCommand, { flag: '--bot', hint: 'command {host} {port}' }),
};

export const REPORT = optionalText<string>('Report', ok, { flag: '--report', hint: 'a .md or .csv file' });

export const PORT = optionalText('Port', parsePort, { flag: '--port', hint: 'the usual one' });

export const HOST = choice<string>('Open to', [
  { label: 'This machine', value: DEFAULT_HOST },
  { label: 'The network', value: '0.0.0.0', args: '--host 0.0.0.0' },
]);
