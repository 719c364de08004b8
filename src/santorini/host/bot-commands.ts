import { createHash } from 'node:crypto';
import { type NamedCommand, nameOfCommand } from '../../bots/command.ts';
import { ok, type Result, usageFailure } from '../../common/result.ts';
import { freeName } from '../../common/text.ts';
import { DRAW } from '../protocol.ts';
import type { HostEntrant } from '../settings.ts';

/** A `--bot`, with its place in the tournament. */
export interface BotCommand extends HostEntrant {
  readonly command: string;
  /** It was given no name, so it is listed under the one that it sends. */
  readonly takesSentName: boolean;
}

const hashOf = (command: string): string => createHash('sha256').update(command).digest('hex').slice(0, 12);

/** Names the bots of a new tournament. */
export function newBots(
  commands: readonly NamedCommand[],
  house: readonly HostEntrant[],
): Result<BotCommand[]> {
  const taken = new Set([DRAW, ...house.map(({ name }) => name)]);
  for (const { name } of commands) {
    if (name === undefined) continue;
    if (taken.has(name)) return usageFailure(`the name ${name} is taken: give each --bot its own`);
    taken.add(name);
  }
  return ok(
    commands.map(({ name: given, command }) => {
      const name = given ?? freeName(nameOfCommand(command), (each) => taken.has(each));
      taken.add(name);
      return { name, command, commandHash: hashOf(command), takesSentName: given === undefined };
    }),
  );
}

/** Finds the place of each bot in a resumed tournament, by its name or else by its command. */
export function resumedBots(
  commands: readonly NamedCommand[],
  saved: readonly HostEntrant[],
): Result<BotCommand[]> {
  const free = new Set(saved.filter(({ house }) => !house));
  const names = [...free].map(({ name }) => name).join(', ');
  const bots: BotCommand[] = [];
  for (const { name, command } of commands.toSorted((a, b) => Number(!a.name) - Number(!b.name))) {
    const entrant = [...free].find((each) =>
      name ? each.name === name : each.commandHash === hashOf(command),
    );
    if (!entrant)
      return usageFailure(
        `--bot ${name ?? command} was not in this tournament: give NAME=COMMAND, for one of ${names}`,
      );
    free.delete(entrant);
    bots.push({ ...entrant, command, takesSentName: false });
  }
  return ok(bots);
}
