import { otherSeat, SEATS, type Seat } from '../games/rules.ts';
import type { MatchResult } from '../match/causes.ts';
import type { Match } from '../match/match.ts';
import type { DuelSummary, HelpedGame, Standing, TournamentView } from '../session/summaries.ts';
import { fingerprintOf, RepeatCounter } from './cross-table.ts';
import { PairCounter, summariseDuel } from './duel.ts';

interface PlayerResults {
  wins: number;
  draws: number;
  losses: number;
  /** The points taken from each opponent, by name. */
  readonly against: Map<string, number>;
  readonly helpedGames: HelpedGame[];
}

function outcomeFor(seat: Seat, winner: MatchResult['winner']) {
  if (winner === 'draw') return { points: 0.5, column: 'draws' } as const;
  return winner === seat
    ? ({ points: 1, column: 'wins' } as const)
    : ({ points: 0, column: 'losses' } as const);
}

/**
 * A spectator's table: the standings at some moment, and the results that were added since. It has no ratings and
 * no conduct, because standings do not hold what those are made from. Its memory does not grow with the games.
 */
export class ShownTable {
  gamesDone: number;
  /** A test that stops early changes the number of games, so the first that is known is kept. */
  private schedule: Pick<TournamentView, 'phase' | 'rounds' | 'games'>;
  private players = new Map<string, PlayerResults>();
  private pairs: PairCounter;
  private caveats: { forfeits: number; repeatedGames: number };
  /** It knows only the games that were added here. */
  private repeats = new RepeatCounter();

  constructor(private readonly base: TournamentView) {
    const { standings, gamesDone, duel } = base;
    this.gamesDone = gamesDone;
    this.schedule = base;
    this.pairs = new PairCounter(duel?.pairs);
    this.caveats = { forfeits: duel?.forfeits ?? 0, repeatedGames: duel?.repeatedGames ?? 0 };
    for (const { name, wins, draws, losses, against, helpedGames = [] } of standings) {
      const points = standings.flatMap((opponent, index) => {
        const taken = against[index];
        return typeof taken === 'number' ? [[opponent.name, taken] as const] : [];
      });
      this.players.set(name, {
        wins,
        draws,
        losses,
        against: new Map(points),
        helpedGames: [...helpedGames],
      });
    }
  }

  get games(): number {
    return this.schedule.games;
  }

  /** A table that began in the lobby lacks the schedule, and the players who came last. */
  get needsSchedule(): boolean {
    return this.schedule.phase === 'lobby';
  }

  /** Takes the schedule and the names from later standings, and none of their results. */
  setSchedule({ phase, rounds, games, standings }: TournamentView): void {
    this.schedule = { phase, rounds, games };
    this.players = new Map(standings.map(({ name }) => [name, this.resultsOf(name)]));
  }

  /** Like the tournament, it counts a double forfeit as a loss for both. */
  add(match: Match): void {
    const { result, players, number } = match;
    if (!result || !this.counts(match)) return;
    const { winner, helped } = result;
    // Only a duel's games are numbered. In a field, the points that the two have shared say which game this is.
    const pointsOf = (seat: Seat) => this.resultsOf(players[seat]).against.get(players[otherSeat(seat)]) ?? 0;
    const game = number ?? pointsOf('first') + pointsOf('second') + 1;
    this.gamesDone++;
    for (const seat of SEATS) {
      const [own, opponent] = [this.resultsOf(players[seat]), players[otherSeat(seat)]];
      const { points, column } = outcomeFor(seat, winner);
      own[column]++;
      own.against.set(opponent, pointsOf(seat) + points);
      if (helped?.includes(seat)) own.helpedGames.push({ opponent, game });
    }
    const { duel } = this.base;
    if (!duel) return;
    const first = players.first === duel.players[0] ? 0 : 1;
    this.pairs.add({ first, game, winner });
    if (this.repeats.add(fingerprintOf([first, 1 - first], match.history()))) this.caveats.repeatedGames++;
    if (result.forfeit) this.caveats.forfeits++;
  }

  /** Takes out a game that the first standings count, so that it can be added when it is shown. Not for a duel. */
  takeBack(match: Match): void {
    const { result, players } = match;
    if (!result || !this.counts(match)) return;
    this.gamesDone--;
    for (const seat of SEATS) {
      const [own, opponent] = [this.resultsOf(players[seat]), players[otherSeat(seat)]];
      const { points, column } = outcomeFor(seat, result.winner);
      own[column]--;
      own.against.set(opponent, (own.against.get(opponent) ?? 0) - points);
      if (result.helped?.includes(seat)) own.helpedGames.pop();
    }
    const [first, second] = [this.resultsOf(players.first).against, this.resultsOf(players.second).against];
    if (first.get(players.second) || second.get(players.first)) return;
    first.delete(players.second);
    second.delete(players.first);
  }

  /** An abandoned game does not count, and nor does one of a player who was withdrawn. */
  private counts({ result, players }: Match): boolean {
    const isOut = SEATS.some((seat) => this.base.withdrawn?.includes(players[seat]));
    return Boolean(result?.winner || result?.forfeit) && !isOut;
  }

  copy(): ShownTable {
    const copy = new ShownTable(this.base);
    copy.gamesDone = this.gamesDone;
    copy.schedule = this.schedule;
    copy.players = structuredClone(this.players);
    copy.pairs = this.pairs.copy();
    copy.caveats = { ...this.caveats };
    copy.repeats = this.repeats.copy();
    return copy;
  }

  /** Ties go by name, because the tournament's own order would tell who ends up ahead. */
  view(round = this.base.round): TournamentView {
    const { rounds, games } = this.schedule;
    const rows = [...this.players]
      .map(([name, results]) => ({ name, score: results.wins + results.draws / 2, ...results }))
      .sort((a, b) => b.score - a.score || (a.name < b.name ? -1 : 1));
    const standings = rows.map(
      ({ against, helpedGames, ...row }): Standing => ({
        ...row,
        connected: true,
        against: rows.map(({ name }) => against.get(name) ?? null),
        ...(helpedGames.length > 0 && { helped: helpedGames.length, helpedGames: [...helpedGames] }),
      }),
    );
    const duel = this.base.duel && this.summarise(this.base.duel);
    return { phase: 'playing', round, rounds, games, gamesDone: this.gamesDone, standings, duel };
  }

  private summarise({ players, sprt }: DuelSummary): DuelSummary {
    const isPaired = this.schedule.games % 2 === 0 || sprt !== undefined;
    const counts = {
      ...this.resultsOf(players[0]),
      pairs: [...this.pairs.counts],
      ...this.caveats,
    };
    return summariseDuel(counts, { players, isPaired, sprt });
  }

  private resultsOf(name: string): PlayerResults {
    const none = { wins: 0, draws: 0, losses: 0, against: new Map(), helpedGames: [] };
    const results = this.players.get(name) ?? none;
    this.players.set(name, results);
    return results;
  }
}
