/** The part of an HTTP response that a battle writes to. */
export interface EventSink {
  write(text: string): void;
  end(): void;
  on?(event: 'close', listener: () => void): void;
}

/** The open event streams of one battle. */
export class BattleStreams {
  private readonly sinks = new Set<EventSink>();
  /** What is waiting to be done, in order, while the streams are held. */
  private held: (() => void)[] | undefined;

  /** `onAllClosed` is called when the team has closed its last stream. */
  constructor(private readonly onAllClosed: () => void) {}

  get isOpen(): boolean {
    return this.sinks.size > 0;
  }

  add(sink: EventSink, firstEvent: string | undefined): void {
    this.sinks.add(sink);
    sink.on?.('close', () => this.sinks.delete(sink) && !this.isOpen && this.onAllClosed());
    if (firstEvent) writeEvent(sink, firstEvent);
  }

  send(event: string): void {
    this.whenReleased(() => {
      for (const sink of this.sinks) writeEvent(sink, event);
    });
  }

  end(): void {
    this.whenReleased(() => {
      for (const sink of this.sinks) sink.end();
      this.sinks.clear();
    });
  }

  /** Keeps back whatever is sent in the next moment. */
  hold(ms: number): void {
    const held: (() => void)[] = [];
    this.held = held;
    setTimeout(() => {
      this.held = undefined;
      for (const task of held) task();
    }, ms);
  }

  private whenReleased(task: () => void): void {
    if (this.held) this.held.push(task);
    else task();
  }
}

/** Each event is written in one piece, because some bots treat each chunk as one event. */
export const writeEvent = (sink: EventSink, json: string): void => sink.write(`data: ${json}\n\n`);
