import type { ProcessSession } from '../../../bots/bot-process.ts';
import type { ProcessExit } from '../../../bots/process-exit.ts';
import { fail, ok, type Result } from '../../../common/result.ts';
import type { BattleScore } from '../../../session/summaries.ts';
import type { ArenaBotProcess } from '../bot/arena-bot-process.ts';
import { type SupervisedBotOptions, startSupervisedBot } from '../bot/supervised-bot.ts';
import { isSilenceMessage } from '../faults.ts';
import type { GradedEvaluation } from './grader.ts';

/** The bot of `arena grade --run`. Each evaluation finds it running, and its scorecard tells of a crash. */
export class GradedBot {
  private bot: ArenaBotProcess | undefined;
  /** The first time that it ended in the current evaluation. */
  private exit: ProcessExit | undefined;

  /** Gives the bot's address, once it listens. */
  async start(session: ProcessSession, options: SupervisedBotOptions): Promise<Result<string>> {
    const onExit = (exit: ProcessExit) => {
      this.exit ??= exit;
    };
    const started = await startSupervisedBot(session, { ...options, onExit });
    if (!started.ok) return started;
    this.bot = started.value;
    return ok(this.bot.url);
  }

  async ensureListening(): Promise<Result> {
    return this.bot?.ensureListening() ?? fail('the bot has not been started');
  }

  async supervise(evaluate: () => Promise<Result<GradedEvaluation>>): Promise<Result<GradedEvaluation>> {
    const listening = await this.ensureListening();
    if (!listening.ok) return listening;
    this.exit = undefined;
    const graded = await evaluate();
    if (!graded.ok) return graded;
    const { scorecard } = graded.value;
    // A bot that is stuck would cost the next evaluation too.
    if (scorecard.battles.some(fellSilent)) this.bot?.kill();
    const battles = scorecard.battles.map((battle) => this.withExit(battle));
    return ok({ ...graded.value, scorecard: { ...scorecard, battles } });
  }

  private withExit(battle: BattleScore): BattleScore {
    const isExplained = this.exit && fellSilent(battle);
    return isExplained
      ? { ...battle, why: `the bot ${this.exit?.summary} in this evaluation; ${battle.why}` }
      : battle;
  }
}

const fellSilent = ({ message }: BattleScore): boolean =>
  isSilenceMessage(message) || /^POST \S+ failed: (?!it answered)/.test(message);
