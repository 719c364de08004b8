import { randomBytes } from 'node:crypto';
import { hostname } from 'node:os';
import { Wait } from '../../common/deadline.ts';
import { fail, ok, type Result } from '../../common/result.ts';
import { plural } from '../../common/text.ts';
import { GAMES } from '../../games/games.ts';
import { Session } from '../../session/session.ts';
import { Competitor, type PlayerSpec } from '../../tournament/competitor.ts';
import { lateSeatOf, MoveTimer } from '../../tournament/conduct.ts';
import { RunnerGame } from '../../tournament/runner.ts';
import { ownRelease, type QueueConnection } from './connection.ts';
import {
  type BatchResult,
  batchSchema,
  type GamePlace,
  type MatchNotice,
  matchNoticeSchema,
  type QueueSetup,
  queueFor,
  queueSetupSchema,
  RESULTS_QUEUE,
  type WorkerGame,
  type WorkerOffer,
} from './format.ts';

/** A program that does not fit a match may be rebuilt, so its files are looked at again after this long. */
const RECHECK_MS = 2000;
const MAX_TOLD_PROBLEMS = 3;

interface QueueWorkerOptions {
  readonly concurrency: number;
  /** For each of a match's entrants, this machine's own player of the same identity, or why there is none. */
  findPlayers(setup: QueueSetup): Result<PlayerSpec>[];
  /** Says what the worker is doing. */
  report(state: 'waiting' | 'playing' | 'unable' | 'done', text: string): void;
  /** Tells of trouble, such as a crash. */
  notify(text: string): void;
}

/** What a worker knows of a running match. */
interface KnownMatch {
  readonly id: string;
  readonly setup?: QueueSetup;
  /** By the entrants' indexes. */
  players: readonly Result<PlayerSpec>[];
  checkedAt: number;
  readonly absent: WorkerOffer['absent'];
  toldProblem?: string;
}

/** Plays one match's batches, with the players that this worker has. Closing it stops their programs. */
class BatchPlayer {
  gamesPlayed = 0;
  /** It has lost a player, so it takes no more games. */
  isSpent = false;
  private readonly session = new Session({ title: 'Worker', layout: 'many' });
  private readonly competitors: readonly (Competitor | undefined)[];
  private readonly gamesInPlay = new Set<RunnerGame>();
  private readonly closing = new Wait();
  private readonly results;
  private readonly stopTaking;

  constructor(
    connection: QueueConnection,
    private readonly worker: string,
    readonly match: KnownMatch,
    private readonly setup: QueueSetup,
    readonly offer: WorkerOffer,
    notify: (text: string) => void,
  ) {
    const { session } = this;
    const settings = { ...setup.rules, startMs: setup.startMs };
    session.memoryLimitMb = setup.memoryLimitMb;
    session.notices.subscribe(notify);
    this.competitors = match.players.map((spec, index) =>
      spec.ok && offer.players.includes(index)
        ? new Competitor(session, spec.value, settings, false)
        : undefined,
    );
    this.results = connection.queue(match.id, RESULTS_QUEUE);
    this.stopTaking = connection.consume(match.id, queueFor(offer.players), offer.slots, (data) =>
      this.playBatch(data),
    );
  }

  /** A built-in engine has failed. */
  get failure() {
    return this.session.lifetime.failure;
  }

  /** The batches in play are given up, and the match sends them again. */
  async close(): Promise<void> {
    const stopped = this.stopTaking();
    this.isSpent = true;
    this.closing.end();
    for (const game of this.gamesInPlay) game.stop();
    await Promise.all([stopped, this.session.close()]);
    await this.results.close();
  }

  private async playBatch(data: unknown): Promise<void> {
    const batch = batchSchema.safeParse(data).data;
    if (!batch) return;
    const startedAt = performance.now();
    const games: WorkerGame[] = [];
    for (const place of batch.places) {
      const game = this.isSpent ? undefined : await this.play(place);
      for (const player of [place.first, place.second]) this.checkPlayer(player);
      // It holds on to the batch until it is closed, or it would take and drop every other one too.
      if (this.isSpent || this.failure) return void (await this.closing.over);
      if (!game) return;
      games.push(game);
    }
    const result: BatchResult = {
      worker: this.worker,
      batch: batch.id,
      games,
      peakMb: this.competitors.map((competitor) => competitor?.readPeakMb() ?? 0),
      ms: performance.now() - startedAt,
    };
    await this.results.add('result', result);
    this.gamesPlayed += games.length;
  }

  private async play({ round, number, ...seats }: GamePlace): Promise<WorkerGame | undefined> {
    const [first, second] = [this.competitors[seats.first], this.competitors[seats.second]];
    if (!first || !second) return undefined;
    const { rules, paceMs } = this.setup;
    const game = new RunnerGame(this.session, { first, second, round, number }, rules, false, paceMs);
    const { plies, refusedAnswers } = game.match;
    const timer = new MoveTimer(game.match);
    let played: WorkerGame | undefined;
    this.gamesInPlay.add(game);
    await game.play((result) => {
      played = { plies, result, times: timer.finish(lateSeatOf(result)), refusedAnswers };
    });
    this.gamesInPlay.delete(game);
    return played;
  }

  /** Notices a program that could not be started, or that was started again with new code. */
  private checkPlayer(player: number): void {
    const [competitor, spec] = [this.competitors[player], this.match.players[player]];
    const { absent } = this.match;
    if (!competitor || !spec?.ok || absent.some((each) => each.player === player)) return;
    const { absence, failedStart, fingerprint } = competitor;
    const hideCommand = (text: string) => text.replaceAll(spec.value.argument, 'its command');
    if (absence)
      absent.push({
        player,
        reason: hideCommand(absence),
        failedStart: failedStart && {
          ...failedStart,
          text: hideCommand(failedStart.text),
          output: failedStart.output.map(hideCommand),
        },
      });
    if (absence || fingerprint !== this.setup.entrants[player]?.fingerprint) this.isSpent = true;
  }
}

/** Serves one match at a time: the oldest that it has two players of. It tells the others why it cannot serve them. */
export class QueueWorker {
  private readonly name = `${hostname()}-${randomBytes(3).toString('hex')}`;
  private readonly release = ownRelease();
  private readonly known = new Map<string, KnownMatch>();
  private serving: BatchPlayer | undefined;
  private isWaiting = false;
  private isClosed = false;

  constructor(
    private readonly connection: QueueConnection,
    private readonly options: QueueWorkerOptions,
  ) {}

  /** Goes on until it is closed, unless a built-in engine fails. */
  run(): Promise<Result> {
    return new Promise((resolve, reject) => {
      const step = async () => {
        if (this.serving?.failure) resolve(this.serving.failure);
        else await this.lookForMatches();
      };
      this.connection.poll(step).then(() => resolve(ok(undefined)), reject);
    });
  }

  async close(): Promise<void> {
    this.isClosed = true;
    const served = this.serving?.match.id;
    await this.stopServing();
    await this.connection.close(async () => served && this.connection.withdrawWorker(served, this.name));
  }

  private async lookForMatches(): Promise<void> {
    const { connection, known, name } = this;
    const running = await connection.matches(matchNoticeSchema);
    const served = this.serving && running.get(this.serving.match.id);
    if (!served || served.refused.includes(name) || this.serving?.isSpent) await this.stopServing();
    for (const id of known.keys()) {
      if (running.has(id)) continue;
      known.delete(id);
      await connection.removeIfGone(id);
    }
    for (const [id, notice] of [...running].sort(([, a], [, b]) => a.startedAt - b.startedAt)) {
      const match = known.get(id) ?? (await this.learnOf(id));
      if (this.isClosed) return;
      if (!match) continue;
      const offer = this.serving?.match === match ? this.serving.offer : this.offerFor(match, notice);
      if (offer.slots > 0 && !this.serving) this.serve(match, offer);
      this.tellOfProblem(match, offer);
      if (offer.slots === 0 || this.serving?.match === match)
        await connection.announceWorker(id, name, offer);
    }
    if (!this.serving && !this.isWaiting)
      this.options.report('waiting', `Waiting for a match at ${connection.label}`);
    this.isWaiting = !this.serving;
  }

  private async learnOf(id: string): Promise<KnownMatch | undefined> {
    const stored = await this.connection.setupOf(id);
    if (!stored) return undefined;
    const setup = queueSetupSchema.safeParse(stored).data;
    const match = { id, setup, players: [], checkedAt: -Infinity, absent: [] };
    this.known.set(id, match);
    return match;
  }

  private offerFor(match: KnownMatch, notice: MatchNotice): WorkerOffer {
    const { absent } = match;
    const found = this.playersFor(match, notice);
    if (!found.ok) return { slots: 0, players: [], problem: found.reason, absent };
    const players = found.value.flatMap((player, index) => (player.ok ? index : []));
    const problems = [...new Set(found.value.flatMap((player) => (player.ok ? [] : player.reason)))];
    const more =
      problems.length > MAX_TOLD_PROBLEMS ? [`and ${problems.length - MAX_TOLD_PROBLEMS} more`] : [];
    const problem = [...problems.slice(0, MAX_TOLD_PROBLEMS), ...more].join('; ') || undefined;
    return { slots: players.length < 2 ? 0 : this.options.concurrency, players, problem, absent };
  }

  private playersFor(match: KnownMatch, { release, refused }: MatchNotice): Result<Result<PlayerSpec>[]> {
    if (release !== this.release)
      return fail(`the match has tableflip ${release}, and the worker ${this.release}`);
    if (!match.setup) return fail('the rules of the match cannot be read');
    if (refused.includes(this.name)) return fail('the match has refused a game that it played');
    if (performance.now() - match.checkedAt > RECHECK_MS) {
      match.players = this.options.findPlayers(match.setup);
      match.checkedAt = performance.now();
    }
    const players = [...match.players];
    for (const { player, reason } of match.absent) players[player] = fail(reason);
    return ok(players);
  }

  private tellOfProblem(match: KnownMatch, { slots, problem }: WorkerOffer): void {
    if (problem && problem !== match.toldProblem)
      this.options.report(
        'unable',
        `Taking ${slots > 0 ? 'only some' : 'no'} games of ${titleOf(match)}: ${problem}`,
      );
    match.toldProblem = problem;
  }

  private serve(match: KnownMatch, offer: WorkerOffer): void {
    if (!match.setup) return;
    this.serving = new BatchPlayer(
      this.connection,
      this.name,
      match,
      match.setup,
      offer,
      this.options.notify,
    );
    this.options.report(
      'playing',
      `Playing ${titleOf(match)}, ${plural(offer.slots, 'game')} at once, as ${this.name}`,
    );
  }

  private async stopServing(): Promise<void> {
    const { serving } = this;
    if (!serving) return;
    this.serving = undefined;
    serving.match.checkedAt = -Infinity;
    await serving.close();
    this.options.report('done', `Played ${plural(serving.gamesPlayed, 'game')} of ${titleOf(serving.match)}`);
  }
}

function titleOf({ setup }: KnownMatch): string {
  if (!setup) return 'a match';
  const names = setup.entrants.map(({ name }) => name);
  const players = names.length === 2 ? names.join(' and ') : plural(names.length, 'player');
  return `the ${GAMES[setup.rules.game].title} match of ${players}`;
}
