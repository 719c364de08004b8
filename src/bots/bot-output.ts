import { closeSync, constants, ftruncateSync, openSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { stripVTControlCharacters } from 'node:util';
import type { Seat } from '../games/rules.ts';
import type { Match } from '../match/match.ts';
import { makeFolder, uniqueName } from '../records/files.ts';
import { writeMoveOutput } from '../records/move-output.ts';
import type { Recorder } from '../records/recorder.ts';
import type { Session } from '../session/session.ts';

/** Output is measured, and shown, once in this time. */
const TICK_MS = 100;
const MAX_MB_A_SECOND = 4;
const MAX_BYTES_A_TICK = (MAX_MB_A_SECOND * 2 ** 20 * TICK_MS) / 1000;
const MAX_SHOWN_LINES_A_TICK = 10;
const TAIL_BYTES = 4096;
const LAST_LINES = 5;
const MAX_LAST_LINE_LENGTH = 160;
const NOTHING: Buffer = Buffer.alloc(0);

/** The names that each session has been warned of. A bot may run in many copies, and is mentioned once. */
const floodingBots = new WeakMap<Session['notices'], Set<string>>();

const tailOf = (older: Buffer, newer: Buffer, bytes = TAIL_BYTES): Buffer =>
  Buffer.concat([older, newer.subarray(-bytes)]).subarray(-bytes);

const linesOf = (bytes: Buffer): string[] =>
  stripVTControlCharacters(bytes.toString())
    .split(/[\r\n]+/)
    .map((line) => line.trimEnd())
    .filter(Boolean);

const STACK_FRAME = /^\s+at \S/;

/** Node and Java print an error above its stack, which would push it out of the last lines. The top frame is enough. */
const isStackNoise = (line: string, previous = ''): boolean =>
  /^Node\.js v\d/.test(line) ||
  (STACK_FRAME.test(line) && (STACK_FRAME.test(previous) || line.includes('node:internal')));

/** What a bot prints. It goes to a file and to the wire log, at a cost that no flood can raise. */
export class BotOutput {
  private readonly file: OutputFile | undefined;
  private readonly pausedStreams = new Set<Readable>();
  private readonly games = new Set<GameOutput>();
  private tail = NOTHING;
  private unshown = NOTHING;
  private bytesThisTick = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly session: Pick<Session, 'recorder' | 'log' | 'notices'>,
    private readonly name: string,
  ) {
    this.file = session.recorder && new OutputFile(session.recorder, name);
  }

  get path(): string | undefined {
    return this.file?.path;
  }

  /** The end of what the latest run printed. */
  get lastLines(): string[] {
    // Python and compilers underline the line above, which means nothing once the lines are trimmed.
    return linesOf(this.tail)
      .filter((line) => !/^[\s^~]+$/.test(line))
      .filter((line, index, lines) => !isStackNoise(line, lines[index - 1]))
      .slice(-LAST_LINES)
      .map((line) => line.trim().slice(0, MAX_LAST_LINE_LENGTH));
  }

  /** Hands a stream's data on. Past the limit it stops reading for a moment, which holds up only the writer. */
  read(stream: Readable, onData = (chunk: Buffer) => this.add(chunk)): void {
    stream.on('data', (chunk: Buffer) => {
      this.startTick();
      this.bytesThisTick += chunk.length;
      onData(chunk);
      if (this.bytesThisTick <= MAX_BYTES_A_TICK) return;
      this.pausedStreams.add(stream.pause());
      const names = floodingBots.get(this.session.notices) ?? new Set();
      if (!names.has(this.name))
        this.session.notices.add(
          `${this.name} floods its output: it is read at ${MAX_MB_A_SECOND} MB a second, and only its start and end are kept`,
        );
      floodingBots.set(this.session.notices, names.add(this.name));
    });
  }

  add(chunk: Buffer): void {
    this.startTick();
    this.file?.append(chunk);
    this.tail = tailOf(this.tail, chunk);
    this.unshown = tailOf(this.unshown, chunk);
    for (const game of this.games) game.add(chunk);
  }

  /** Lines the output up with the bot's moves until the match ends, and then keeps it beside the record. */
  follow({ match, seat }: { readonly match: Match; readonly seat: Seat }): void {
    const { recorder } = this.session;
    if (!recorder) return;
    const game = new GameOutput(match, seat);
    const save = () => {
      this.games.delete(game);
      const { moves } = game;
      if (match.record && moves.length > 0)
        writeMoveOutput(match.record, seat, moves, (error) => recorder.reportDiskError(error));
    };
    this.games.add(game);
    // What it printed before its last move comes through another pipe, and may be read just after that move.
    match.subscribe(({ type }) => type === 'result' && setImmediate(save));
  }

  beginRun(): void {
    this.tail = NOTHING;
  }

  endRun(): void {
    this.show(this.unshown.length);
    this.file?.close();
  }

  private startTick(): void {
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      this.bytesThisTick = 0;
      this.show(this.unshown.lastIndexOf('\n') + 1);
      for (const stream of this.pausedStreams) stream.resume();
      this.pausedStreams.clear();
    }, TICK_MS).unref();
  }

  private show(byteCount: number): void {
    const lines = linesOf(this.unshown.subarray(0, byteCount)).slice(-MAX_SHOWN_LINES_A_TICK);
    this.unshown = this.unshown.subarray(byteCount);
    for (const text of lines) this.session.log.add({ from: this.name, text });
  }
}

const MAX_BYTES_A_MOVE = 1000;
const MAX_BYTES_A_GAME = 32_000;

/** What one bot prints in one game. A move gets all from the start of its turn until the bot's next turn. */
class GameOutput {
  /** One byte more than the limit is kept, which shows that there was too much. */
  private readonly byPly = new Map<number, Buffer>();
  private readonly firstPly: number;

  constructor(
    private readonly match: Match,
    private readonly seat: Seat,
  ) {
    this.firstPly = match.plies.length;
  }

  /** The end of each move's output. The moves of a long game share its limit evenly. */
  get moves() {
    const limit = Math.min(MAX_BYTES_A_MOVE, Math.floor(MAX_BYTES_A_GAME / this.byPly.size));
    return [...this.byPly].flatMap(([ply, bytes]) => {
      const lines = linesOf(bytes.subarray(-limit));
      if (lines.length > 0 && bytes.length > limit) lines[0] = `…${lines[0]}`;
      return lines.length > 0 ? { ply, lines } : [];
    });
  }

  add(chunk: Buffer): void {
    const { plies, position } = this.match;
    const isOwnTurn = position.turn === this.seat && !position.outcome;
    const last = plies.findLastIndex((_, ply) => this.match.turnAt(ply) === this.seat);
    const ply = isOwnTurn ? plies.length : last >= this.firstPly ? last : plies.length + 1;
    this.byPly.set(ply, tailOf(this.byPly.get(ply) ?? NOTHING, chunk, MAX_BYTES_A_MOVE + 1));
  }
}

export const MAX_OUTPUT_BYTES = 2 ** 20;
const KEPT_START_BYTES = MAX_OUTPUT_BYTES / 2;
const CUT_MARK = Buffer.from('\n[tableflip: output was left out here, to keep this file under 1 MB]\n');

/** A bot's output, beside the records. When the file is full, its start stays and the rest makes room for the latest. */
class OutputFile {
  /** Present once there has been output. */
  path: string | undefined;
  private descriptor: number | undefined;
  private size = 0;
  private hasFailed = false;

  constructor(
    private readonly recorder: Pick<Recorder, 'folder' | 'reportDiskError'>,
    private readonly botName: string,
  ) {}

  append(chunk: Buffer): void {
    this.attempt(() => {
      this.descriptor ??= this.open();
      let bytes = chunk;
      if (this.size + bytes.length > MAX_OUTPUT_BYTES) {
        this.size = Math.min(this.size, KEPT_START_BYTES);
        ftruncateSync(this.descriptor, this.size);
        bytes = Buffer.concat([CUT_MARK, chunk.subarray(CUT_MARK.length - KEPT_START_BYTES)]);
      }
      for (let done = 0; done < bytes.length; )
        done += writeSync(this.descriptor, bytes, done, bytes.length - done, this.size + done);
      this.size += bytes.length;
    });
  }

  /** A later `append` opens the file again. */
  close(): void {
    const { descriptor } = this;
    this.descriptor = undefined;
    if (descriptor !== undefined) this.attempt(() => closeSync(descriptor));
  }

  private open(): number {
    const safeName = this.botName.replaceAll(/[^\p{L}\p{N}_-]+/gu, '_').slice(0, 40);
    const path = this.path ?? join(this.recorder.folder, `${uniqueName()}-${safeName}.log`);
    makeFolder(this.recorder.folder);
    // Windows cannot truncate a file that was opened to append.
    const descriptor = openSync(path, constants.O_WRONLY | constants.O_CREAT);
    this.path = path;
    return descriptor;
  }

  private attempt(write: () => void): void {
    try {
      if (!this.hasFailed) write();
    } catch (error) {
      this.hasFailed = true;
      this.recorder.reportDiskError(error);
    }
  }
}
