import { BoundedList, Observable, type Unsubscribe } from '../common/observable.ts';
import { after } from '../games/walk.ts';
import { type LogLine, Match, WireLog } from '../match/match.ts';
import type { Session } from '../session/session.ts';
import {
  Lifetime,
  MatchList,
  SeatList,
  SessionStatus,
  type TournamentEvent,
  TournamentStore,
} from '../session/stores.ts';
import { ShownTable } from './shown-table.ts';

const MAX_NOTICES = 100;

/** A game, and a number of its plies. */
interface PlaybackPoint {
  readonly match: Match;
  readonly ply: number;
}

/** Games are played back in the order of this number, and those that share it side by side. A duel has no rounds. */
export const stageOf = ({ number, round }: Match): number => number ?? round ?? 0;

/** As much of a game as has been shown. It starts empty, only ever grows, and has no link to the whole game. */
class ShownMatch extends Match {
  constructor(source: Match) {
    super({ ...source, ...source.setup });
  }

  /** Takes the moves up to this ply, and the log lines that led to them. With the last move comes the result. */
  extend(source: Match, ply: number): void {
    if (this.result || source.status === 'waiting') return;
    const added = source.plies.slice(this.plies.length, ply);
    this.plies.push(...added);
    const isWhole = this.plies.length === source.plies.length;
    this.position = isWhole ? source.position : after(this.position, ...added.map(({ move }) => move));
    const isDue = (line: LogLine) => isWhole || (source.plyOfLogLine(line) ?? Infinity) < this.plies.length;
    this.log.splice(0, this.log.length, ...source.log.filter(isDue));
    this.clocks.first = isWhole ? source.clocks.first : undefined;
    this.clocks.second = isWhole ? source.clocks.second : undefined;
    if (this.status === 'waiting') this.begin(source.players);
    else this.emit({ type: 'clock' });
    if (isWhole && source.result) this.finish(source.result);
  }
}

/**
 * Copies a session into `shown`, as far as a spectator has watched it. Bots finish a game in milliseconds, so the
 * session may be far ahead. Whatever reads only `shown` cannot give a result away, because the result is not there.
 * Nothing is ever taken back. A `joined` event says that standings came which already count the finished games.
 */
export class Playback extends Observable<'changed' | 'joined'> {
  readonly shown: Session;
  /** Where the spectator is, in a match of the source. Without one they are at the present, and see everything. */
  private point: PlaybackPoint | undefined;
  /** By the source's match. A match that is played live, such as the person's own, stands for itself. */
  private readonly copies = new Map<Match, Match>();
  private readonly sources = new WeakMap<Match, Match>();
  private table: ShownTable | undefined;
  /** The table with the games that the source dropped before they were shown. They count from the next game on. */
  private tableAfterSkip: ShownTable | undefined;
  private readonly counted = new WeakSet<Match>();
  /** A notice or a bot's output may tell a result, so each waits for the points at which it came. */
  private heldNotices: { text: string; points: readonly PlaybackPoint[] }[] = [];
  private readonly logPoints = new WeakMap<LogLine, readonly PlaybackPoint[]>();
  private final: 'held' | 'shown' | undefined;
  private readonly subscriptions: Unsubscribe[] = [];

  constructor(private readonly source: Session) {
    super();
    this.shown = source.layout === 'single' ? source : emptyCopyOf(source);
    if (this.shown === source) return;
    const { matches, seats, notices, log, tournament, status, actions, lifetime } = source;
    this.subscriptions = [
      matches.subscribe(({ type, match }) => {
        if (type === 'added') this.onAdded(match);
        if (type === 'removed') this.onRemoved(match);
      }),
      seats.subscribe(({ match }) => this.showSeats(match)),
      notices.subscribe((text) => this.onNotice(text)),
      log.subscribe((line) => this.onLogLine(line)),
      tournament.subscribe((event) => this.onTournamentEvent(event)),
      actions.subscribe(() => this.showTexts()),
      ...[status, lifetime].map((store) => store.subscribe(() => this.showStatus())),
    ];
    for (const match of matches) this.onAdded(match);
    for (const text of notices.items) this.shown.notices.add(text);
    this.showAllDue();
  }

  /** Whether the source may have more than is shown. */
  get isBehind(): boolean {
    return this.point !== undefined;
  }

  /** The whole game behind a shown one. It is for choosing what to show, and never for the screen. */
  sourceOf(match: Match): Match {
    return this.sources.get(match) ?? match;
  }

  copyOf(source: Match): Match | undefined {
    return this.copies.get(source);
  }

  /** Shows the earlier rounds whole, and this game's round up to the ply. With no point it shows everything. */
  moveTo(to: PlaybackPoint | undefined): void {
    const [from, point] = [this.point, to && { match: this.sourceOf(to.match), ply: to.ply }];
    if (this.shown === this.source || (from?.match === point?.match && from?.ply === point?.ply)) return;
    if (!from) this.takeBase();
    if (from && from.match !== point?.match) {
      this.table = this.tableAfterSkip ?? this.table;
      this.tableAfterSkip = undefined;
      if (!this.source.matches.has(from.match)) this.forget(from.match);
    }
    this.point = point;
    this.showAllDue();
  }

  close(): void {
    for (const unsubscribe of this.subscriptions.splice(0)) unsubscribe();
    this.copies.clear();
  }

  private showAllDue(): void {
    for (const match of this.copies.keys()) this.showMatch(match);
    this.showTexts();
    this.showTable();
    this.showStatus();
  }

  private onAdded(match: Match): void {
    const copy = match.traits.isPartOfRound ? new ShownMatch(match) : match;
    this.copies.set(match, copy);
    this.sources.set(copy, match);
    match.subscribe(() => this.showMatch(match));
    this.shown.matches.add(copy);
    this.showSeats(match);
    this.showMatch(match);
  }

  /** A game in which the person has a seat is not played back. Other games' seats would lead to the whole game. */
  private showSeats(match: Match): void {
    const { matches, seats } = this.shown;
    const [copy, all] = [this.copies.get(match), this.source.seats.of(match)];
    if (!copy || (copy !== match && !all.some((seat) => seat.canBeTakenOver))) return;
    if (copy !== match) {
      this.copies.set(match, match);
      matches.remove(copy);
      matches.add(match);
    }
    for (const seat of all.slice(seats.of(match).length)) seats.add(seat);
  }

  private onRemoved(match: Match): void {
    const copy = this.copies.get(match);
    if (copy && this.shown.matches.has(copy)) this.shown.matches.remove(copy);
    this.shown.seats.close(match);
    if (match === this.point?.match) return;
    if (copy && match.result && !copy.result) {
      this.tableAfterSkip ??= this.table?.copy();
      this.tableAfterSkip?.add(match);
    }
    this.copies.delete(match);
  }

  /** Counts a game that the source has dropped, and lets go of it. */
  private forget(match: Match): void {
    if (this.copies.delete(match)) this.count(match);
  }

  private showMatch(match: Match): void {
    const [copy, { point }] = [this.copies.get(match), this];
    if (copy instanceof ShownMatch) {
      const ahead = point ? stageOf(match) - stageOf(point.match) : -1;
      if (ahead > 0) return;
      copy.extend(match, point && ahead === 0 ? point.ply : Infinity);
    }
    if (!copy?.result || !this.count(match) || !point) return;
    this.showTable();
    this.showStatus();
  }

  /** Adds a result to the table, once. */
  private count(match: Match): boolean {
    if (!match.result || !match.traits.isPartOfRound || this.counted.has(match)) return false;
    this.counted.add(match);
    for (const table of [this.table, this.tableAfterSkip]) table?.add(match);
    return true;
  }

  /** Starts the table from the source's standings, unless it has as many games already. */
  private takeBase(): void {
    const { view } = this.source.tournament;
    if (!view || (this.table && this.table.gamesDone >= view.gamesDone)) return;
    this.table = new ShownTable(view);
    for (const [match, copy] of this.copies) {
      if (!match.result) continue;
      this.counted.add(match);
      if (copy instanceof ShownMatch) copy.extend(match, Infinity);
    }
  }

  private onTournamentEvent(event: TournamentEvent): void {
    const { tournament } = this.source;
    if (event === 'final') this.final = 'held';
    if (event === 'cleared') this.startAgain();
    if (event === 'field') this.onFieldChanged();
    // The source's standings are costly and change with every game, so a playback reads them only until it has its own.
    if (this.point && this.table && !this.table.needsSchedule) return;
    if (this.point && tournament.view) {
      if (this.table) this.table.setSchedule(tournament.view);
      else {
        // A feed sends a new spectator the latest games first, and then the standings that count them.
        this.takeBase();
        this.emit('joined');
      }
    }
    this.showTable();
    this.showStatus();
  }

  /** A withdrawal changes everyone's points, so the table starts again from the new standings, less what is not shown. */
  private onFieldChanged(): void {
    const view = this.point && this.source.tournament.view;
    this.table = view && new ShownTable(view);
    this.tableAfterSkip = undefined;
    for (const match of this.copies.keys())
      if (match.traits.isPartOfRound && !this.counted.has(match)) this.table?.takeBack(match);
    this.showTable();
    this.showStatus();
  }

  /** Another process has taken over a watched address, so what was played before is no part of its tournament. */
  private startAgain(): void {
    this.table = undefined;
    this.tableAfterSkip = undefined;
    this.final = undefined;
    for (const [match, copy] of this.copies) {
      if (copy === match) continue;
      this.copies.delete(match);
      this.shown.matches.remove(copy);
    }
    this.heldNotices = this.heldNotices.map(({ text }) => ({ text, points: [] }));
  }

  private showTable(): void {
    const { point, table, source, shown } = this;
    if (this.final === 'shown') return;
    if (point) shown.tournament.setSource(table && (() => table.view(point.match.round)));
    else if (this.final && source.tournament.view) {
      this.final = 'shown';
      shown.tournament.finish(source.tournament.view);
    } else shown.tournament.setSource(() => source.tournament.view);
  }

  private showStatus(): void {
    const { source, shown, table } = this;
    const { title, address, text, progress, stall, site, lineup } = source.status;
    const isLive = !this.point || this.final === 'shown';
    const shownProgress = table && { done: table.gamesDone, total: table.games };
    shown.status.update({
      title,
      address,
      site,
      lineup,
      ...(isLive ? { text, progress, stall } : { progress: shownProgress }),
    });
    const { isOver, failure } = source.lifetime;
    if (isOver && (isLive || failure)) shown.lifetime.end(failure);
  }

  private onNotice(text: string): void {
    this.heldNotices = [...this.heldNotices, { text, points: this.pointsOf(text) }].slice(-MAX_NOTICES);
    this.showTexts();
  }

  private onLogLine(line: LogLine): void {
    const points = this.pointsOf(line.from);
    this.logPoints.set(line, points);
    if (this.hasReached(points)) this.showTexts();
  }

  private showTexts(): void {
    const { source, shown, heldNotices } = this;
    const waiting = heldNotices.findIndex(({ points }) => !this.hasReached(points));
    const due = heldNotices.splice(0, waiting < 0 ? heldNotices.length : waiting);
    for (const { text } of due) shown.notices.add(text);
    shown.log.items = source.log.items.filter((line) => this.hasReached(this.logPoints.get(line) ?? []));
    this.emit('changed');
  }

  /** The latest round's games that a text which comes now may be about, and how far each has got. */
  private pointsOf(text: string): PlaybackPoint[] {
    const matches = this.point ? [...this.copies.keys()] : [];
    const latest = Math.max(...matches.map(stageOf));
    const round = matches.filter((match) => stageOf(match) === latest);
    const named = round.filter(
      ({ players }) => text.includes(players.first) || text.includes(players.second),
    );
    return (named.length > 0 ? named : round).map((match) => ({ match, ply: match.plies.length }));
  }

  private hasReached(points: readonly PlaybackPoint[]): boolean {
    const { point } = this;
    // A paused tournament waits for the host, who must be told why.
    if (!point || this.source.actions.items.some(({ name }) => name === 'end-pause')) return true;
    return points.every(({ match, ply }) => {
      const copy = this.copies.get(match);
      return copy
        ? copy.status !== 'waiting' && copy.plies.length >= ply
        : stageOf(match) < stageOf(point.match);
    });
  }
}

/** Every store is named here, so that a new one is held back or passed on by choice. */
const emptyCopyOf = (source: Session): Session => ({
  matches: new MatchList(),
  seats: new SeatList(),
  notices: new BoundedList(MAX_NOTICES),
  log: new WireLog(),
  tournament: new TournamentStore(),
  status: new SessionStatus(source.status.title),
  lifetime: new Lifetime(),
  recorder: undefined,
  layout: source.layout,
  scorecards: source.scorecards,
  botReports: source.botReports,
  actions: source.actions,
  nextGameHold: source.nextGameHold,
  pool: source.pool,
  close: () => source.close(),
});
