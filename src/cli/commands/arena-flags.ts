import { type Command, Option } from 'commander';
import { ok, usageFailure } from '../../common/result.ts';
import { ARENA_GAMES, DIALECTS } from '../../net/arena/names.ts';
import type { TeamSettings } from '../../plans/arena-team.ts';
import { parseBaseUrl } from '../../plans/inputs.ts';
import { flagParser, type OutputFlags, type SeatFlags, withServerFlags } from '../flags.ts';

export const baseUrl = flagParser(parseBaseUrl);

export const arenaOption = (help: string): Option => new Option('--arena <url>', help).argParser(baseUrl);

export const caseOption = (help: string): Option =>
  new Option('--case <name>', help).argParser((name) => name.toUpperCase());

export const dialectOption = (): Option =>
  new Option(
    '--dialect <name>',
    "original makes the embedded Arena as strict as the contest's own server",
  ).choices(DIALECTS);

/** The flags of a command that an Arena posts battles to. */
export type TeamServerFlags = TeamSettings & SeatFlags & OutputFlags;

export const withTeamServerFlags = (command: Command, defaultPort?: number): Command =>
  withServerFlags(command, defaultPort)
    .addOption(arenaOption("the Arena's address (default: an embedded Arena)"))
    .option('--public-url <url>', 'the address at which the Arena reaches us', baseUrl)
    .addOption(dialectOption().conflicts('arena'));

export const runOption = (): Option =>
  new Option(
    '--run <command>',
    'start the bot with this shell command; it gets PORT and ARENA_URL in its environment',
  ).argParser(flagParser((text) => (text.trim() ? ok(text) : usageFailure('Give a command.'))));

export const askOption = (): Option =>
  new Option('--ask <game>', 'ask the Arena for battles at once, as the b key does').choices(ARENA_GAMES);
