import { randomUUID } from 'node:crypto';
import type { PlayerKind } from '../../bots/player-kind.ts';
import { GAMES } from '../../games/games.ts';
import type { Move } from '../../games/rules.ts';
import type { MatchResult } from '../../match/causes.ts';
import { Match } from '../../match/match.ts';
import { Referee, type SeatOccupant } from '../../match/referee.ts';
import type { Session } from '../../session/session.ts';
import type { PlayableGame, ScheduledGame } from '../round-robin.ts';
import { combineSeeds, openingFor } from '../schedule.ts';
import type { Competitor } from './competitor.ts';
import type { MatchRules } from './journal-schema.ts';

/** How long an opening two kinds of player get: the shorter that either one's protocol allows. */
function openingPliesFor(kinds: readonly PlayerKind[], { game, openingPlies }: MatchRules): number {
  if (kinds.some(({ openings }) => openings === 'never')) return 0;
  return openingPlies ?? (kinds.some(({ openings }) => openings) ? 0 : GAMES[game].opening.plies);
}

const withTime = (occupant: SeatOccupant, { moveMs }: Competitor): SeatOccupant =>
  occupant.kind === 'player' ? { moveMs, ...occupant } : occupant;

/** One game of a match. Both players get ready off the clock, and then a referee runs it. */
export class MatchGame implements PlayableGame {
  readonly match: Match;
  private readonly opening: readonly Move[];
  private referee: Referee | undefined;
  private isStopped = false;
  private stopWaiting = (): void => {};

  constructor(
    private readonly session: Session,
    private readonly scheduled: ScheduledGame<Competitor>,
    private readonly rules: MatchRules,
    isDuel: boolean,
  ) {
    const { first, second, number } = scheduled;
    const { game, maxPlies, seed } = rules;
    this.match = new Match({
      id: randomUUID(),
      game,
      variant: { drawAtPly: maxPlies, ...first.kind.variant?.(game), ...second.kind.variant?.(game) },
      source: 'tournament',
      round: scheduled.round,
      number: isDuel ? number : undefined,
      players: { first: first.name, second: second.name },
    });
    const plies = openingPliesFor([first.kind, second.kind], rules);
    this.opening = openingFor(this.match.position, plies, seed, number);
  }

  async play(onResult: (result: MatchResult) => void): Promise<void> {
    const { match, opening, rules, scheduled } = this;
    const seat = (competitor: Competitor, index: number) => {
      const seed = combineSeeds(rules.seed, scheduled.round, scheduled.number, index);
      return competitor.takeSeat({ match, opening, seed });
    };
    const seats = await Promise.race([
      Promise.all([seat(scheduled.first, 0), seat(scheduled.second, 1)]),
      new Promise<void>((resolve) => {
        this.stopWaiting = resolve;
      }),
    ]);
    if (!seats || this.isStopped) return;
    const [first, second] = seats;
    const occupants = {
      first: withTime(first.occupant, scheduled.first),
      second: withTime(second.occupant, scheduled.second),
    };
    this.referee = new Referee(this.session, { match, occupants, opening, moveMs: scheduled.first.moveMs });
    await this.referee.play(onResult);
    first.release();
    second.release();
  }

  stop(): void {
    this.isStopped = true;
    this.stopWaiting();
    this.referee?.stop();
    // A duel that its test has ended stays on the screen, where this game would seem to go on for ever.
    if (this.session.matches.has(this.match) && !this.match.result) this.session.matches.remove(this.match);
  }
}
