import { randomUUID } from 'node:crypto';
import { nextSeed, type Random, seededRandom } from '../../engines/random.ts';
import type { GameOptions, Seat } from '../../games/rules.ts';
import { placementPlies } from '../../games/santorini/santorini.ts';
import { BUILT_IN_PLAYERS } from '../../match/built-in-players.ts';
import { Match } from '../../match/match.ts';
import { Referee, type SeatOccupant } from '../../match/referee.ts';
import type { SeatOptions } from '../../match/seat-controller.ts';
import type { Session } from '../../session/session.ts';
import { failingWithEngine } from '../../tournament/competitor.ts';
import { adviceOnRepeats } from '../../tournament/conclusion.ts';
import type { JournalWriter } from '../../tournament/journal.ts';
import { RoundRobin, type ScheduledGame } from '../../tournament/round-robin.ts';
import { openingFor, stillIn } from '../../tournament/schedule.ts';
import { DEFAULT_GRACE_MS, DEFAULT_PERSON_MS, type HostRules, MAX_OPENING_PLIES } from '../settings.ts';
import { BotPlayer } from './bot-player.ts';
import { DropoutWatcher } from './dropout-watcher.ts';
import { HostLineup } from './lineup.ts';
import type { LobbyOptions } from './lobby.ts';
import type { Participant } from './participant.ts';
import type { Roster } from './roster.ts';

/** Long enough to see each move, and to press a key between two. */
const WATCHABLE_MOVE_MS = 700;

export interface PlayOptions
  extends Pick<LobbyOptions, 'rules' | 'saved'>,
    Pick<SeatOptions, 'mode' | 'seed'> {
  /** How long a bot that has dropped out, or that owes an answer, is waited for. */
  readonly graceMs?: number;
  /** The name of the bot whose seat a person may take over. */
  readonly takeOver?: string;
  /** There is no screen, so nobody can press a key. */
  readonly isUnattended?: boolean;
}

/** Sets up the games of a roster that only the host can still change. */
export function hostedRoundRobin(
  session: Session,
  roster: Roster,
  journal: JournalWriter | undefined,
  options: PlayOptions,
): { roundRobin: RoundRobin<Participant>; lineup: HostLineup } {
  const { rules, saved, seed, takeOver, isUnattended, graceMs = DEFAULT_GRACE_MS } = options;
  const { participants } = roster;
  const bots = participants.filter(({ house }) => !house).map(({ name }) => name);
  if (takeOver !== undefined && !bots.includes(takeOver))
    session.notices.add(`--take-over names ${takeOver}, but the bots are: ${bots.join(', ') || 'none'}`);
  const entrants = participants.map(({ name, house, commandHash, fingerprint }) => ({
    name,
    house,
    commandHash,
    fingerprint,
  }));
  journal?.begin(entrants, rules);

  if (!isUnattended) announceForfeits(session);

  const lineup = new HostLineup(session, roster, { entrants: saved?.entrants ?? entrants, journal, saved });
  const hasGamesLeft = (bot: Participant) =>
    lineup.table.gamesOf(roster.participants.indexOf(bot)) <
    (stillIn(roster.participants).length - 1) * rules.games;
  const dropouts = new DropoutWatcher(session, roster, {
    graceMs,
    moveMs: rules.moveMs,
    isUnattended,
    tournament: journal?.name,
    hasGamesLeft,
  });
  const random = seededRandom(seed);
  const roundRobin = new RoundRobin(session, {
    get entrants() {
      return roster.participants;
    },
    get table() {
      return lineup.table;
    },
    gamesPerPairing: rules.games,
    journal: lineup,
    repeatAdvice: adviceOnRepeats(rules.opening?.plies ?? 0, MAX_OPENING_PLIES),
    async waitUntilReady({ first, second }) {
      const nextWaits = () => [dropouts.resumed, first.getReady(), second.getReady()].filter(Boolean);
      for (let waits = nextWaits(); waits.length > 0; waits = nextWaits()) await Promise.all(waits);
    },
    createGame(game) {
      const referee = createHostGame(session, game, options, dropouts, random);
      lineup.games.set(game.first, referee).set(game.second, referee);
      return referee;
    },
  });
  roster.subscribe(
    ({ type }) => (type === 'admitted' || type === 'withdrawn') && roundRobin.onFieldChanged(),
  );
  session.lifetime.onStop(() => {
    roundRobin.stop();
    dropouts.close();
  });
  return { roundRobin, lineup };
}

/** The screen shows one game of many, so the first forfeit of each kind by each bot also gets a notice. */
function announceForfeits({ matches, notices }: Session): void {
  const announced = new Set<string>();
  matches.subscribe(({ type, match: { result, players } }) => {
    const { seat, cause, likelyCause } = result?.forfeit ?? {};
    if (type !== 'changed' || !likelyCause || !seat || seat === 'both') return;
    const key = `${cause} ${players[seat]}`;
    if (!announced.has(key)) notices.add(`${players[seat]} forfeited. ${likelyCause}`);
    announced.add(key);
  });
}

/** The time for an answer of a person who has joined. It is never less than a bot's. */
export const personMsOf = ({ moveMs, personMs }: HostRules): number =>
  Math.max(moveMs, personMs ?? DEFAULT_PERSON_MS);

/** Sets up one Santorini game between two participants, as they are connected just now. */
function createHostGame(
  session: Pick<Session, 'matches' | 'seats' | 'pool' | 'lifetime'>,
  game: ScheduledGame<Participant>,
  { rules, mode, takeOver }: PlayOptions,
  dropouts: DropoutWatcher,
  random: Random,
): Referee {
  const { first, second, round, number } = game;
  const engineOptions = () => ({ pool: session.pool, thinkMs: rules.thinkMs, seed: nextSeed(random) });
  const occupantFor = (participant: Participant): SeatOccupant => {
    const { name, house, connection } = participant;
    if (house === 'human') return { kind: 'person', options: { ...engineOptions(), mode } };
    if (house)
      return {
        kind: 'player',
        player: failingWithEngine(BUILT_IN_PLAYERS[house](engineOptions()), session.pool, session),
      };
    if (!connection) return { kind: 'absent', diagnosis: participant.diagnoseAbsence() };
    return {
      kind: 'player',
      player: new BotPlayer(participant, connection),
      moveMs: connection.isPerson ? personMsOf(rules) : undefined,
      takeOver: name === takeOver ? engineOptions() : undefined,
    };
  };
  const match = new Match({
    id: randomUUID(),
    game: 'santorini',
    variant: variantOf(rules),
    source: 'tournament',
    round,
    players: { first: first.name, second: second.name },
  });
  const referee = new Referee(session, {
    match,
    occupants: { first: occupantFor(first), second: occupantFor(second) },
    moveMs: rules.moveMs,
    opening: rules.opening && openingFor(match.position, rules.opening.plies, rules.opening.seed, number),
    moveDelayMs: first.name === takeOver || second.name === takeOver ? WATCHABLE_MOVE_MS : undefined,
    confirmTimeout: (seat: Seat) => dropouts.confirmTimeout(game[seat]),
  });
  dropouts.addGame(referee, [first, second]);
  return referee;
}

function variantOf({ variant, stuck, maxTurns }: HostRules): GameOptions {
  return {
    ...variant,
    ...(stuck === 'draw' && { stuckDraws: true }),
    ...(maxTurns !== undefined && { drawAtPly: placementPlies(variant?.size) + maxTurns }),
  };
}
