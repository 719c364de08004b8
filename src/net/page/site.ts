import type { IncomingMessage, ServerResponse } from 'node:http';
import { gzipSync } from 'node:zlib';
import { diff, type Patch } from '../../common/patch.ts';
import { ok, type Result } from '../../common/result.ts';
import { Commentary } from '../../review/commentary.ts';
import type { Session } from '../../session/session.ts';
import { HEARTBEAT_MS, PAGE_VERSION, type PageData, type PageMessage } from '../feed/page-format.ts';
import { openEventStream } from '../feed/responses.ts';
import type { SecretMask } from '../secrets.ts';
import { type PageDocument, pageDocument, pageJson } from './html.ts';
import { PageShow, STEP_MS } from './show.ts';

/** How often changes are sent in a session of one game, whose moves are not paced. */
const SINGLE_GAME_SEND_MS = 50;
/** A playback that nobody watches is paused for this long, so that a lost connection skips nothing. */
const MAX_PAUSE_MS = 300_000;
/** How much of a playback a stopping server hands over. It jumps to the end after that. */
const MAX_LAST_STEPS = 2400;

const eventBytes = (message: PageMessage): Buffer => Buffer.from(`data: ${pageJson(message)}\n\n`);

/** The guests' page of one session, and the streams that it reads. */
export class PageSite {
  private readonly commentary = new Commentary();
  /** By whether they are paced. */
  private readonly channels = new Map<boolean, PageChannel>();
  private document: ReturnType<typeof withGzip> | undefined;

  /** `stream` is the address of the stream, relative to the page's. */
  constructor(
    private readonly session: Session,
    private readonly mask: SecretMask,
    private readonly stream: string,
  ) {
    this.commentary.start(() => this.wantedPositions());
  }

  sendPage(request: IncomingMessage, response: ServerResponse): void {
    this.document ??= withGzip(pageDocument({ stream: this.stream }));
    sendDocument(request, response, this.document);
  }

  sendStream(response: ServerResponse, isPaced: boolean): void {
    const channel =
      this.channels.get(isPaced) ??
      new PageChannel(new PageShow(this.session, this.commentary, this.mask, isPaced), {
        sendMs: this.session.layout === 'single' ? SINGLE_GAME_SEND_MS : STEP_MS,
        onChange: () => this.commentary.wake(),
        onAbandoned: () => this.channels.delete(isPaced),
      });
    this.channels.set(isPaced, channel);
    channel.add(response);
  }

  close(): Promise<void> {
    for (const channel of this.channels.values()) channel.end();
    return this.commentary.close();
  }

  private *wantedPositions() {
    for (const channel of this.channels.values())
      if (channel.isWatched) yield* channel.show.wantedPositions();
  }
}

export function sendDocument(
  request: IncomingMessage,
  response: ServerResponse,
  document: ReturnType<typeof withGzip>,
  status = 200,
): void {
  if (!document.ok) {
    response.writeHead(500).end('This installation of tableflip has lost its page\n');
    return;
  }
  const { html, gzipped, policy } = document.value;
  const isGzipped = /\bgzip\b/.test(request.headers['accept-encoding'] ?? '');
  response.writeHead(status, {
    'content-type': 'text/html; charset=utf-8',
    'content-security-policy': `${policy}; frame-ancestors 'none'`,
    ...(isGzipped && { 'content-encoding': 'gzip' }),
  });
  response.end(isGzipped ? gzipped : html);
}

export const withGzip = (document: Result<PageDocument>) =>
  document.ok ? ok({ ...document.value, gzipped: gzipSync(document.value.html) }) : document;

interface ChannelOptions {
  /** It divides `STEP_MS`. */
  readonly sendMs: number;
  onChange(): void;
  onAbandoned(): void;
}

/** Runs a show while anyone watches it. Each change is encoded once, and the same bytes go to all. */
class PageChannel {
  /** Whether each viewer has had every change. One that reads too slowly misses some, and later gets everything. */
  private readonly viewers = new Map<ServerResponse, boolean>();
  private data: PageData;
  private timer: NodeJS.Timeout | undefined;
  private ticks = 0;
  private sentAt = 0;

  constructor(
    readonly show: PageShow,
    private readonly options: ChannelOptions,
  ) {
    this.data = show.data();
  }

  get isWatched(): boolean {
    return this.viewers.size > 0;
  }

  add(response: ServerResponse): void {
    if (!this.isWatched) {
      clearTimeout(this.timer);
      this.timer = setInterval(() => this.tick(), this.options.sendMs);
      this.data = this.show.data();
    }
    this.viewers.set(response, true);
    response.on('close', () => {
      if (!this.viewers.delete(response) || this.isWatched) return;
      clearInterval(this.timer);
      this.timer = setTimeout(() => {
        this.show.close();
        this.options.onAbandoned();
      }, MAX_PAUSE_MS).unref();
    });
    openEventStream(response);
    response.write(this.everything());
    this.options.onChange();
  }

  /** Hands the rest of the playback to the pages, which show it after the server has gone. */
  end(): void {
    const { show, viewers } = this;
    clearInterval(this.timer);
    if (this.isWatched) {
      const everything = this.everything();
      const patches = [this.nextPatch() ?? {}];
      while (show.isPlayingBack) {
        if (patches.length < MAX_LAST_STEPS) show.step(true);
        else show.skip();
        patches.push(this.nextPatch() ?? {});
      }
      const rest = eventBytes({ type: 'end', stepMs: STEP_MS, patches });
      for (const [response, isUpToDate] of viewers)
        response.end(isUpToDate ? rest : Buffer.concat([everything, rest]));
    }
    viewers.clear();
    show.close();
  }

  private tick(): void {
    if (++this.ticks % (STEP_MS / this.options.sendMs) === 0) this.show.step();
    const [patch, now] = [this.nextPatch(), performance.now()];
    const isDue = patch || now - this.sentAt > HEARTBEAT_MS;
    const change = isDue ? eventBytes({ type: 'change', now, patch: patch ?? {} }) : undefined;
    if (change) this.sentAt = now;
    let everything: Buffer | undefined;
    for (const [response, isUpToDate] of this.viewers) {
      const canRead = !response.writableNeedDrain;
      this.viewers.set(response, canRead);
      if (canRead && !isUpToDate) everything ??= this.everything();
      const bytes = isUpToDate ? change : everything;
      if (canRead && bytes) response.write(bytes);
    }
    if (patch) this.options.onChange();
  }

  private nextPatch(): Patch | undefined {
    const before = this.data;
    this.data = this.show.data();
    return diff(before, this.data);
  }

  private everything(): Buffer {
    return eventBytes({ type: 'all', version: PAGE_VERSION, now: performance.now(), data: this.data });
  }
}
