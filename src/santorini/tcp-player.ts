import { fail, ok } from '../common/result.ts';
import {
  OVERTIME_MS,
  type PlayerContext,
  type PlayerCopy,
  type PlayerKind,
} from '../tournament/player-kind.ts';
import { BotLauncher } from './host/bot-launcher.ts';
import { BotPlayer } from './host/bot-player.ts';
import { Participant } from './host/participant.ts';
import { DEFAULT_MOVE_MS } from './settings.ts';

/** The `tcp:COMMAND` player of `tableflip match`: a Santorini bot as it is, with a host of its own. */
export const TCP_BOT_KIND: PlayerKind = {
  argument: 'command',
  games: ['santorini'],
  openings: 'on-request',
  defaultMoveMs: DEFAULT_MOVE_MS,
  createCopy,
};

function createCopy({ session, name, argument: command, startMs, notify }: PlayerContext): PlayerCopy {
  const bot = new Participant(session, { name });
  const launcher = new BotLauncher(session, bot, { command, startMs, notify });
  const listening = launcher.listen();
  session.lifetime.onClose(() => listening.then(() => launcher.close('the match is over')));
  return {
    async prepare() {
      const listened = await listening;
      if (!listened.ok) return listened;
      for (let wait = bot.getReady(); wait; wait = bot.getReady()) await wait;
      if (!bot.connection) return fail(launcher.absence ?? `${name} was stopped`);
      return ok({ kind: 'player', player: new BotPlayer(bot, bot.connection), overtimeMs: OVERTIME_MS });
    },
  };
}
