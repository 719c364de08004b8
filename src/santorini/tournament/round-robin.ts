import { randomUUID } from 'node:crypto';
import { setImmediate as otherWork } from 'node:timers/promises';
import { nextSeed, type Random, seededRandom } from '../../engines/random.ts';
import { SEATS, type Seat, type Variant } from '../../games/rules.ts';
import { PLACEMENT_PLIES } from '../../games/santorini/santorini.ts';
import { Match } from '../../match/match.ts';
import { BUILT_IN_PLAYERS } from '../../match/players/built-in.ts';
import { type MoveSink, SeatController, type SeatOptions } from '../../match/seat-controller.ts';
import type { Session } from '../../session/session.ts';
import type { TournamentView } from '../../session/summaries.ts';
import type { CrossTable } from '../../tournament/cross-table.ts';
import { type Pairing, pairingCount, pairingsOf, roundCount } from '../../tournament/schedule.ts';
import type { Player } from '../host/player.ts';
import { Referee } from '../host/referee.ts';
import type { HouseKind, Terms } from '../settings.ts';
import type { GameResult } from './journal-format.ts';

interface RoundRobinOptions extends Pick<SeatOptions, 'pool' | 'mode' | 'seed'> {
  readonly terms: Terms;
  /** The games that it holds already are not played again. */
  readonly table: CrossTable;
  onResult(result: GameResult): void;
}

/** Plays a fixed field's rounds one after another, and each round's pairings side by side. */
export class RoundRobin {
  private round = 0;
  private isStopped = false;
  private readonly random: Random;
  private readonly referees = new Set<Referee>();

  constructor(
    private readonly session: Session,
    private readonly players: readonly Player[],
    private readonly options: RoundRobinOptions,
  ) {
    this.random = seededRandom(options.seed);
  }

  view(): TournamentView {
    const { done, total } = this.progress;
    return {
      phase: done === total ? 'finished' : 'playing',
      round: this.round,
      rounds: roundCount(this.players.length),
      gamesDone: done,
      games: total,
      standings: this.options.table.standings(this.players),
    };
  }

  /** Gives false where it was stopped first. */
  async play(): Promise<boolean> {
    const rounds = roundCount(this.players.length);
    while (this.round < rounds && !this.isStopped) {
      const pairings = pairingsOf(this.players.length, this.round++);
      this.session.status.update({ text: `Round ${this.round} of ${rounds}`, progress: this.progress });
      await Promise.all(pairings.map((pairing) => this.playPairing(pairing)));
    }
    return !this.isStopped;
  }

  /** The games in play get no result, so that a resumed tournament plays them again. */
  stop(): void {
    this.isStopped = true;
    for (const referee of this.referees) referee.stop();
  }

  private get progress(): { done: number; total: number } {
    const { table, terms } = this.options;
    return { done: table.gamesDone, total: pairingCount(this.players.length) * terms.games };
  }

  private async playPairing([a, b]: Pairing): Promise<void> {
    const { table, terms } = this.options;
    for (let played = table.gamesBetween([a, b]); played < terms.games; played++) {
      // A run of forfeits never waits for a socket, and would shut out a bot that is coming back.
      await otherWork();
      await Promise.all([this.players[a]?.returning, this.players[b]?.returning]);
      if (this.isStopped) return;
      await this.playGame(played % 2 === 0 ? [a, b] : [b, a], played + 1);
    }
  }

  private playGame(pairing: Pairing, game: number): Promise<void> {
    const { terms, table, onResult } = this.options;
    const [first, second] = pairing.map((id) => this.players[id]);
    if (!first || !second) throw new Error('the schedule names a player that there is not');
    const players = { first, second };
    const match = new Match({
      id: randomUUID(),
      game: 'santorini',
      variant: variantOf(terms),
      source: 'tournament',
      label: `round ${this.round}`,
      players: { first: first.name, second: second.name },
    });
    return new Promise((resolve) => {
      const referee = new Referee(match, players, terms.moveMs, ({ winner, reason }) => {
        onResult({ first: pairing[0], second: pairing[1], game, winner, reason });
        table.add(pairing, winner);
        this.referees.delete(referee);
        this.session.status.update({ progress: this.progress });
        resolve();
      });
      this.referees.add(referee);
      this.session.matches.add(match);
      // Without the pause, two baselines would play a whole game before any socket is read.
      const link: MoveSink = { ready: () => otherWork(), send: (move, by) => referee.play(move, by) };
      for (const seat of SEATS) {
        const { house } = players[seat];
        if (house) this.session.seats.add(this.houseSeat(house, match, seat, link));
      }
      referee.start();
    });
  }

  private houseSeat(house: HouseKind, match: Match, seat: Seat, sink: MoveSink): SeatController {
    const { pool, mode, terms } = this.options;
    const shared = { pool, thinkMs: terms.thinkMs, seed: nextSeed(this.random) };
    return house === 'human'
      ? SeatController.forPerson(match, seat, sink, { ...shared, mode })
      : SeatController.forPlayer(match, seat, sink, BUILT_IN_PLAYERS[house](shared));
  }
}

function variantOf({ stuck, maxTurns }: Terms): Variant {
  return {
    ...(stuck === 'draw' && { stuckDraws: true }),
    ...(maxTurns !== undefined && { drawAtPly: PLACEMENT_PLIES + maxTurns }),
  };
}
