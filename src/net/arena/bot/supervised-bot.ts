import type { ProcessSession } from '../../../bots/bot-process.ts';
import { nameOfCommand } from '../../../bots/command.ts';
import type { ProcessExit } from '../../../bots/process-exit.ts';
import { ok, type Result } from '../../../common/result.ts';
import { notifyOnce } from '../conduct.ts';
import { ArenaBotProcess } from './arena-bot-process.ts';

/** Long enough for a command that compiles first. */
const DEFAULT_START_MS = 30_000;
/** A bot that crashes as soon as it listens must not keep a core busy. A post that needs it starts it at once. */
const RESTART_DELAY_MS = 1000;

export interface RunOptions {
  /** A shell command that starts the bot. */
  readonly run?: string;
  /** How long that bot may take until it listens. */
  readonly startMs?: number;
}

export interface SupervisedBotOptions extends RunOptions {
  readonly run: string;
  readonly arenaUrl: string;
  readonly url?: string;
  onExit?(exit: ProcessExit): void;
}

/** Starts the bot of `--run`, and waits until it listens. It is started again whenever it ends, until the session does. */
export async function startSupervisedBot(
  session: ProcessSession,
  { run: command, startMs = DEFAULT_START_MS, arenaUrl, url, onExit }: SupervisedBotOptions,
): Promise<Result<ArenaBotProcess>> {
  let timer: NodeJS.Timeout | undefined;
  let isStopped = false;
  const restart = async () => {
    const listening = bot.ok ? await bot.value.ensureListening() : bot;
    if (!listening.ok && !isStopped) notifyOnce(session, listening.reason);
  };
  const bot = await ArenaBotProcess.create(session, {
    name: nameOfCommand(command),
    command,
    arenaUrl,
    url,
    startMs,
    onExit(exit) {
      notifyOnce(session, exit.message);
      onExit?.(exit);
      clearTimeout(timer);
      timer = setTimeout(restart, RESTART_DELAY_MS);
    },
  });
  if (!bot.ok) return bot;
  session.lifetime.onStop(() => {
    isStopped = true;
    clearTimeout(timer);
  });
  const listening = await bot.value.ensureListening();
  return listening.ok ? ok(bot.value) : listening;
}
