import { BoundedList, Observable } from '../common/observable.ts';
import type { Result } from '../common/result.ts';
import { keepAsWritten } from '../common/text.ts';
import type { Level } from '../engines/levels.ts';
import { type GameHistory, type GameSetup, setupOf, startOf } from '../games/games.ts';
import { type GameId, gameOver, type Move, type Position, SEATS, type Seat } from '../games/rules.ts';
import { after } from '../games/walk.ts';
import type { Cheat, MatchResult } from './causes.ts';
import { type Clock, stopped, type TimeControl, timeLeft } from './clock.ts';
import type { Disguise } from './disguise.ts';

export const SOURCES = ['local', 'arena', 'relay', 'tournament', 'remote', 'file', 'lesson'] as const;
/** Where a match comes from. Records and the spectator feed store it; other code asks for its traits instead. */
type MatchSource = (typeof SOURCES)[number];

/** What is true of a match because of where it is played. */
interface MatchTraits {
  /** Leaving it loses nothing, because it can be continued from its record. */
  readonly canBeContinued?: boolean;
  /** It is played beside the others of its round. Bots may finish it too fast to watch. */
  readonly isPartOfRound?: boolean;
  /** It is played on an Arena. */
  readonly isBattle?: boolean;
  /** It is one of many battles that matter for their points, more than for their moves. */
  readonly isScored?: boolean;
  /** A win is worth one point in a tournament's standings, and a draw half of one. */
  readonly isWorthAPoint?: boolean;
  /** Its referee may keep a clock that the match does not show. */
  readonly mayHaveHiddenClock?: boolean;
  /** It is only a list of moves, so where they stop is a position to study, and not a game that was left. */
  readonly isMoveList?: boolean;
  /** Someone is debugging the bot that plays it, and will want the engine's opinion of its moves. */
  readonly isDebugged?: boolean;
  /** It is one step of a lesson, and no game: it has no record, and nobody waits for the person. */
  readonly isLessonStep?: boolean;
}

export const TRAITS: Readonly<Record<MatchSource, MatchTraits>> = {
  local: { canBeContinued: true },
  arena: { isBattle: true, isScored: true },
  relay: { isBattle: true, isDebugged: true },
  tournament: { isPartOfRound: true, isWorthAPoint: true },
  remote: { isWorthAPoint: true, mayHaveHiddenClock: true },
  file: { isMoveList: true },
  lesson: { canBeContinued: true, isLessonStep: true },
};

export const OPPONENTS = ['baseline', 'advanced', 'engine', 'human'] as const;
export type Opponent = (typeof OPPONENTS)[number];

/** How a game on this machine was set up. Its record keeps this, so that it can be continued. */
export interface LocalSetup {
  readonly vs: Opponent;
  /** The person's seat. */
  readonly seat: Seat;
  readonly level?: Level;
  /** The level, with tenths, that was chosen to fit the person. `level` is then the nearest, for older releases. */
  readonly strength?: number;
  readonly clock?: TimeControl;
  /** The id of the unfinished match that this one continues. */
  readonly continues?: string;
  /** It began with the moves of another game. */
  readonly playsOn?: boolean;
}

export const HELP_KINDS = ['advice', 'engine', 'undo'] as const;
/** The person saw the engine's best moves, had the engine move for them, or took a move back. */
export type HelpKind = (typeof HELP_KINDS)[number];

/** A raw message on the wire, or a remark about one. */
export interface LogLine {
  readonly from: string;
  readonly text: string;
  /** Why it was refused, or what is wrong with it. */
  readonly problem?: string;
}

const MAX_LOG_LINES = 100;
const MAX_LOG_TEXT = 200;

export const shortened = (line: LogLine): LogLine =>
  line.text.length > MAX_LOG_TEXT ? { ...line, text: `${line.text.slice(0, MAX_LOG_TEXT)}…` } : line;

/** The latest lines, each cut to a length that is safe to keep. */
export class WireLog extends BoundedList<LogLine> {
  constructor() {
    super(MAX_LOG_LINES);
  }

  override add(line: LogLine): void {
    super.add(shortened(line));
  }
}

export const MOVERS = ['person', 'engine', 'baseline', 'advanced', 'arena', 'bot', 'unknown'] as const;
/** Who or what made a move. */
export type Mover = (typeof MOVERS)[number];

export type PlayerNames = Readonly<Record<Seat, string>>;

export const DEFAULT_PLAYERS: PlayerNames = { first: 'First', second: 'Second' };

export interface Ply {
  readonly move: Move;
  readonly by: Mover;
  /** The mover's clock as the move was made. */
  readonly clockMs?: number;
}

/** What the Arena gave for a battle, and the most that it could give. */
export interface BattlePoints {
  readonly score: number;
  readonly max: number;
}

export type MatchEvent =
  | { readonly type: 'begin' }
  /** A disguised move is only for a person to see. It is a cheat, and is taken off the match at its end. */
  | { readonly type: 'move'; readonly seat: Seat; readonly ply: Ply; readonly isDisguised?: boolean }
  | { readonly type: 'undo'; readonly keptPlies: number }
  | { readonly type: 'cheat'; readonly cheat: Cheat }
  | { readonly type: 'result'; readonly result: MatchResult }
  | { readonly type: 'clock' | 'log' | 'details' };

/** Where a match stands in its tournament or on its Arena. */
interface MatchPlace {
  /** From 1. */
  readonly round?: number;
  /** Which game of a duel it is, from 1. */
  readonly number?: number;
  /** The name of a battle's case, which only the Arena itself knows. */
  readonly case?: string;
  readonly arenaSeat?: Seat;
}

export interface MatchSetup extends GameSetup, MatchPlace {
  readonly id: string;
  readonly source: MatchSource;
  /** Where it is played, for the title bar: "Arena 127.0.0.1:8080". By default, its number, round or case. */
  readonly label?: string;
  readonly players?: PlayerNames;
  /** Present for a game on this machine. */
  readonly local?: LocalSetup;
  readonly ownSeat?: Seat;
  /** The help that the person has had already. */
  readonly help?: readonly HelpKind[];
  /** The person must spot a cheat for themselves. */
  readonly hidesCheats?: boolean;
}

const labelOf = ({ round, number, case: battleCase = '' }: MatchPlace): string =>
  number ? `game ${number}` : round ? `round ${round}` : battleCase;

/** One game between two players, whatever its source. Its owner reports what happens; all else subscribes. */
export class Match extends Observable<MatchEvent> {
  readonly id: string;
  readonly game: GameId;
  readonly source: MatchSource;
  readonly traits: MatchTraits;
  readonly local: LocalSetup | undefined;
  readonly round: number | undefined;
  readonly number: number | undefined;
  readonly case: string | undefined;
  readonly hidesCheats: boolean;
  readonly start: Position;
  /** The game, its options and `start`, as plain data. */
  readonly setup: GameSetup;
  readonly plies: Ply[] = [];
  readonly clocks: Partial<Record<Seat, Clock>> = {};
  /** How many of each seat's answers were refused and asked for again. */
  readonly refusedAnswers: Partial<Record<Seat, number>> = {};
  /** The latest wire traffic of this match. */
  readonly log: LogLine[] = [];
  label: string;
  players: PlayerNames;
  /** The seat of the person at this machine. There is none for a spectator, or where two people play. */
  ownSeat: Seat | undefined;
  /** The help that the person in `ownSeat` has had. The array is replaced on every change. */
  help: readonly HelpKind[];
  arenaSeat: Seat | undefined;
  position: Position;
  status: 'waiting' | 'live' | 'finished' = 'waiting';
  /** A cheat that may be shown. One that the person must spot is here only once the match is over. */
  cheat: Cheat | undefined;
  result: MatchResult | undefined;
  /** Known only where the Arena's score reaches us. It may be set just before the result, or after it. */
  points: BattlePoints | undefined;
  /** For a waiting battle: the `Date.now()` by which its first move is due. */
  startBy: number | undefined;
  /** The file that it is recorded in. */
  record: string | undefined;
  /** The seat that made each ply. */
  private readonly turns: Seat[] = [];
  private hidden: Disguise | undefined;
  private readonly logPlies = new WeakMap<LogLine, number>();

  constructor(setup: MatchSetup) {
    super();
    this.id = setup.id;
    this.game = setup.game;
    this.source = setup.source;
    this.traits = TRAITS[setup.source];
    this.local = setup.local;
    this.ownSeat = setup.ownSeat;
    this.help = setup.help ?? [];
    this.arenaSeat = setup.arenaSeat;
    this.round = setup.round;
    this.number = setup.number;
    this.case = setup.case;
    this.hidesCheats = Boolean(setup.hidesCheats);
    this.label = setup.label ?? labelOf(setup);
    this.players = setup.players ?? DEFAULT_PLAYERS;
    for (const seat of SEATS) keepAsWritten(this.players[seat]);
    this.start = startOf(setup);
    this.setup = setupOf(this.start);
    this.position = this.start;
  }

  get place(): MatchPlace {
    return { round: this.round, number: this.number, case: this.case, arenaSeat: this.arenaSeat };
  }

  get moves(): Move[] {
    return this.plies.map((ply) => ply.move);
  }

  /** The cheat, even while it is disguised. It is for ruling on the match, and never for showing it. */
  get trueCheat(): Cheat | undefined {
    return this.cheat ?? this.hidden?.cheat;
  }

  positionAt(ply: number): Position {
    if (ply === this.position.ply) return this.position;
    return after(this.start, ...this.moves.slice(0, ply));
  }

  /** Whose turn it was after this many plies. */
  turnAt(ply: number): Seat {
    return this.turns[ply] ?? this.position.turn;
  }

  /** The game up to this ply, as an engine is asked about it. */
  history(ply = this.plies.length): GameHistory {
    if (this.hidden && ply === this.plies.length) return this.hidden.history;
    return { ...this.setup, moves: this.moves.slice(0, ply) };
  }

  /** Takes the names again, because an Arena battle learns only at its start who has which seat. */
  begin(players = this.players): void {
    this.players = players;
    this.status = 'live';
    this.emit({ type: 'begin' });
  }

  /** A move that ends the game does not finish the match. The referee does that, by calling `finish`. */
  play(move: Move, by: Mover, clockMs = this.timeLeft(this.position.turn)): Result<Position> {
    if (this.result) return gameOver;
    const seat = this.position.turn;
    const next = this.position.play(move);
    if (!next.ok) return next;
    const ply = clockMs === undefined ? { move, by } : { move, by, clockMs: Math.round(clockMs) };
    this.position = next.value;
    this.plies.push(ply);
    this.turns.push(seat);
    this.emit({ type: 'move', seat, ply });
    return next;
  }

  /** Takes moves back, which reopens a finished match. */
  undo(keptPlies: number): void {
    this.keepOnly(keptPlies);
    this.result = undefined;
    this.status = 'live';
    this.emit({ type: 'undo', keptPlies });
  }

  /** It counts only where one person plays. Call it before the move or the undo, whose line of the record takes it. */
  noteHelp(seat: Seat, kind: HelpKind): void {
    if (seat !== this.ownSeat || this.help.includes(kind)) return;
    this.help = [...this.help, kind];
    this.emit({ type: 'details' });
  }

  /** Only the first cheat counts: nothing after it is part of the game. */
  accuse(cheat: Cheat): void {
    if (this.trueCheat || this.result) return;
    this.cheat = cheat;
    this.emit({ type: 'cheat', cheat });
  }

  /** Like `accuse`, but until the match ends the cheat is one more move, so no subscriber can give it away. */
  disguise(hidden: Disguise): void {
    if (this.trueCheat || this.result) return;
    const { seat } = hidden.cheat;
    const ply = { move: hidden.move, by: 'arena' } as const;
    this.hidden = hidden;
    this.position = hidden.position;
    this.plies.push(ply);
    this.turns.push(seat);
    this.emit({ type: 'move', seat, ply, isDisguised: true });
  }

  /** Only the first result counts. */
  finish(result: MatchResult): void {
    if (this.result) return;
    for (const seat of SEATS) {
      const clock = this.clocks[seat];
      if (clock) this.clocks[seat] = stopped(clock);
    }
    this.result = result;
    this.status = 'finished';
    if (this.hidden) this.reveal(this.hidden.cheat);
    this.emit({ type: 'result', result });
  }

  timeLeft(seat: Seat): number | undefined {
    const clock = this.clocks[seat];
    return clock && timeLeft(clock);
  }

  setClock(seat: Seat, clock: Clock | undefined): void {
    this.clocks[seat] = clock;
    this.emit({ type: 'clock' });
  }

  describe({ label = this.label, startBy = this.startBy }: { label?: string; startBy?: number }): void {
    this.label = label;
    this.startBy = startBy;
    this.emit({ type: 'details' });
  }

  setPoints(points: BattlePoints): void {
    this.points = points;
    this.emit({ type: 'details' });
  }

  /** For a game that may be played back: the line is shown only once the playback has passed this ply. */
  addLogLineAtPly(line: LogLine): void {
    this.addLogLine(line, this.plies.length);
  }

  addLogLine(line: LogLine, ply?: number): void {
    const kept = shortened(line);
    if (ply !== undefined) this.logPlies.set(kept, ply);
    if (this.log.push(kept) > MAX_LOG_LINES) this.log.shift();
    this.emit({ type: 'log' });
  }

  /** How many plies had been played when a line of the log came, if that was noted. */
  plyOfLogLine(line: LogLine): number | undefined {
    return this.logPlies.get(line);
  }

  private keepOnly(plies: number): void {
    this.position = this.positionAt(plies);
    this.plies.length = plies;
    this.turns.length = plies;
  }

  private reveal(cheat: Cheat): void {
    this.hidden = undefined;
    this.keepOnly(this.plies.length - 1);
    this.cheat = cheat;
    this.emit({ type: 'cheat', cheat });
  }
}
