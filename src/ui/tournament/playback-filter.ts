import { roundIn } from '../../match/labels.ts';
import type { LogLine, Match } from '../../match/match.ts';
import type { Session } from '../../session/session.ts';
import type { TournamentView } from '../../session/summaries.ts';
import { PairCounter } from '../../tournament/duel.ts';
import { addToPairs, earlierDuel, ResultTally, withoutResults } from '../../tournament/rewind.ts';

/** Where a playback stands: a game, and how many plies are shown of it and of the others in its round. */
export interface PlaybackPoint {
  readonly match: Match;
  readonly ply: number;
}

/**
 * Hides what a tournament's playback has not reached yet. Whatever the screen says of a tournament comes from here,
 * so that nothing gives a result away early. Without a playback, it hides nothing.
 */
export class PlaybackFilter {
  /** The games whose end has been shown. They stay over when the playback starts another game of their round. */
  private readonly seen = new WeakSet<Match>();
  /** Games that the session dropped before the playback came to them. */
  private dropped = new ResultTally();
  private droppedPairs = new PairCounter();
  /** The first view. A test that stops early changes the number of games, and that would give it away. */
  private firstView: TournamentView | undefined;
  private readonly logPoints = new WeakMap<LogLine, readonly PlaybackPoint[]>();
  private rounds: { version: number; order: Map<string, number> } | undefined;
  private rewound: { key: string; view: TournamentView } | undefined;

  constructor(
    private readonly session: Session,
    private readonly point: () => PlaybackPoint | undefined,
  ) {}

  get isPast(): boolean {
    return this.point() !== undefined;
  }

  /** Whether the match belongs to a round that the playback has not reached. */
  isToCome(match: Match): boolean {
    return this.roundsAhead(match) > 0;
  }

  /** How many plies of a match may be shown. */
  plyOf(match: Match): number {
    const [point, ahead, all] = [this.point(), this.roundsAhead(match), match.plies.length];
    if (!point || ahead < 0 || (match !== point.match && this.seen.has(match))) return all;
    return ahead > 0 ? 0 : Math.min(point.ply, all);
  }

  /** Whether the match has a result that may be shown. */
  isOver(match: Match): boolean {
    return Boolean(match.result) && !this.isToCome(match) && this.plyOf(match) === match.plies.length;
  }

  /** The latest round's games that a text which comes now may be about, and how far each has got. */
  pointsOf(text: string): PlaybackPoint[] {
    const matches = this.isPast ? [...this.session.matches] : [];
    const round = matches.filter(({ label }) => label === matches.at(-1)?.label);
    const named = round.filter(
      ({ players }) => text.includes(players.first) || text.includes(players.second),
    );
    return (named.length > 0 ? named : round).map((match) => ({ match, ply: match.plies.length }));
  }

  /** Whether a text that came at these points may be shown. */
  hasReached(points: readonly PlaybackPoint[]): boolean {
    // A paused tournament waits for the host, who must be told why.
    const isPaused = this.session.actions.items.some(({ name }) => name === 'end-pause');
    return isPaused || points.every(({ match, ply }) => !this.isToCome(match) && this.plyOf(match) >= ply);
  }

  /** The lines of a match's wire log that led to the shown position. */
  logOf(match: Match): LogLine[] {
    if (this.isToCome(match)) return [];
    const shown = this.plyOf(match);
    return match.log.filter(
      (line) => (match.plyOfLogLine(line) ?? -1) < shown || shown === match.plies.length,
    );
  }

  /** The lines of the session's own log that may be shown. A bot's output, or its leaving, may tell a result. */
  get sessionLog(): LogLine[] {
    return this.session.log.items.filter((line) => this.hasReached(this.logPoints.get(line) ?? []));
  }

  get standings(): TournamentView | undefined {
    const [point, { matches, tournament }] = [this.point(), this.session];
    if (!point) return tournament.view;
    const all = [...new Set([point.match, ...matches])];
    const over = all.filter((match) => this.isOver(match));
    // The present view is costly and changes with every game, so it is read only when another end has been shown.
    const key = [point.match, ...over].map(({ id }) => id).join();
    if (this.rewound?.key === key) return this.rewound.view;
    if (!tournament.view) return undefined;
    const hidden = all.filter((match) => match.result && !this.isOver(match));
    this.rewound = { key, view: this.rewind(tournament.view, point.match, hidden, over) };
    return this.rewound.view;
  }

  onLogLine(line: LogLine): void {
    this.logPoints.set(line, this.pointsOf(line.from));
  }

  onMatchAdded(match: Match): void {
    if (!match.traits.isPartOfRound || this.firstView) return;
    const { view } = this.session.tournament;
    if (view?.phase !== 'lobby') this.firstView = view;
  }

  onMatchRemoved(match: Match): void {
    const point = this.point();
    if (!point || match === point.match) return;
    const isLater = match.label !== point.match.label && !this.session.matches.has(point.match);
    const isUnfinished = match.label === point.match.label && this.plyOf(match) < match.plies.length;
    if (!isLater && !isUnfinished) return;
    this.dropped.add(match);
    if (this.firstView?.duel) addToPairs(this.droppedPairs, match, this.firstView.duel);
  }

  /** Call it before the playback goes to another match. */
  onLeave(): void {
    const label = this.point()?.match.label;
    for (const match of this.session.matches)
      if (match.label === label && this.isOver(match)) this.seen.add(match);
    this.dropped = new ResultTally();
    this.droppedPairs = new PairCounter();
  }

  private rewind(
    view: TournamentView,
    shown: Match,
    hidden: readonly Match[],
    over: readonly Match[],
  ): TournamentView {
    const tally = new ResultTally();
    for (const match of hidden) tally.add(match);
    const round = roundIn(shown.label) ?? view.round;
    const games = this.firstView?.games ?? view.games;
    const past = { ...withoutResults(view, [tally, this.dropped]), round, games };
    if (!view.duel) return past;
    const pairs = this.droppedPairs.copy();
    for (const match of hidden) addToPairs(pairs, match, view.duel);
    return { ...past, duel: earlierDuel(view.duel, past, pairs, over) };
  }

  /** Negative for an earlier round. A round that the session has dropped is before all that it has. */
  private roundsAhead({ label }: Match): number {
    const point = this.point();
    if (!point) return 0;
    const { matches } = this.session;
    if (this.rounds?.version !== matches.version) {
      const labels = new Set([...matches].map((match) => match.label));
      const order = new Map([...labels].map((each, index) => [each, index]));
      this.rounds = { version: matches.version, order };
    }
    const { order } = this.rounds;
    return (order.get(label) ?? -1) - (order.get(point.match.label) ?? -1);
  }
}
