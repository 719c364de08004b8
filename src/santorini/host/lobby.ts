import type { Session } from '../../session/session.ts';
import type { TournamentView } from '../../session/summaries.ts';
import { CrossTable } from '../../tournament/cross-table.ts';
import { pairingCount, roundCount } from '../../tournament/schedule.ts';
import type { SavedTournament } from '../tournament/journal-reader.ts';
import type { Roster } from './roster.ts';

export interface LobbyOptions {
  /** How many players start it by themselves. */
  readonly expected?: number;
  /** Starts with those present this long after the latest bot has come or gone. */
  readonly waitMs?: number;
  readonly saved?: SavedTournament;
}

/** The wait before the first round, or for a resumed tournament's bots. */
export class Lobby {
  private patience: NodeJS.Timeout | undefined;
  private isClosed = false;
  private address: string | undefined;

  constructor(
    private readonly session: Session,
    private readonly roster: Roster,
    private readonly options: LobbyOptions,
    private readonly onStart: () => void,
  ) {
    roster.subscribe(() => this.review());
  }

  /** Until it is open, bots may join but nothing starts. */
  open(address: string): void {
    this.address = address;
    const label = this.options.saved ? 'go on' : 'start';
    this.session.actions.set([{ name: 'start-tournament', label, run: () => this.startByKey() }]);
    this.review();
  }

  close(): void {
    this.isClosed = true;
    clearTimeout(this.patience);
  }

  view(gamesAPairing: number): TournamentView {
    const { players } = this.roster;
    const { saved, expected = saved?.players.length } = this.options;
    const table = saved?.table ?? new CrossTable(players.length);
    const size = expected ?? players.length;
    return {
      phase: 'lobby',
      expected,
      round: 0,
      rounds: size < 2 ? 0 : roundCount(size),
      gamesDone: table.gamesDone,
      games: Math.max(0, pairingCount(size)) * gamesAPairing,
      standings: table.standings(players),
    };
  }

  /** Undefined where only a key or the wait can start it. A bot that has played all its games is not missed. */
  private get missing(): number | undefined {
    const { players } = this.roster;
    const { saved, expected } = this.options;
    if (!saved) return expected && expected - players.length;
    const gamesEach = (players.length - 1) * saved.terms.games;
    return players.filter(({ isPresent }, id) => !isPresent && saved.table.gamesOf(id) < gamesEach).length;
  }

  private review(): void {
    if (this.isClosed) return;
    const { missing, roster, address } = this;
    // Latecomers are turned away from this moment, even while the address is still being announced.
    if (missing === 0) roster.isFixed = true;
    if (address === undefined) return;
    if (missing === 0) this.start();
    else this.keepWaiting(address, missing);
  }

  private keepWaiting(address: string, missing: number | undefined): void {
    const { roster } = this;
    const { saved, waitMs } = this.options;
    const who = missing === undefined ? 'bots' : `${missing} more ${missing === 1 ? 'bot' : 'bots'}`;
    this.session.status.update({
      text: `Waiting for ${who} to ${saved ? 'come back' : 'connect'} to ${address}`,
    });
    clearTimeout(this.patience);
    const hasBot = roster.players.some(({ connection }) => connection);
    if (waitMs !== undefined && hasBot && roster.players.length >= 2)
      this.patience = setTimeout(() => this.start(), waitMs);
  }

  private startByKey(): void {
    if (this.roster.players.length >= 2) this.start();
    else this.session.notices.add('a tournament needs two players or more');
  }

  private start(): void {
    if (this.isClosed) return;
    this.close();
    this.roster.isFixed = true;
    this.session.actions.set([]);
    this.onStart();
  }
}
