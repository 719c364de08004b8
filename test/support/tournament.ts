import { Match } from '../../src/match/match.ts';
import { CrossTable } from '../../src/tournament/cross-table.ts';
import { pairingCount, pairingsOf, roundCount } from '../../src/tournament/schedule.ts';
import { tournamentView } from '../../src/tournament/view.ts';
import { split } from './games.ts';

export const FIRST_WINS = 'D E D E D E D';
export const SECOND_WINS = 'D E D E A E A E';

export const nameOf = (player) => ['ada', 'bob', 'cy', 'dee'][player] ?? `bot${player}`;

/** Adds a Connect 4 game of a tournament, and plays these moves. */
export function addGame(session, place, [first, second], moves) {
  const players = { first: nameOf(first), second: nameOf(second) };
  const id = `${place.number ?? place.round} ${first}`;
  const match = new Match({ id, game: 'connect4', source: 'tournament', ...place, players });
  session.matches.add(match);
  match.begin();
  for (const move of split(moves)) {
    match.addLogLineAtPly({ from: 'bot', text: `move ${move}` });
    match.play(move, 'bot');
  }
  return match;
}

/** A round robin that takes no time, and that tells its results in every way that a real one can. */
export class InstantTournament {
  round = 1;

  constructor(session, { players = 4, gamesPerPairing = 1 } = {}) {
    this.session = session;
    this.entrants = Array.from({ length: players }, (_, id) => ({ name: nameOf(id), isPresent: true }));
    this.gamesPerPairing = gamesPerPairing;
    this.table = new CrossTable(players);
  }

  startRound(round) {
    this.round = round;
    this.session.tournament.setSource(() => tournamentView(this, round, false));
  }

  /** Every game has these moves. */
  playRound(moves) {
    const { session, round, entrants, gamesPerPairing } = this;
    const games = pairingsOf(entrants.length, round - 1).flatMap((pairing) =>
      Array.from({ length: gamesPerPairing }, () => this.playGame(pairing, moves)),
    );
    session.log.add({ from: 'ada', text: `I won round ${round} with ${moves}` });
    session.notices.add(`trouble in round ${round} with ${moves}`);
    return games;
  }

  playAll(moves) {
    const { session, entrants } = this;
    for (let round = 1; round <= roundCount(entrants.length); round++) {
      this.startRound(round);
      this.playRound(moves);
    }
    session.status.update({ text: 'The match is over' });
    session.tournament.finish(tournamentView(this, this.round, true));
    session.lifetime.end();
  }

  playGame(pairing, moves) {
    const { session, table, entrants } = this;
    const match = addGame(session, { round: this.round }, pairing, moves);
    const { outcome } = match.position;
    match.addLogLineAtPly({ from: 'host', text: `${match.players[outcome.winner]} has won` });
    table.add(pairing, outcome.winner);
    session.tournament.invalidate();
    const total = pairingCount(entrants.length) * this.gamesPerPairing;
    session.status.update({ progress: { done: table.gamesDone, total } });
    match.finish(outcome);
    return match;
  }
}
