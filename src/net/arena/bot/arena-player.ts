import { faultOfExit, type ProcessExit } from '../../../bots/bot-process.ts';
import {
  OVERTIME_MS,
  type PlayerContext,
  type PlayerCopy,
  type PlayerKind,
  stopLateProgram,
} from '../../../bots/player-kind.ts';
import type { BotState, StartStep } from '../../../bots/supervisor.ts';
import { sharedAbortController } from '../../../common/abort.ts';
import { within } from '../../../common/deadline.ts';
import { fail, OK, ok, type Result } from '../../../common/result.ts';
import type { GameId } from '../../../games/rules.ts';
import type { Diagnosis, ForfeitCause } from '../../../match/causes.ts';
import type { SeatOccupant } from '../../../match/referee.ts';
import { isSuccess, jsonBody, sendRequest, statusText } from '../../http-client.ts';
import { ARENA_GAMES, type ArenaGame } from '../names.ts';
import { routeUrl, variantOf } from '../protocol.ts';
import { ArenaBotProcess } from './arena-bot-process.ts';
import { SeatBattle, serveSeat } from './seat-battle.ts';

const REMEMBERED_BATTLES = 32;
/** A bot may answer its post only after the game. */
const MAX_POST_MS = 3_600_000;
/** After a post has failed, the bot gets this long to show that it has crashed, or has started the battle after all. */
const FAILED_POST_GRACE_MS = 500;

/** One process of an Arena bot in a match, with an Arena of its own. */
class ArenaBotCopy implements PlayerCopy {
  private readonly battles: SeatBattle[] = [];
  private readonly abortController = sharedAbortController();
  private bot: Promise<Result<ArenaBotProcess>> | undefined;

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
    const ready = await bot.value.ensureListening(this.battleStep(bot.value));
    if (!ready.ok) return ready;
    const player = this.battles.at(-1);
    return player ? ok({ kind: 'player', player, overtimeMs: OVERTIME_MS }) : fail('it started no battle');
  }

  private async createBot(): Promise<Result<ArenaBotProcess>> {
    const { session, name, argument: command, program, startMs } = this.context;
    const server = await serveSeat(this.game, this.context, this.battles);
    if (!server.ok) return server;
    const close = () => {
      for (const battle of this.battles) battle.close();
      return server.value.close();
    };
    const bot = await ArenaBotProcess.create(session, {
      name,
      command,
      program,
      arenaUrl: server.value.url,
      startMs,
      onExit: (exit, during) => this.onExit(exit, during),
    });
    if (this.abortController.signal.aborted) {
      await close();
      return fail('the match was stopped');
    }
    session.lifetime.onClose(close);
    if (bot.ok) void session.lifetime.over.then(() => bot.value.supervisor.close());
    return bot;
  }

  /** Posts a new battle, and waits for the bot to open its stream. Its answer to the post may come much later. */
  private battleStep(bot: ArenaBotProcess): StartStep {
    const { game, battles } = this;
    const explain = (what: string) => {
      const mishap = battles.at(-1)?.conduct.mishap;
      return mishap ? `started no battle: ${mishap}` : what;
    };
    return {
      run: async () => {
        const battle = new SeatBattle(
          game,
          (cause) => this.onForfeit(bot, cause),
          (place) => bot.supervisor.process.output.follow(place),
        );
        if (battles.push(battle) > REMEMBERED_BATTLES) battles.shift()?.close();
        const { opened } = battle;
        const { signal } = this.abortController;
        const options = { body: jsonBody({ battleId: battle.id }), signal, timeoutMs: MAX_POST_MS };
        const response = await Promise.race([opened, sendRequest(routeUrl(bot.url, game), options)]);
        if (!response || (response.ok && isSuccess(response.value))) return opened.then(() => OK);
        if (await within(FAILED_POST_GRACE_MS, opened)) return OK;
        const what = response.ok
          ? `answered POST /${game} with ${statusText(response.value)}`
          : `gave no answer to POST /${game}: ${response.reason}`;
        return { ...fail(explain(what)), isWorthRetrying: !response.ok };
      },
      cancel: () => battles.at(-1)?.close(),
      describeTimeout: () =>
        explain(
          `did not open the battle's stream within ${this.context.startMs / 1000} s: it must take the Arena's address from the variable ARENA_URL`,
        ),
      retries: (kind) => kind === 'ended' || bot.supervisor.hasBeenReady,
    };
  }

  private onExit(exit: ProcessExit, during: BotState['kind']): void {
    const battle = this.battles.at(-1);
    const isInGame = battle && !battle.isOver && during === 'ready';
    if (isInGame || exit.kind !== 'quit') this.context.notify(exit.message);
    if (isInGame) battle.forfeit(faultOfExit(exit));
  }

  private onForfeit({ supervisor }: ArenaBotProcess, cause: ForfeitCause): Diagnosis {
    const output = supervisor.process.lastLines;
    if (cause === 'time') stopLateProgram(supervisor, this.context);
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
