import { randomUUID } from 'node:crypto';
import { Wait } from '../../common/deadline.ts';
import { fail, ok, type Result, withContext } from '../../common/result.ts';
import { ownCommand } from '../../common/system.ts';
import type { MatchResult } from '../../match/causes.ts';
import type { Match } from '../../match/match.ts';
import type { Session } from '../../session/session.ts';
import type { Competitor } from '../../tournament/competitor.ts';
import type { PlayableGame, ScheduledGame } from '../../tournament/round-robin.ts';
import type { RemotePlay, RunnerOptions, UnplayedGame } from '../../tournament/runner.ts';
import { ownRelease, parseRedisUrl, QueueConnection } from './connection.ts';
import {
  batchResultSchema,
  type GamePlace,
  MAX_BATCH_GAMES,
  type MatchNotice,
  type QueueSetup,
  queueFor,
  RESULTS_QUEUE,
  replayedResult,
  senderSchema,
  type WorkerGame,
  type WorkerOffer,
  workerOfferSchema,
} from './format.ts';

/** A batch should take about this long: enough to outweigh its way through Redis, and little to lose or wait for. */
const BATCH_MS = 100;
/** For each game that the workers can play at once: one batch in play, and others ready. */
const BATCHES_A_SLOT = 3;
/** While a batch is late, the results of this many later ones are held for each slot, and then play waits. */
const HELD_BATCHES_A_SLOT = 32;
const MAX_UNSENT_GAMES = 4 * MAX_BATCH_GAMES;
/** How often a batch with no result is looked for. Redis may have lost it, or a worker given it up. */
const LOOK_MS = 1000;
/** Workers that are running already need a moment to find a new match. */
const QUIET_WAIT_MS = 1500;

interface CheckedGame extends Omit<WorkerGame, 'result'> {
  readonly result: MatchResult;
}

/** A game that a worker plays. It enters the session once it is over, move by move as if it were played here. */
class QueuedGame implements PlayableGame {
  readonly match: Match;
  isOver = false;
  private onResult: Parameters<PlayableGame['play']>[0] | undefined;
  private readonly wait = new Wait();

  constructor(
    readonly unplayed: UnplayedGame,
    readonly place: GamePlace,
    private readonly onStop: () => void,
  ) {
    this.match = unplayed.match;
  }

  async play(onResult: Parameters<PlayableGame['play']>[0]): Promise<void> {
    this.onResult = onResult;
    await this.wait.over;
  }

  stop(): void {
    this.isOver = true;
    this.wait.end();
    this.onStop();
  }

  finish({ matches }: Session, { plies, result, times, refusedAnswers }: CheckedGame): void {
    const { match } = this;
    if (this.isOver) return;
    matches.add(match);
    match.begin();
    for (const { move, by, clockMs } of plies) match.play(move, by, clockMs);
    Object.assign(match.refusedAnswers, refusedAnswers);
    this.onResult?.(result, times);
    match.finish(result);
    this.stop();
  }
}

/** Whole openings of one pairing, which one worker plays one after another. */
interface SentBatch {
  readonly games: readonly QueuedGame[];
  readonly players: readonly number[];
  queue?: string;
  lookedAt: number;
  wasMissing?: boolean;
  results?: readonly CheckedGame[];
}

const playersOf = ({ place: { first, second } }: QueuedGame): number[] =>
  first < second ? [first, second] : [second, first];

/**
 * The match's side of the queue. Only this process knows which games count: it sends a batch until it has a result that
 * passes the replay, and ignores any later one. Results count in the order in which their batches were made, so a test
 * that stops early has not seen more than its share of quick games.
 */
class MatchQueue implements RemotePlay {
  private readonly id = randomUUID();
  private readonly notice: MatchNotice = { release: ownRelease(), startedAt: Date.now(), refused: [] };
  private readonly queues = new Map<string, ReturnType<QueueConnection['queue']>>();
  private workers: readonly WorkerOffer[] = [];
  private unsent: QueuedGame[] = [];
  /** By their ids, oldest first, until their results have counted. */
  private readonly batches = new Map<string, SentBatch>();
  private batchCount = 0;
  /** How long a game took in each pairing's latest batch. */
  private readonly gameMs = new Map<string, number>();
  private room: Wait | undefined;
  private isUpdateDue = false;
  private waiting: { readonly since: number; text?: string; readonly textBefore: string } | undefined;
  private readonly toldProblems = new Set<string>();

  constructor(
    private readonly session: Session,
    private readonly connection: QueueConnection,
    private readonly setup: QueueSetup,
    private readonly competitors: readonly Competitor[],
  ) {
    const stopReading = connection.consume(this.id, RESULTS_QUEUE, 4, async (data) => this.receive(data));
    const leave = () =>
      connection.close(async () => {
        await stopReading();
        await connection.withdrawMatch(this.id);
      });
    // A match that is over may stay on the screen, and should not keep its workers from the next.
    void session.lifetime.over.then(leave);
    session.lifetime.onClose(leave);
    void connection.poll(() => this.lookForWorkers());
  }

  waitForRoom(): Promise<unknown> | undefined {
    if (this.unsent.length < MAX_UNSENT_GAMES) return undefined;
    this.room = new Wait();
    return this.room.over;
  }

  send(unplayed: UnplayedGame, { first, second, round, number }: ScheduledGame<Competitor>): PlayableGame {
    const place = {
      first: this.competitors.indexOf(first),
      second: this.competitors.indexOf(second),
      round,
      number,
    };
    const game = new QueuedGame(unplayed, place, () => this.updateSoon());
    this.unsent.push(game);
    this.updateSoon();
    return game;
  }

  /** By the next turn of the event loop, the second game of every opening has come too. */
  private updateSoon(): void {
    if (this.isUpdateDue) return;
    this.isUpdateDue = true;
    setImmediate(() => {
      this.isUpdateDue = false;
      this.update();
    });
  }

  private update(): void {
    for (const [id, { games, results }] of this.batches) {
      if (!results && !games.every(({ isOver }) => isOver)) break;
      this.batches.delete(id);
      for (const [index, result] of results?.entries() ?? []) games[index]?.finish(this.session, result);
    }
    this.unsent = this.unsent.filter(({ isOver }) => !isOver);
    this.sendBatches();
    if (this.unsent.length < MAX_UNSENT_GAMES) this.room?.end();
  }

  private sendBatches(): void {
    const slots = this.workers.reduce((sum, worker) => sum + worker.slots, 0);
    let open = [...this.batches.values()].filter(({ results }) => !results).length;
    for (; open < slots * BATCHES_A_SLOT && this.batches.size < slots * HELD_BATCHES_A_SLOT; open++) {
      const next = this.unsent.find((game) => this.workersFor(playersOf(game)).length > 0);
      if (!next) return;
      const id = `batch-${++this.batchCount}`;
      const batch = { games: this.takeGames(next, slots), players: playersOf(next), lookedAt: 0 };
      this.batches.set(id, batch);
      this.addJob(id, batch);
    }
  }

  /** Takes this game and those that follow it. Near the end of a match, batches shrink so that every slot gets some. */
  private takeGames(next: QueuedGame, slots: number): QueuedGame[] {
    const pairing = playersOf(next).join();
    const share = this.unsent.length < MAX_UNSENT_GAMES / 2 ? this.unsent.length / slots : Infinity;
    const wanted = Math.min(BATCH_MS / (this.gameMs.get(pairing) ?? BATCH_MS), share, MAX_BATCH_GAMES - 1);
    const start = this.unsent.indexOf(next);
    const end = this.unsent.findIndex(
      (game, index) =>
        index > start &&
        (playersOf(game).join() !== pairing ||
          (index - start >= wanted && openingOf(game) !== openingOf(this.unsent[index - 1]))),
    );
    return this.unsent.splice(start, end < 0 ? Infinity : end - start);
  }

  private workersFor(players: readonly number[]): WorkerOffer[] {
    return this.workers.filter((worker) => players.every((player) => worker.players.includes(player)));
  }

  /** A batch stays in its queue while that has a worker. Otherwise each worker that can play it takes its turn. */
  private addJob(id: string, batch: SentBatch): void {
    const names = this.workersFor(batch.players).flatMap(({ players, slots }) =>
      Array<string>(slots).fill(queueFor(players)),
    );
    const name = names.find((each) => each === batch.queue) ?? names[this.batchCount % names.length];
    if (!name) return;
    const queue = this.queues.get(name) ?? this.connection.queue(this.id, name);
    this.queues.set(name, queue);
    const places = batch.games.map(({ place }) => place);
    // Later results wait for a batch that was lost, so it goes to the front.
    const options = { jobId: id, lifo: batch.queue !== undefined };
    batch.queue = name;
    batch.lookedAt = performance.now();
    batch.wasMissing = false;
    queue.add('games', { id, places }, options).catch(this.connection.onError);
  }

  /** A job that has only just gone may have a result on its way, so it must be missing twice. */
  private async sendAgainIfLost(id: string, batch: SentBatch): Promise<void> {
    batch.lookedAt = performance.now();
    const isServed = this.workers.some(({ players }) => queueFor(players) === batch.queue);
    const isMissing = !isServed || !(await this.queues.get(batch.queue ?? '')?.getJob(id));
    if (isMissing && batch.wasMissing && !batch.results) this.addJob(id, batch);
    else batch.wasMissing = isMissing;
  }

  private receive(data: unknown): void {
    const { worker = '', batch: id = '' } = senderSchema.safeParse(data).data ?? {};
    const batch = this.batches.get(id);
    if (!batch || batch.results || this.notice.refused.includes(worker)) return;
    const checked = this.check(batch, data);
    if (checked.ok) batch.results = checked.value;
    else {
      this.notice.refused.push(worker);
      this.session.notices.add(
        `the worker ${worker} is refused, and its batch is played again: ${checked.reason}`,
      );
    }
    this.updateSoon();
  }

  private check({ games, players }: SentBatch, data: unknown): Result<CheckedGame[]> {
    const sent = batchResultSchema.safeParse(data).data;
    const checked: CheckedGame[] = [];
    for (const [index, { unplayed, place }] of games.entries()) {
      const game = sent?.games[index];
      if (!game) return fail('what it sent is not the games of its batch');
      const result = withContext(
        `game ${place.number}`,
        replayedResult(unplayed.match.start, unplayed.opening, game),
      );
      if (!result.ok) return result;
      checked.push({ ...game, result: result.value });
    }
    if (sent) this.gameMs.set(players.join(), sent.ms / games.length);
    for (const player of players) this.competitors[player]?.notePeakMb(sent?.peakMb[player] ?? 0);
    return ok(checked);
  }

  private async lookForWorkers(): Promise<void> {
    const { connection, id, notice } = this;
    await connection.announceMatch(id, notice, this.setup);
    const offers = [...(await connection.workers(id, workerOfferSchema))];
    if (this.session.lifetime.isOver || this.session.lifetime.isClosed) return;
    const trusted = offers.filter(([name]) => !notice.refused.includes(name));
    this.workers = trusted.map(([, offer]) => offer).filter(({ slots }) => slots > 0);
    for (const [name, { absent }] of trusted) for (const each of absent) this.noteAbsence(each, name);
    for (const [name, { problem, slots, absent }] of trusted)
      if (problem && absent.length === 0)
        this.tellOnce(`the worker ${name} takes ${slots > 0 ? 'only some' : 'no'} games: ${problem}`);
    for (const [batchId, batch] of this.batches)
      if (!batch.results && performance.now() - batch.lookedAt > LOOK_MS)
        this.sendAgainIfLost(batchId, batch).catch(connection.onError);
    this.update();
    this.showWaiting();
  }

  private tellOnce(text: string): void {
    if (!this.toldProblems.has(text)) this.session.notices.add(text);
    this.toldProblems.add(text);
  }

  /** A program that one worker cannot start is absent only if no other worker has it. */
  private noteAbsence({ player, reason, failedStart }: WorkerOffer['absent'][number], worker: string): void {
    if (this.workersFor([player]).length > 0) return;
    this.competitors[player]?.giveUp({ reason: `${reason} (on the worker ${worker})`, failedStart });
    const unplayed = [...this.batches.values()].flatMap(({ games, results }) => (results ? [] : games));
    for (const game of [...unplayed, ...this.unsent]) if (playersOf(game).includes(player)) game.stop();
  }

  /** Says so while no worker can play the game that must count next. */
  private showWaiting(): void {
    const { status, notices } = this.session;
    const [oldest] = this.batches.values();
    const next = oldest?.games[0] ?? this.unsent[0];
    if (!next || this.workersFor(playersOf(next)).length > 0) {
      if (this.waiting?.text === status.text) status.update({ text: this.waiting.textBefore });
      this.waiting = undefined;
      return;
    }
    this.waiting ??= { since: performance.now(), textBefore: status.text };
    if (this.waiting.text || performance.now() - this.waiting.since < QUIET_WAIT_MS) return;
    const programs = playersOf(next).flatMap((player) => {
      const entrant = this.setup.entrants[player];
      return entrant?.fingerprint ? entrant.name : [];
    });
    const wanted = programs.length > 0 ? `a worker that has ${programs.join(' and ')}` : 'a worker';
    const command = `${ownCommand()} worker ${this.connection.label}${programs.length > 0 ? ' PLAYER…' : ''}`;
    this.waiting.text = `Waiting for ${wanted}`;
    status.update({ text: this.waiting.text });
    notices.add(`waiting for ${wanted}: start one with ${command}`);
  }
}

/** Connects to Redis, and gives what makes a tournament play its games through it. */
export async function openQueue(
  session: Session,
  url: string,
  { rules, startMs, paceMs }: RunnerOptions,
): Promise<Result<RunnerOptions['playRemotely']>> {
  const address = parseRedisUrl(url);
  if (!address.ok) return address;
  const connection = new QueueConnection(address.value, (text) => session.notices.add(text));
  session.lifetime.onClose(() => connection.close());
  const opened = await connection.open();
  if (!opened.ok) return opened;
  const terms = { rules, startMs, paceMs, memoryLimitMb: session.memoryLimitMb };
  return ok(
    (entrants, competitors) => new MatchQueue(session, connection, { ...terms, entrants }, competitors),
  );
}

const openingOf = (game: QueuedGame | undefined): number => Math.ceil((game?.place.number ?? 0) / 2);
