import { plural } from '../../common/text.ts';
import type { Session } from '../../session/session.ts';
import type { TournamentView } from '../../session/summaries.ts';
import { beginAnywayQuestion } from '../../tournament/conclusion.ts';
import { CrossTable } from '../../tournament/cross-table.ts';
import { pairingCount, roundCount, stillIn } from '../../tournament/schedule.ts';
import type { HostRules } from '../settings.ts';
import type { SavedHostTournament } from './journal-schema.ts';
import type { Participant } from './participant.ts';
import type { Roster } from './roster.ts';

export interface LobbyOptions {
  readonly rules: HostRules;
  /** The tournament starts as soon as this many players have joined. */
  readonly expected?: number;
  /** It starts with those present, this long after the latest bot has come or gone. */
  readonly waitMs?: number;
  /** There is no screen, so nobody can be asked whether to begin without a bot that did not start. */
  readonly isUnattended?: boolean;
  /** The tournament that is being resumed. */
  readonly saved?: SavedHostTournament;
}

/** Waits for the bots, and decides when a new or a resumed tournament starts. */
export class Lobby {
  private waitTimer: NodeJS.Timeout | undefined;
  private isClosed = false;
  private address: string | undefined;

  constructor(
    private readonly session: Pick<Session, 'status' | 'actions' | 'notices'>,
    private readonly roster: Roster,
    private readonly options: LobbyOptions,
    private readonly onStart: () => void,
  ) {
    roster.places = options.expected ?? roster.places;
    roster.subscribe(() => this.startIfReady());
  }

  /** Until it is open, bots may join but nothing starts. */
  open(address: string): void {
    this.address = address;
    const label = this.options.saved ? 'go on' : 'start';
    this.session.actions.set([{ name: 'start-tournament', label, run: () => this.startOnRequest() }]);
    this.startIfReady();
  }

  close(): void {
    this.isClosed = true;
    clearTimeout(this.waitTimer);
  }

  view(): TournamentView {
    const { participants } = this.roster;
    const { rules, saved } = this.options;
    const expected = saved ? stillIn(participants).length : this.options.expected;
    const table = saved?.table ?? new CrossTable(participants.length);
    const size = expected ?? participants.length;
    return {
      phase: 'lobby',
      expected,
      round: 0,
      rounds: size < 2 ? 0 : roundCount(size),
      gamesDone: table.gamesDone,
      games: Math.max(0, pairingCount(size)) * rules.games,
      standings: table.standings(participants),
    };
  }

  /** How many more bots would start it, if a number is set. A bot that has played all its games is not needed. */
  private get missingBots(): number | undefined {
    const { participants } = this.roster;
    const { saved, expected } = this.options;
    const starting = participants.filter(({ isStarting }) => isStarting).length;
    if (!saved) return expected && expected - participants.length + starting;
    const gamesEach = (stillIn(participants).length - 1) * saved.rules.games;
    const isAwaited = ({ isPresent, isLaunched, isWithdrawn }: Participant, id: number) =>
      !isPresent && !isWithdrawn && !isLaunched && saved.table.gamesOf(id) < gamesEach;
    return starting + participants.filter(isAwaited).length;
  }

  private startIfReady(): void {
    if (this.isClosed) return;
    const { missingBots, roster, address } = this;
    // Newcomers are late from this moment, even while the address is still being announced.
    if (missingBots === 0) roster.isFixed = true;
    if (address === undefined) return;
    const failed = roster.participants.filter(({ isLaunched, absence }) => isLaunched && absence);
    if (missingBots !== 0) this.keepWaiting(address, missingBots);
    else if (failed.length === 0 || this.options.isUnattended) this.start();
    else {
      clearTimeout(this.waitTimer);
      this.session.status.update({ text: beginAnywayQuestion(failed.map(({ name }) => name)) });
    }
  }

  private keepWaiting(address: string, missingBots: number | undefined): void {
    const { roster } = this;
    const { saved, waitMs } = this.options;
    const who = missingBots === undefined ? 'bots' : plural(missingBots, 'more bot');
    this.session.status.update({
      text: `Waiting for ${who} to ${saved ? 'come back' : 'connect'} to ${address}`,
    });
    clearTimeout(this.waitTimer);
    const hasBot = roster.participants.some(({ connection }) => connection);
    if (waitMs !== undefined && hasBot && roster.participants.length >= 2)
      this.waitTimer = setTimeout(() => this.start(), waitMs);
  }

  private startOnRequest(): void {
    if (this.roster.participants.length >= 2) this.start();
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
