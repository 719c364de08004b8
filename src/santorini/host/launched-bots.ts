import type { ProcessSession } from '../../bots/bot-process.ts';
import { type NamedCommand, nameOfCommand, tellApart } from '../../bots/command.ts';
import { hashOfCommand, Program } from '../../bots/identity.ts';
import { OK, ok, type Result, usageFailure } from '../../common/result.ts';
import { freeName } from '../../common/text.ts';
import { DRAW } from '../protocol.ts';
import type { HostEntrant } from '../settings.ts';
import type { BotConnection } from './bot-connection.ts';
import { BotLauncher } from './bot-launcher.ts';
import type { Participant } from './participant.ts';
import type { Roster } from './roster.ts';

/** A `--bot`, with its place in the tournament. */
export interface BotCommand extends HostEntrant {
  readonly command: string;
  readonly program: Program;
  /** It was given no name, so it is listed under the one that it sends. */
  readonly takesSentName: boolean;
}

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
    commands.map(({ name: given, command, ...options }) => {
      const own = nameOfCommand(command);
      const namesakes = commands.map((each) => each.command).filter((each) => nameOfCommand(each) === own);
      const name = given ?? freeName(tellApart(own, command, namesakes), (each) => taken.has(each));
      taken.add(name);
      return {
        name,
        command,
        program: new Program(command, options),
        commandHash: hashOfCommand(command),
        takesSentName: given === undefined,
      };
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
  for (const { name, command, ...options } of commands.toSorted(
    (a, b) => Number(!a.name) - Number(!b.name),
  )) {
    const entrant = [...free].find((each) =>
      name ? each.name === name : each.commandHash === hashOfCommand(command),
    );
    if (!entrant)
      return usageFailure(
        `--bot ${name ?? command} was not in this tournament: give NAME=COMMAND, for one of ${names}`,
      );
    free.delete(entrant);
    bots.push({ ...entrant, command, program: new Program(command, options), takesSentName: false });
  }
  return ok(bots);
}

/** A bot that crashes in every game would otherwise bury all other notices. Each forfeit still has its diagnosis. */
const MAX_CRASH_NOTICES = 3;

interface LaunchOptions {
  readonly startMs: number;
  readonly paceMs?: number;
}

/** The bots that a host runs itself. They must already have their places in the roster. */
export class LaunchedBots {
  private readonly launchers: BotLauncher[];
  /** The bots that are listed under the names that they sent. */
  private readonly selfNamed: { bot: Participant; sent: string; command: string }[] = [];

  constructor(
    private readonly session: ProcessSession,
    private readonly roster: Roster,
    commands: readonly BotCommand[],
    options: LaunchOptions,
  ) {
    this.launchers = commands.flatMap((command) => {
      const bot = roster.find(command.name);
      return bot && !bot.isWithdrawn ? this.createLauncher(bot, command, options) : [];
    });
  }

  async start(): Promise<Result> {
    for (const launcher of this.launchers) {
      const listening = await launcher.listen();
      if (!listening.ok) return listening;
      if (launcher.takesPort) void launcher.getReady();
    }
    void this.startOnMainPort();
    return OK;
  }

  /** The bot that a connection to the host's main port belongs to, if it is one of these. */
  launcherOf(name: string, { isLocal }: BotConnection): BotLauncher | undefined {
    const waiting = this.launchers.filter(({ isStarting, takesPort }) => isLocal && isStarting && !takesPort);
    const isOthers = this.roster.find(name)?.isLaunched === false && !this.roster.find(name)?.isPresent;
    return (
      waiting.find(({ bot }) => bot.lastConnection?.name === name) ?? (isOthers ? undefined : waiting[0])
    );
  }

  close(reason: string): Promise<unknown> {
    return Promise.all(this.launchers.map((launcher) => launcher.close(reason)));
  }

  /** Only the order of connecting tells these bots apart, so they are started one at a time. */
  private async startOnMainPort(): Promise<void> {
    for (const launcher of this.launchers) if (!launcher.takesPort) await launcher.getReady();
  }

  /** Bots that send one name are all told apart by their commands, so the order of connecting does not matter. */
  private takeSentName(bot: Participant, sent: string, command: string): void {
    this.selfNamed.push({ bot, sent, command });
    const namesakes = this.selfNamed.filter((each) => each.sent === sent);
    const commands = namesakes.map((each) => each.command);
    for (const each of namesakes) {
      const isTaken = (name: string) => (this.roster.find(name) ?? each.bot) !== each.bot;
      each.bot.name = freeName(tellApart(sent, each.command, commands), isTaken);
    }
  }

  private createLauncher(
    bot: Participant,
    { command, program, takesSentName }: BotCommand,
    options: LaunchOptions,
  ) {
    const { session, roster } = this;
    let crashes = 0;
    const notify = (text: string) => ++crashes <= MAX_CRASH_NOTICES && session.notices.add(text);
    const onChange = () => {
      const sent = bot.connection?.name;
      if (sent && bot.isStarting && takesSentName && !roster.isFixed) this.takeSentName(bot, sent, command);
      if (launcher.startFailure) session.notices.add(launcher.startFailure.reason);
      bot.isStarting = false;
      roster.markChanged(bot);
    };
    const launcher = new BotLauncher(session, bot, { ...options, command, program, notify, onChange });
    bot.isStarting = true;
    return launcher;
  }
}
