// A person's run through all of a game's cases, for the Arena's 100 points, and what the progress file keeps of it.

import { setImmediate as nextEventLoopTurn } from 'node:timers/promises';
import * as z from 'zod/mini';
import { Wait } from '../../common/deadline.ts';
import { OK, type Result } from '../../common/result.ts';
import { pick } from '../../engines/random.ts';
import type { Mode } from '../../match/seat-controller.ts';
import type { ProgressFile, ProgressSection } from '../../records/progress-file.ts';
import type { Session } from '../../session/session.ts';
import { pointsSoFar, type RunningScore, runningScoreText } from '../../session/stores.ts';
import type { BattleScore } from '../../session/summaries.ts';
import { type BattleCase, casesOf } from './cases.ts';
import type { ArenaGame } from './names.ts';
import type { PrivateArena } from './play.ts';

/** The person knows how to flip the table, and is ready to spot cheats unaided. */
export const FIRST_FLIP: ProgressSection<object> = { name: 'flip', schema: z.object({}) };

const entrySchema = z.object({
  game: z.string(),
  case: z.string(),
  id: z.string(),
  spot: z.boolean(),
  /** Absent in the entry that is written as the battle starts. */
  score: z.optional(z.number()),
  why: z.optional(z.string()),
  helped: z.optional(z.boolean()),
});
type RunEntry = z.infer<typeof entrySchema>;

/** A battle is entered as it starts and again at its end, so one that is left counts as lost. */
const RUN_BATTLES: ProgressSection<RunEntry> = { name: 'arena-run', schema: entrySchema };

/** A game's runs, oldest first. Only the last may be unfinished. */
function runsOf(progress: ProgressFile, game: ArenaGame): RunEntry[][] {
  const names = casesOf(game).map(({ name }) => name);
  const runs: RunEntry[][] = [];
  for (const entry of progress.entries(RUN_BATTLES)) {
    if (entry.game !== game || !names.includes(entry.case)) continue;
    const run = runs.at(-1) ?? [];
    const index = run.findIndex((each) => each.case === entry.case);
    if (run[index]?.id === entry.id) run[index] = entry;
    else if (entry.score !== undefined) continue;
    else if (run.length === 0 || run.length === names.length) runs.push([entry]);
    else if (index < 0) run.push(entry);
  }
  return runs;
}

/** Runs in which every cheat had to be spotted have a best score of their own. */
function bestOf(runs: readonly RunEntry[][], count: number, isSpot: boolean): number | undefined {
  const totals = runs
    .filter((run) => run.length === count && !run.some(({ helped }) => helped))
    .filter((run) => run.every(({ spot }) => spot) === isSpot)
    .map((run) => run.reduce((sum, { score = 0 }) => sum + score, 0));
  return totals.length > 0 ? Math.max(...totals) : undefined;
}

/** A battle that was left keeps its case secret until the run is over. */
function scoreOf(
  { id, score, why }: RunEntry,
  battleCase: BattleCase | undefined,
  isOver: boolean,
): BattleScore {
  const known = { id, case: battleCase?.name, max: battleCase?.points };
  if (score !== undefined) return { ...known, score, why, message: `it ${battleCase?.description}` };
  return { ...(isOver ? known : { id }), score: 0, why: 'left in mid-battle', message: 'left in mid-battle' };
}

function runningScore(
  game: ArenaGame,
  run: RunEntry[],
  earlier: RunEntry[][],
  isSpot: boolean,
): RunningScore {
  const cases = casesOf(game);
  const count = cases.length;
  return {
    battles: run.map((entry) => scoreOf(entry, casesOf(game, entry.case)[0], run.length === count)),
    count,
    max: cases.reduce((sum, { points }) => sum + points, 0),
    best: bestOf(earlier, count, isSpot && run.every(({ spot }) => spot)),
    isHelped: run.some(({ helped }) => helped),
  };
}

/** The run that is waiting to be taken up again, which has no battles if there is none. */
export function openRun(progress: ProgressFile, game: ArenaGame, isSpot: boolean): RunningScore {
  const runs = runsOf(progress, game);
  const last = runs.at(-1) ?? [];
  return runningScore(game, last.length < casesOf(game).length ? last : [], runs, isSpot);
}

/** Plays the cases that the open run lacks. Each is drawn only as its battle starts, so no order is kept anywhere. */
export class AllCasesRun {
  private readonly game: ArenaGame;
  private readonly isSpot: boolean;

  constructor(
    private readonly session: Pick<Session, 'status' | 'actions' | 'scorecards' | 'lifetime'>,
    private readonly arena: PrivateArena,
    private readonly progress: ProgressFile,
  ) {
    this.game = arena.choice.game;
    this.isSpot = Boolean(arena.choice.spot);
  }

  /** Resolves once the first battle has started. */
  start(): Promise<Result> {
    this.show(openRun(this.progress, this.game, this.isSpot));
    return this.playNext();
  }

  private async playNext(mode?: Mode): Promise<Result> {
    const { game, arena, progress } = this;
    const runs = runsOf(progress, game);
    const unplayed = casesOf(game).filter(({ name }) => !runs.at(-1)?.some((entry) => entry.case === name));
    const battleCase = pick(unplayed.length > 0 ? unplayed : casesOf(game), arena.random);
    const started = await arena.play(battleCase, mode);
    if (!started.ok) return started;
    const entry = { game, case: battleCase.name, id: started.value.id, spot: this.isSpot };
    progress.add(RUN_BATTLES, entry);
    void started.value.ended.then(({ score, why, isHelped, mode }) => {
      progress.add(RUN_BATTLES, { ...entry, score, why, helped: isHelped });
      return this.goOn(mode);
    });
    return OK;
  }

  /** `mode` is how the last battle ended up being played. A person starts the next when they are ready. */
  private async goOn(mode: Mode): Promise<void> {
    const { game, session } = this;
    // By typed lines, the battle's ending is told first.
    await nextEventLoopTurn();
    const runs = runsOf(this.progress, game);
    const run = runningScore(game, runs.at(-1) ?? [], runs.slice(0, -1), this.isSpot);
    this.show(run);
    if (run.battles.length === run.count) {
      const battles = run.battles.map((battle) => ({ ...battle, message: `scored ${battle.score}` }));
      session.scorecards.add({ game, score: pointsSoFar(run), max: run.max, battles });
      session.lifetime.end();
      return;
    }
    if (mode !== 'auto') {
      const ready = new Wait();
      session.actions.set([{ name: 'play-next', label: 'play the next battle', run: () => ready.end() }]);
      await ready.over;
      session.actions.set([]);
    }
    const started = session.lifetime.isClosed ? OK : await this.playNext(mode);
    if (!started.ok) session.lifetime.end(started);
  }

  private show(score: RunningScore): void {
    this.session.status.update({
      score,
      text: runningScoreText(score),
      progress: { done: score.battles.length, total: score.count },
    });
  }
}
