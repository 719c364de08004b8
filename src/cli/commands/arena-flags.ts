import { type Command, InvalidArgumentError, Option } from 'commander';
import { ARENA_GAMES, DIALECTS, type Dialect } from '../../net/arena/names.ts';
import { httpUrl, type OutputFlags, type SeatFlags, type ServerFlags, withServerFlags } from '../flags.ts';

/** Where a bot finds the embedded Arena, unless told otherwise. */
export const ARENA_PORT = 4000;

/** Routes are added to it, so it can carry no query. */
export function baseUrl(text: string): string {
  if (/[?#]/.test(text)) throw new InvalidArgumentError('Give the address without "?" or "#".');
  return httpUrl(text);
}

export const arenaOption = (help: string): Option => new Option('--arena <url>', help).argParser(baseUrl);

export const caseOption = (help: string): Option =>
  new Option('--case <name>', help).argParser((name) => name.toUpperCase());

export const dialectOption = (): Option =>
  new Option(
    '--dialect <name>',
    "original gives the embedded Arena that server's wall rule and spelling of winners",
  ).choices(DIALECTS);

/** The flags of a command that an Arena posts battles to. */
export interface StationFlags extends ServerFlags, SeatFlags, OutputFlags {
  readonly arena?: string;
  readonly publicUrl?: string;
  readonly dialect?: Dialect;
}

export const withStationFlags = (command: Command, usualPort: number): Command =>
  withServerFlags(command, usualPort)
    .addOption(arenaOption("the Arena's address (default: an embedded Arena)"))
    .option('--public-url <url>', 'the address at which the Arena reaches us', baseUrl)
    .addOption(dialectOption().conflicts('arena'));

export const askOption = (): Option =>
  new Option('--ask <game>', 'ask the Arena for battles at once, as the b key does').choices(ARENA_GAMES);
