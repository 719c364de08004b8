import { Observable } from '../common/observable.ts';
import { type Patch, patched } from '../common/patch.ts';
import {
  HEARTBEAT_MS,
  PAGE_VERSION,
  type PageData,
  type PageMessage,
  type PageSource,
} from '../net/feed/page-format.ts';

const RETRY_MS = 1500;
/** A phone that has slept may keep a dead connection, which shows only by its silence. */
const SILENCE_MS = 2.5 * HEARTBEAT_MS;

/** `file`: the data came with the page. `closing`: the server has stopped, and there is more to play back. */
export type Contact = 'file' | 'connecting' | 'live' | 'lost' | 'closing' | 'closed';

/** The page's data, which it keeps up to date if it comes from a stream. */
export class PageStore extends Observable {
  data: PageData | undefined;
  contact: Contact = 'connecting';
  /** What to add to a time of the server's to get one of `performance.now()`. */
  clockOffset = 0;
  private events: EventSource | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  /** What a stopping server has left to be played back. */
  private rest: Patch[] = [];
  private wantsPresent = false;

  constructor(private readonly source: PageSource) {
    super();
    if ('stream' in source) this.connect();
    else if ('data' in source) this.update('file', source.data);
  }

  /** Leaves the playback, and shows everything that has happened. */
  skipAhead(): void {
    this.wantsPresent = true;
    if (this.contact === 'closing') this.playRest(0);
    else this.connect();
  }

  close(): void {
    this.events?.close();
    clearTimeout(this.timer);
    this.update('closed', this.data);
  }

  connect(): void {
    if (!('stream' in this.source)) return;
    this.events?.close();
    this.events = new EventSource(this.source.stream + (this.wantsPresent ? '?present' : ''));
    this.events.onmessage = ({ data }) => this.onMessage(JSON.parse(data));
    // A browser tries again by itself only after some errors, and not after a tunnel's error page.
    this.events.onerror = () => {
      this.events?.close();
      this.update('lost', this.data);
      this.later(RETRY_MS * (0.5 + Math.random()), () => this.connect());
    };
    this.later(SILENCE_MS, () => this.connect());
  }

  private onMessage(message: PageMessage): void {
    if (message.type === 'end') {
      this.events?.close();
      this.rest = [...message.patches];
      this.playRest(message.stepMs);
    } else if (message.type === 'all' && message.version !== PAGE_VERSION) location.reload();
    else {
      this.later(SILENCE_MS, () => this.connect());
      this.clockOffset = performance.now() - message.now;
      this.update('live', message.type === 'all' ? message.data : patched(this.data, message.patch));
    }
  }

  /** With no time for a step, it takes all of them at once. */
  private playRest(stepMs: number): void {
    const data = this.rest.splice(0, stepMs > 0 ? 1 : Infinity).reduce(patched, this.data);
    clearTimeout(this.timer);
    if (this.rest.length > 0) this.later(stepMs, () => this.playRest(stepMs));
    this.update(this.rest.length > 0 ? 'closing' : 'closed', data);
  }

  private later(ms: number, action: () => void): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(action, ms);
  }

  private update(contact: Contact, data: PageData | undefined): void {
    this.contact = contact;
    this.data = data;
    this.emit();
  }
}
