import { Observable } from '../common/observable.ts';

/** Where a server of ours can be reached. */
export interface ServerAddress {
  readonly port: number;
  readonly url: string;
  /** What `tableflip watch` takes. */
  readonly watch?: string;
  /** What `--resume` takes. */
  readonly tournament?: string;
  /** The whole command that resumes it. */
  readonly resume?: string;
}

export interface Progress {
  readonly done: number;
  readonly total: number;
}

type StatusChanges = Partial<Pick<SessionStatus, 'title' | 'text' | 'progress' | 'address' | 'stall'>>;

/** What a session is doing, for the title bar and the status line. Its event is the fields that changed. */
export class SessionStatus extends Observable<StatusChanges> {
  /** What is being waited for or worked on, in a few words. */
  text = '';
  progress: Progress | undefined;
  address: ServerAddress | undefined;
  /** The latest report that an Arena bot has stalled. */
  stall: string | undefined;

  constructor(public title: string) {
    super();
  }

  update(changes: StatusChanges): void {
    Object.assign(this, changes);
    this.emit(changes);
  }
}
