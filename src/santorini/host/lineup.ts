import { fail, OK, type Result } from '../../common/result.ts';
import type { Referee } from '../../match/referee.ts';
import type { Session } from '../../session/session.ts';
import { CrossTable } from '../../tournament/cross-table.ts';
import type { JournalWriter } from '../../tournament/journal.ts';
import type { Entrant, FieldChange, JournalResult } from '../../tournament/journal-format.ts';
import { stillIn } from '../../tournament/schedule.ts';
import type { SavedHostTournament } from './journal-schema.ts';
import type { Participant } from './participant.ts';
import type { Roster } from './roster.ts';

interface LineupOptions {
  /** The players as the journal has them. */
  readonly entrants: readonly Entrant[];
  readonly journal?: JournalWriter;
  readonly saved?: SavedHostTournament;
}

/**
 * Keeps a tournament's table and journal. Where the roster lets late-comers wait, it offers the screen to admit and
 * withdraw players. The table is then counted again, so the results are kept.
 */
export class HostLineup {
  table: CrossTable;
  /** The game that each player is in, or was in last. */
  readonly games = new Map<Participant, Referee>();
  private entrants: readonly Entrant[];
  private readonly newResults: JournalResult[] = [];
  private isOver = false;

  constructor(
    private readonly session: Pick<Session, 'status' | 'notices'>,
    private readonly roster: Roster,
    private readonly options: LineupOptions,
  ) {
    this.entrants = options.entrants;
    this.table = options.saved?.table ?? CrossTable.of(options.entrants);
    roster.subscribe(() => this.show());
    this.show();
  }

  add(result: JournalResult): void {
    this.options.journal?.add(result);
    if (this.roster.letsLateComersWait) this.newResults.push(result);
  }

  end(): void {
    this.options.journal?.end();
  }

  /** Nothing can be changed once play is over. */
  close(): void {
    this.isOver = true;
    this.show();
  }

  private show(): void {
    const { roster } = this;
    if (!roster.letsLateComersWait) return;
    const lineup = {
      players: [
        ...roster.waiting.map(({ name }) => ({ name, state: 'waiting' as const })),
        ...roster.participants.map((player) => ({ name: player.name, state: stateOf(player) })),
      ],
      admit: (name: string) => this.admit(name),
      withdraw: (name: string) => this.withdraw(name),
    };
    this.session.status.update({ lineup: this.isOver ? undefined : lineup });
  }

  private admit(name: string): Result {
    const bot = this.roster.waiting.find((each) => each.name === name);
    if (this.isOver) return OVER;
    if (!bot) return fail(`${name} is no longer waiting`);
    this.change({ type: 'admit', name }, [...this.entrants, { name, isLate: true }]);
    this.roster.admitWaiting(bot);
    this.session.notices.add(`${name} was admitted, and plays everyone from the next round on`);
    return OK;
  }

  private withdraw(name: string): Result {
    const { roster } = this;
    const bot = roster.find(name);
    if (this.isOver) return OVER;
    if (!bot || bot.isWithdrawn) return fail(`${name} has already left`);
    const id = roster.participants.indexOf(bot);
    if (id < 0) {
      bot.connection?.closeWithReason('the host did not admit this name');
      return OK;
    }
    if (stillIn(roster.participants).length <= 2) return fail('a tournament needs two players or more');
    const entrants = this.entrants.map((each, index) =>
      index === id ? { ...each, isWithdrawn: true } : each,
    );
    this.change({ type: 'withdraw', player: id }, entrants);
    this.games.get(bot)?.abandon(`${name} was withdrawn`);
    roster.withdraw(bot);
    this.session.notices.add(`${name} was withdrawn, and its games no longer count`);
    return OK;
  }

  /** Like a result, a change is in the journal before anyone hears of it. */
  private change(line: FieldChange, entrants: readonly Entrant[]): void {
    const { journal, saved } = this.options;
    journal?.changeField(line);
    this.entrants = entrants;
    this.table = saved?.recount?.(entrants) ?? CrossTable.of(entrants);
    for (const result of this.newResults) this.table.addResult(result);
  }
}

const OVER = fail('the tournament is over');

const stateOf = ({ isWithdrawn, isPresent }: Participant) =>
  isWithdrawn ? ('withdrawn' as const) : isPresent ? ('playing' as const) : ('away' as const);
