import { Observable } from '../common/observable.ts';
import { PAGE_VERSION, type SeatAnswer } from '../net/feed/page-format.ts';
import { PageStore } from './page-store.ts';

/** The host's heartbeat is answered, but not each of its messages. A timer would not do: a hidden page's are slowed. */
const MIN_ANSWER_GAP_MS = 2500;

/** Gives what is kept under the key, or keeps a new value. A browser may forbid storage. */
function stored(key: string, value?: string): string | undefined {
  try {
    if (value !== undefined) localStorage.setItem(key, value);
    return localStorage.getItem(key) ?? undefined;
  } catch {
    return value;
  }
}

/** The seat of the invite that the page was opened with. The page's own address takes its actions. */
export class SeatStore extends Observable {
  /** The game, once the guest has joined. */
  page: PageStore | undefined;
  name = stored('name') ?? '';
  invitation: string | undefined;
  /** Why the seat cannot be had. */
  refusal: string | undefined;
  /** Why the last action failed. */
  problem: string | undefined;
  /** The host lets the same device back in at once, even if it has not yet noticed that it was away. */
  private readonly device =
    stored('device') ?? stored('device', crypto.getRandomValues(new Uint32Array(4)).join('-'));
  private readonly url = `${location.pathname}?device=${this.device}`;
  private sentAt = 0;

  constructor() {
    super();
    if (stored('joined') === location.pathname) this.join(this.name);
    else this.act({ type: 'here' });
    // A phone that wakes may have a dead connection.
    document.addEventListener('visibilitychange', () => {
      if (!document.hidden && !this.refusal && this.page?.contact !== 'closed') this.page?.connect();
    });
  }

  join(name: string): void {
    stored('name', name);
    stored('joined', location.pathname);
    const stream = `${this.url}&page&${new URLSearchParams({ name })}`;
    const page = new PageStore({ version: PAGE_VERSION, stream });
    page.subscribe(() => {
      // Only an action's answer can tell why a stream was refused.
      if (page.contact === 'lost' || performance.now() - this.sentAt > MIN_ANSWER_GAP_MS)
        void this.post({ type: 'here' });
      this.problem = undefined;
      this.emit();
    });
    this.page = page;
    this.emit();
  }

  act(action: object): void {
    void this.post(action).then(({ error }) => {
      this.problem = error;
      this.emit();
    });
  }

  private async post(action: object): Promise<SeatAnswer> {
    this.sentAt = performance.now();
    const headers = { 'content-type': 'application/json', 'tableflip-origin': location.origin };
    const answer: SeatAnswer = await fetch(this.url, {
      method: 'POST',
      headers,
      body: JSON.stringify(action),
    })
      .then((response) => response.json())
      .catch(() => ({ error: 'the host cannot be reached just now' }));
    this.invitation ??= answer.invitation;
    // A finished game stays, to be looked at.
    const isFinished = Object.values(this.page?.data?.games ?? {}).some(({ ending }) => ending);
    if (answer.refusal && !isFinished) this.refusal = answer.error;
    if (answer.refusal) this.page?.close();
    this.emit();
    return answer;
  }
}
