import { InvalidArgumentError, Option } from 'commander';
import { DIALECTS } from '../../net/arena/names.ts';
import { httpUrl } from '../flags.ts';

/** Where a bot finds the embedded Arena, unless told otherwise. */
export const ARENA_PORT = 4000;

/** Routes are added to it, so it can carry no query. */
export function baseUrl(text: string): string {
  if (/[?#]/.test(text)) throw new InvalidArgumentError('Give the address without "?" or "#".');
  return httpUrl(text);
}

export const arenaOption = (help: string): Option => new Option('--arena <url>', help).argParser(baseUrl);

export const publicUrlOption = (): Option =>
  new Option('--public-url <url>', 'the address at which the Arena reaches us').argParser(baseUrl);

export const caseOption = (help: string): Option =>
  new Option('--case <name>', help).argParser((name) => name.toUpperCase());

export const dialectOption = (): Option =>
  new Option(
    '--dialect <name>',
    "original gives the embedded Arena that server's wall rule and spelling of winners",
  ).choices(DIALECTS);
