import { randomUUID } from 'node:crypto';
import { sharedAbortController } from '../../common/abort.ts';
import { parseJsonObject } from '../../common/json.ts';
import { fail, OK, type Result, withContext } from '../../common/result.ts';
import { checkSetup } from '../../games/games.ts';
import { SEATS } from '../../games/rules.ts';
import { stopped } from '../../match/clock.ts';
import { readResult } from '../../match/legacy.ts';
import { Match } from '../../match/match.ts';
import { SeatController, type SeatOptions } from '../../match/seat-controller.ts';
import { listOwnRecords, readRecord } from '../../records/record-store.ts';
import type { Session } from '../../session/session.ts';
import { readEvents } from '../event-stream.ts';
import { copyPlay } from '../feed/watch.ts';
import {
  type HttpResponse,
  isSuccess,
  jsonBody,
  jsonOf,
  requestStream,
  STREAM_TYPE,
  sendRequest,
} from '../http-client.ts';
import {
  cleanName,
  FRIEND_VERSION,
  type FriendAction,
  SEAT_HEARTBEAT_MS,
  SEAT_SILENCE_MS,
  type SeatMessage,
  seatMessageSchema,
  type TableState,
} from './format.ts';
import { type FriendContact, TablePresenter } from './presenter.ts';

const MAX_WAIT_MINUTES = 15;
/** Far more than the longest game takes. An unfinished message is kept in memory, so there must be a limit. */
const MAX_MESSAGE_BYTES = 2 ** 20;
const RECORDS_SEARCHED = 20;
const NOT_A_GAME = 'it does not answer as a game of tableflip does';

type TableMessage = Extract<SeatMessage, { type: 'state' }>;

interface GuestOptions {
  readonly name: string;
  readonly seat: SeatOptions;
  /** Nobody is there to ask for a rematch, so the session ends with the game. */
  readonly isUnattended: boolean;
}

function errorOf(response: HttpResponse): string {
  const error = jsonOf(response)?.error;
  return typeof error === 'string' ? error.slice(0, 200) : `${NOT_A_GAME} (status ${response.status})`;
}

/** A guest who has joined again goes on in the record that they began, if it is one of their latest. */
function goOnInRecord(match: Match): void {
  const paths = listOwnRecords();
  for (const path of paths.ok ? paths.value.slice(0, RECORDS_SEARCHED) : []) {
    const record = readRecord(path);
    if (!record.ok) continue;
    const { header, plies, isCut } = record.value;
    if (header.id !== match.id || header.ownSeat !== match.ownSeat || header.game !== match.game || isCut)
      continue;
    if (plies.every(({ move, by, clockMs }) => match.play(move, by, clockMs).ok)) match.record = path;
    else match.undo(0);
    return;
  }
}

/** Takes the seat of an invite. The session's match is a copy of the host's, and only the host's referee changes it. */
export class FriendGuest {
  private readonly url: string;
  private readonly presenter: TablePresenter;
  private readonly closing = sharedAbortController();
  private current: { readonly match: Match; table: TableState } | undefined;
  /** A move or a resignation that the host has not shown yet. It is sent again with each message until then. */
  private pending: FriendAction | undefined;
  private requestsUnderWay = 0;
  private sentAt = 0;
  private heardAt = 0;
  private bytesSinceMessage = 0;
  private onJoined: (result: Result) => void = () => {};

  constructor(
    private readonly session: Session,
    invite: string,
    private readonly options: GuestOptions,
  ) {
    this.url = `${invite}?${new URLSearchParams({ device: randomUUID(), name: options.name })}`;
    this.presenter = new TablePresenter(session, false, (action) => this.post(action));
    session.lifetime.onStop(() => this.closing.abort());
  }

  /** Resolves once the game is there, or cannot be had. After that, a lost connection is made again. */
  join(): Promise<Result> {
    return new Promise((resolve) => {
      this.onJoined = resolve;
      const reader = {
        connect: () => this.connect(),
        onBytes: ({ length }: Buffer) => {
          this.bytesSinceMessage += length;
          if (this.bytesSinceMessage > MAX_MESSAGE_BYTES) this.giveUp(NOT_A_GAME);
        },
        onMessage: (text: string) => this.onMessage(text),
        onEnd: () => this.onLost(),
      };
      readEvents(this.url, reader, this.closing.signal);
    });
  }

  private async connect() {
    this.bytesSinceMessage = 0;
    const { signal } = this.closing;
    const response = await requestStream(this.url, { headers: { accept: STREAM_TYPE }, signal });
    if (response.ok && 'stream' in response.value) {
      const { stream } = response.value;
      return stream.setTimeout(SEAT_SILENCE_MS, () => stream.destroy());
    }
    const refused = response.ok && 'status' in response.value ? response.value : undefined;
    // A tunnel whose host is away has error pages of its own, and those are worth waiting out.
    if (refused && (!this.current || jsonOf(refused)?.refusal)) this.giveUp(errorOf(refused));
    else if (!response.ok && !this.current)
      this.giveUp(`${response.reason}. The game may be over, or its host may not have let other machines in`);
    return undefined;
  }

  private onLost(): boolean {
    if (!this.current) this.giveUp(NOT_A_GAME);
    else if (performance.now() - this.heardAt > MAX_WAIT_MINUTES * 60_000)
      this.giveUp(
        `the host has been away for ${MAX_WAIT_MINUTES} minutes. If they go on, the same invite works`,
      );
    else this.show('lost');
    return true;
  }

  private giveUp(reason: string): void {
    if (this.closing.signal.aborted) return;
    if (!this.current) this.onJoined(fail(`cannot join the game at ${new URL(this.url).host}: ${reason}`));
    this.end(this.current?.match.result ? undefined : reason);
  }

  private end(reason?: string): void {
    this.closing.abort();
    if (!this.current) return;
    this.show('gone');
    this.session.seats.stopAll();
    this.session.lifetime.end(reason === undefined ? undefined : fail(reason));
  }

  private onMessage(text: string): void {
    this.bytesSinceMessage = 0;
    this.heardAt = performance.now();
    const json = parseJsonObject(text);
    const message = seatMessageSchema.safeParse(json).data;
    if (!message)
      this.giveUp(
        Number(json?.version) > FRIEND_VERSION ? 'its tableflip is newer: update yours' : NOT_A_GAME,
      );
    else if (message.type === 'end') this.giveUp('the host has left');
    else {
      const applied = this.apply(message);
      if (applied.ok) this.afterState();
      else this.giveUp(applied.reason);
    }
  }

  private apply({ table, game }: TableMessage): Result {
    const isNew = this.current?.match.id !== table.match;
    if (isNew) {
      const start = withContext('the start of its game', checkSetup(game));
      if (!start.ok) return start;
    }
    const match = !isNew && this.current ? this.current.match : this.addMatch(game, table);
    this.current = { match, table };
    if (match.result) return OK;
    const copied = copyPlay(match, game);
    if (!copied.ok) return copied;
    if (game.result) match.finish(readResult(game.result, match));
    if (isNew) this.takeSeat(match, table);
    return OK;
  }

  private addMatch(
    { game, variant, from, label, players, plies }: TableMessage['game'],
    table: TableState,
  ): Match {
    if (this.current) this.session.seats.close(this.current.match);
    this.pending = undefined;
    const match = new Match({
      ...{ game, variant, from, source: 'local', id: table.match, ownSeat: table.seat },
      label: cleanName(label),
      players: { first: cleanName(players.first), second: cleanName(players.second) },
      help: table.help[table.seat],
    });
    if (plies.length > 0 && this.session.recorder) goOnInRecord(match);
    this.session.matches.add(match);
    match.begin();
    return match;
  }

  private takeSeat(match: Match, { seat }: TableState): void {
    const deliver = (action: FriendAction) => {
      this.pending = action;
      void this.post(action);
    };
    match.subscribe(({ type }) => {
      const hasMovedOn = type === 'move' || type === 'undo';
      if (type === 'result' || (hasMovedOn && this.pending?.type === 'move')) this.pending = undefined;
      if (type === 'details') this.sayHere(match);
    });
    const controller = SeatController.forPerson(
      match,
      seat,
      {
        send: (move, mover) => {
          const by = mover === 'person' ? mover : 'engine';
          deliver({ type: 'move', match: match.id, ply: match.plies.length, move, by, help: match.help });
        },
        resign: () => deliver({ type: 'resign', match: match.id }),
      },
      this.options.seat,
    );
    this.session.seats.add(controller);
  }

  private afterState(): void {
    const { current, pending } = this;
    if (!current) return;
    this.show('live');
    this.onJoined(OK);
    if (current.match.result && this.options.isUnattended) {
      this.closing.abort();
      this.session.lifetime.end();
    } else if (pending && this.requestsUnderWay === 0) void this.post(pending);
    else if (performance.now() - this.sentAt > SEAT_HEARTBEAT_MS / 2) this.sayHere(current.match);
  }

  /** While the host is away, its clocks are not known. */
  private show(contact: FriendContact): void {
    if (!this.current) return;
    const { match, table } = this.current;
    for (const seat of contact === 'live' ? [] : SEATS) {
      const clock = match.clocks[seat];
      if (clock?.since !== undefined) match.setClock(seat, stopped(clock));
    }
    this.presenter.show(match, table, contact);
  }

  private sayHere({ id, help }: Match): void {
    void this.post({ type: 'here', match: id, help });
  }

  private async post(action: FriendAction): Promise<Result> {
    this.sentAt = performance.now();
    this.requestsUnderWay++;
    const response = await sendRequest(this.url, { body: jsonBody(action), signal: this.closing.signal });
    this.requestsUnderWay--;
    if (!response.ok) return fail(`that did not reach the host: ${response.reason}`);
    return isSuccess(response.value) ? OK : fail(errorOf(response.value));
  }
}
