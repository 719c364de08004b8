import type { ProcessExit } from '../../../bots/bot-process.ts';
import { sharedAbortController } from '../../../common/abort.ts';
import { Deadline } from '../../../common/deadline.ts';
import { type Failure, fail, OK, ok, type Result } from '../../../common/result.ts';
import type { GameId } from '../../../games/rules.ts';
import { type Diagnosis, type ForfeitCause, playerFailure } from '../../../match/causes.ts';
import {
  OVERTIME_MS,
  type PlayerContext,
  type PlayerCopy,
  type PlayerKind,
} from '../../../tournament/player-kind.ts';
import type { SeatOccupant } from '../../../tournament/referee.ts';
import { isSuccess, jsonBody, sendRequest, statusText } from '../../http-client.ts';
import { ARENA_GAMES, type ArenaGame } from '../names.ts';
import { routeUrl, variantOf } from '../protocol.ts';
import { ArenaBotProcess } from './arena-bot-process.ts';
import { SeatBattle, serveSeat } from './seat-battle.ts';

/** A bot that quits after each game may be posted the next one just as it does, so one failure proves nothing. */
const POST_ATTEMPTS = 3;
const REMEMBERED_BATTLES = 32;
/** A bot may answer its post only after the game. */
const MAX_POST_MS = 3_600_000;
/** After a post has failed, the bot gets this long to show that it has crashed, or has started the battle after all. */
const FAILED_POST_GRACE_MS = 500;

/** Why a bot did not open the stream of its next game. Its `reason` is a whole message for the user. */
interface NotStarted extends Failure {
  readonly isWorthRetrying: boolean;
}

/** One process of an Arena bot in a match, with an Arena of its own. */
export class ArenaBotCopy implements PlayerCopy {
  private readonly battles: SeatBattle[] = [];
  private readonly abortController = sharedAbortController();
  private bot: Promise<Result<ArenaBotProcess>> | undefined;
  private onExitWhileStarting: ((exit: ProcessExit) => void) | undefined;
  private hasPlayed = false;

  constructor(
    private readonly context: PlayerContext,
    private readonly game: ArenaGame,
  ) {
    context.session.lifetime.onStop(() => this.abortController.abort());
  }

  async prepare(): Promise<Result<SeatOccupant>> {
    this.bot ??= this.createBot();
    const bot = await this.bot;
    if (!bot.ok) return bot;
    const { process } = bot.value;
    for (let attempt = 1; ; attempt++) {
      const listening = await bot.value.ensureListening();
      if (!listening.ok) return listening;
      const battle = new SeatBattle(this.game, (cause) => this.onForfeit(bot.value, cause));
      if (this.battles.push(battle) > REMEMBERED_BATTLES) this.battles.shift()?.close();
      const started = await this.post(bot.value, battle);
      this.hasPlayed ||= started.ok;
      if (started.ok) return ok({ kind: 'player', player: battle, overtimeMs: OVERTIME_MS });
      const output = process.output.lastLines;
      battle.close();
      bot.value.kill();
      if (!this.hasPlayed && (!started.isWorthRetrying || attempt === POST_ATTEMPTS)) return started;
      if (attempt < POST_ATTEMPTS) continue;
      this.context.notify(started.reason);
      return ok({ kind: 'absent', diagnosis: { likelyCause: started.reason, output } });
    }
  }

  private async createBot(): Promise<Result<ArenaBotProcess>> {
    const { session, name, argument: command, moveMs, startMs } = this.context;
    const server = await serveSeat(this.game, moveMs, this.battles);
    if (!server.ok) return server;
    const close = () => {
      for (const battle of this.battles) battle.close();
      return server.value.close();
    };
    const onExit = (exit: ProcessExit) => this.onExit(exit);
    const bot = await ArenaBotProcess.create(session, {
      name,
      command,
      arenaUrl: server.value.url,
      startMs,
      onExit,
    });
    if (this.abortController.signal.aborted) {
      await close();
      return fail('the match was stopped');
    }
    session.lifetime.onClose(close);
    if (bot.ok) void session.lifetime.over.then(() => bot.value.process.stop());
    return bot;
  }

  /** Posts the battle, and waits for the bot to open its stream. Its answer to the post may come much later. */
  private post({ url, process }: ArenaBotProcess, battle: SeatBattle): Promise<Result<void, NotStarted>> {
    const { signal } = this.abortController;
    const { startMs } = this.context;
    return new Promise((resolve) => {
      let isSettled = false;
      let what = `did not open the battle's stream within ${startMs / 1000} s: it must take the Arena's address from the variable ARENA_URL`;
      let isWorthRetrying = false;
      const settle = (result: Result<void, NotStarted>) => {
        if (isSettled) return;
        isSettled = true;
        deadline.stop();
        this.onExitWhileStarting = undefined;
        signal.removeEventListener('abort', giveUp);
        resolve(result);
      };
      const giveUp = () => {
        const { mishap } = battle.conduct;
        settle({
          ...fail(process.describe(mishap ? `started no battle: ${mishap}` : what)),
          isWorthRetrying,
        });
      };
      const deadline = new Deadline(giveUp);
      deadline.start(startMs);
      signal.addEventListener('abort', giveUp);
      this.onExitWhileStarting = ({ message }) => settle({ ...fail(message), isWorthRetrying: true });
      void battle.opened.then(() => settle(OK));

      const options = { body: jsonBody({ battleId: battle.id }), signal, timeoutMs: MAX_POST_MS };
      void sendRequest(routeUrl(url, this.game), options).then((response) => {
        if (isSettled || (response.ok && isSuccess(response.value))) return;
        isWorthRetrying = !response.ok;
        what = response.ok
          ? `answered POST /${this.game} with ${statusText(response.value)}`
          : `gave no answer to POST /${this.game}: ${response.reason}`;
        deadline.start(FAILED_POST_GRACE_MS);
      });
    });
  }

  private onExit(exit: ProcessExit): void {
    const battle = this.battles.at(-1);
    const isInGame = battle && !battle.isOver && !this.onExitWhileStarting;
    if (isInGame || exit.kind !== 'quit') this.context.notify(exit.message);
    if (isInGame) battle.forfeit(playerFailure('crashed', `the opponent ${exit.summary}`));
    else this.onExitWhileStarting?.(exit);
  }

  /** A bot that is still thinking would take a core from other games, and be late for its next. */
  private onForfeit(bot: ArenaBotProcess, cause: ForfeitCause): Diagnosis {
    const { moveMs, notify } = this.context;
    const output = bot.process.output.lastLines;
    if (cause === 'time') {
      notify(
        bot.process.describe(`gave no move within ${moveMs} ms and a second more, so it is started again`),
      );
      bot.kill();
    }
    return { output };
  }
}

/** What the contest's clock gains with each move, so a bot that was written for it can keep this up. */
const DEFAULT_MOVE_MS = 2000;

const arenaGame = (id: GameId) => ARENA_GAMES.find((game) => game === id);

/** `arena:COMMAND`: an Arena bot as it is. */
export const ARENA_BOT_KIND: PlayerKind = {
  argument: 'command',
  games: ARENA_GAMES,
  // A battle always starts from the empty board, and a bot would take moves made in its name for a cheat.
  openings: 'never',
  defaultMoveMs: DEFAULT_MOVE_MS,
  // Under the original server's rule, no opponent places a wall that a bot would flip the table for.
  variant(id) {
    const game = arenaGame(id);
    return game ? variantOf(game, 'original') : {};
  },
  createCopy(context) {
    const game = arenaGame(context.game);
    return game
      ? new ArenaBotCopy(context, game)
      : { prepare: async () => fail('the Arena has no such game') };
  },
};
