import type { Readable } from 'node:stream';
import { stripVTControlCharacters } from 'node:util';
import type { Session } from '../session/session.ts';
import { OutputFile } from './output-file.ts';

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

const tailOf = (older: Buffer, newer: Buffer): Buffer =>
  Buffer.concat([older, newer.subarray(-TAIL_BYTES)]).subarray(-TAIL_BYTES);

const linesOf = (bytes: Buffer): string[] =>
  stripVTControlCharacters(bytes.toString())
    .split(/[\r\n]+/)
    .map((line) => line.trimEnd())
    .filter(Boolean);

/** What a bot prints. It goes to a file and to the wire log, at a cost that no flood can raise. */
export class BotOutput {
  private readonly file: OutputFile | undefined;
  private readonly pausedStreams = new Set<Readable>();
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
