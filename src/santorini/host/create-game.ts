import { randomUUID } from 'node:crypto';
import { nextSeed, type Random } from '../../engines/random.ts';
import type { Seat, Variant } from '../../games/rules.ts';
import { PLACEMENT_PLIES } from '../../games/santorini/santorini.ts';
import { BUILT_IN_PLAYERS } from '../../match/built-in-players.ts';
import { roundLabel } from '../../match/labels.ts';
import { Match } from '../../match/match.ts';
import type { Mode } from '../../match/seat-controller.ts';
import type { Session } from '../../session/session.ts';
import { Referee, type SeatOccupant } from '../../tournament/referee.ts';
import type { ScheduledGame } from '../../tournament/round-robin.ts';
import { openingFor } from '../../tournament/schedule.ts';
import { DEFAULT_PERSON_MS, type HostRules } from '../settings.ts';
import { BotPlayer } from './bot-player.ts';
import type { DropoutSupervisor } from './dropout-supervisor.ts';
import type { Participant } from './participant.ts';

/** Long enough to see each move, and to press a key between two. */
const WATCHABLE_MOVE_MS = 700;

interface HostGameOptions {
  readonly rules: HostRules;
  /** The mode that a person's seat starts in. */
  readonly mode: Mode;
  /** The source of the house players' seeds. */
  readonly random: Random;
  /** The name of the bot whose seat a person may take over. */
  readonly takeOver?: string;
  readonly dropouts: DropoutSupervisor;
}

/** The time for an answer of a person who has joined. It is never less than a bot's. */
export const personMsOf = ({ moveMs, personMs }: HostRules): number =>
  Math.max(moveMs, personMs ?? DEFAULT_PERSON_MS);

/** Sets up one Santorini game between two participants, as they are connected just now. */
export function createHostGame(
  session: Pick<Session, 'matches' | 'seats' | 'pool'>,
  game: ScheduledGame<Participant>,
  { rules, mode, random, takeOver, dropouts }: HostGameOptions,
): Referee {
  const { first, second, round, number } = game;
  const engineOptions = () => ({ pool: session.pool, thinkMs: rules.thinkMs, seed: nextSeed(random) });
  const occupantFor = (participant: Participant): SeatOccupant => {
    const { name, house, connection } = participant;
    if (house === 'human') return { kind: 'person', options: { ...engineOptions(), mode } };
    if (house) return { kind: 'player', player: BUILT_IN_PLAYERS[house](engineOptions()) };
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
    label: roundLabel(round),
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

function variantOf({ stuck, maxTurns }: HostRules): Variant {
  return {
    ...(stuck === 'draw' && { stuckDraws: true }),
    ...(maxTurns !== undefined && { drawAtPly: PLACEMENT_PLIES + maxTurns }),
  };
}
