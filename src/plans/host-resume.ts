import { shellCommand } from '../bots/command.ts';
import type { SavedHostTournament } from '../santorini/host/journal-schema.ts';
import type { BotCommand } from '../santorini/host/launched-bots.ts';
import { DEFAULT_PORT } from '../santorini/settings.ts';
import { DEFAULT_HOST } from './defaults.ts';
import { type FlagList, flagWords } from './resume-flags.ts';
import type { HostSettings } from './santorini-host.ts';

/** The command that goes on with a tournament. It repeats the flags that a journal does not keep. */
export function hostResumeCommand(settings: HostSettings, tournament: string, port: number): string {
  const flags: FlagList = [
    ['--resume', tournament],
    ['--host', settings.host === DEFAULT_HOST ? undefined : settings.host],
    ['--port', port === DEFAULT_PORT ? undefined : port],
    ['--watch-port', settings.watchPort],
    ['--pace', settings.pace],
    ['--grace', settings.grace],
    ['--start-time', settings.startTime],
    ['--name-time', settings.nameTime],
    ['--take-over', settings.takeOver],
    ['--report', settings.report],
  ];
  const bots = (settings.bot ?? []).flatMap(({ name, command }) => [
    '--bot',
    name ? `${name}=${command}` : command,
  ]);
  return shellCommand(['tableflip', 'santorini', 'host', ...flagWords(flags), ...bots]);
}

/** A bot that the host used to run will not come back by itself, so the lobby would wait for it in silence. */
export function missingBotsNotice(
  { entrants, table, rules }: SavedHostTournament,
  bots: readonly BotCommand[],
): string | undefined {
  const gamesEach = (entrants.length - 1) * rules.games;
  const missing = entrants.filter(
    ({ name, commandHash }, id) =>
      commandHash && table.gamesOf(id) < gamesEach && !bots.some((bot) => bot.name === name),
  );
  if (missing.length === 0) return undefined;
  const names = missing.map(({ name }) => name).join(', ');
  return `waiting for ${names}, which the host used to start: give each --bot again, since commands are never stored`;
}
