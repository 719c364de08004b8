import type { Patch } from '../../common/patch.ts';
import type { GameSetup } from '../../games/games.ts';
import type { Move, Seat } from '../../games/rules.ts';

// What the guests' page is given to show. Its sentences are ready made, so the page needs only the rules of the games.

export const PAGE_VERSION = 1;

/** The server sends something at least this often, because proxies close a stream that stays silent. */
export const HEARTBEAT_MS = 15_000;

export interface PageClock {
  readonly leftMs: number;
  /** While it runs: when it had `leftMs`, by the same clock as a message's `now`. */
  readonly since?: number;
}

/** A move that a review marks. */
interface PageSlip {
  /** How many plies came before it. */
  readonly ply: number;
  readonly kind: string;
  /** Words that follow the move. */
  readonly why: string;
  /** The better move, and the play that would follow. */
  readonly line: readonly Move[];
}

interface PageReview {
  /** In the order of play. */
  readonly slips: readonly PageSlip[];
  readonly accuracy: Readonly<Partial<Record<Seat, number>>>;
}

export interface PageGame extends GameSetup {
  /** Such as "round 2". */
  readonly label: string;
  readonly players: Readonly<Record<Seat, string>>;
  readonly moves: readonly Move[];
  readonly clocks?: Readonly<Partial<Record<Seat, PageClock>>>;
  readonly ending?: { readonly winner: Seat | 'draw' | null; readonly text: string };
  /** The first player's chances in percent, after each number of plies. Null where they are not known. */
  readonly chances?: readonly (number | null)[];
  /** A sentence about the latest position. */
  readonly caption?: string;
  readonly review?: PageReview;
  /** What one of the bots printed, by the number of plies before the move that it was for. */
  readonly output?: readonly {
    readonly seat: Seat;
    readonly ply: number;
    readonly lines: readonly string[];
  }[];
}

export interface PageStanding {
  readonly name: string;
  readonly score: number;
  readonly wins: number;
  readonly draws: number;
  readonly losses: number;
  /** Such as "+41". */
  readonly elo?: string;
  /** On a site, the player's page. */
  readonly link?: string;
}

export interface PageTable {
  readonly title: string;
  readonly header: readonly string[];
  /** The first cell names the row. */
  readonly rows: readonly (readonly (string | number)[])[];
  /** On a site, the page of each row. */
  readonly links?: readonly string[];
  readonly notes?: readonly string[];
}

export const MAX_NAME_LENGTH = 24;
export const OFFER_KINDS = ['takeback', 'draw', 'rematch'] as const;
export type OfferKind = (typeof OFFER_KINDS)[number];

/** The reader's place in the featured game. Its sentences have no full stops. */
export interface PageSeat {
  readonly seat: Seat;
  /** The game's id, which every action names. */
  readonly match: string;
  readonly offer?: { readonly kind: OfferKind; readonly by: Seat };
  /** The offer in words, if it is the reader who must answer. */
  readonly question?: string;
  readonly notes: readonly string[];
}

/** What an invite's address answers to an action, or in place of a stream. */
export interface SeatAnswer {
  /** Who invites, and to which game. */
  readonly invitation?: string;
  readonly error?: string;
  /** The seat cannot be had, so there is no use in trying again at once. */
  readonly refusal?: 'wrong' | 'used';
}

/** Something that went wrong for a bot, and the games in which it did. */
export interface PageFault {
  readonly text: string;
  readonly facts?: readonly string[];
  /** The last lines that it printed. */
  readonly lines: readonly string[];
  readonly games: readonly { readonly game: number; readonly text: string }[];
}

/** What a site tells one bot's author. */
export interface PageBot {
  readonly name: string;
  /** Each is a slip of that game's review. */
  readonly worstMoves: readonly { readonly game: number; readonly ply: number }[];
  /** Which games were looked at. */
  readonly reviewNote: string;
  readonly faults: readonly PageFault[];
}

export interface PageRating {
  readonly elo: number;
  readonly eloLow: number;
  readonly eloHigh: number;
  /** In a league, which version of the player had it. */
  readonly version?: number;
}

export interface PageRatings {
  /** What the steps are, such as "Evening". */
  readonly unit: string;
  readonly steps: readonly string[];
  readonly note: string;
  /** Each has a rating for every step, or null. */
  readonly players: readonly { readonly name: string; readonly ratings: readonly (PageRating | null)[] }[];
}

export interface PageData {
  readonly title: string;
  readonly status?: string;
  readonly progress?: { readonly done: number; readonly total: number };
  /** Best first. */
  readonly standings?: readonly PageStanding[];
  /** Sentences that go with the standings. */
  readonly notes?: readonly string[];
  readonly tables?: readonly PageTable[];
  /** By a number that grows with each new game. */
  readonly games: Readonly<Record<number, PageGame>>;
  /** The game to show, unless the reader chooses another. */
  readonly featured?: number;
  /** The tournament may be ahead of what is shown. */
  readonly isPlayedBack?: boolean;
  readonly ratings?: PageRatings;
  /** On a bot's page of a site, the site's first page. */
  readonly home?: { readonly title: string; readonly link: string };
  readonly bot?: PageBot;
  /** Only the stream of an invite has it. */
  readonly seat?: PageSeat;
}

/** What a document has embedded: all of its data, or the relative address of a stream of `PageMessage`s. */
export type PageSource = { readonly version: number } & (
  | { readonly data: PageData }
  | { readonly stream: string }
  // The page's own address is an invite.
  | { readonly isInvite: true }
);

export type PageMessage =
  | { readonly type: 'all'; readonly version: number; readonly now: number; readonly data: PageData }
  | { readonly type: 'change'; readonly now: number; readonly patch: Patch }
  // The server stops. The page plays the rest back by itself, one patch every `stepMs`.
  | { readonly type: 'end'; readonly stepMs: number; readonly patches: readonly Patch[] };
