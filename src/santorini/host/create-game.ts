import { randomUUID } from 'node:crypto';
import { nextSeed, type Random } from '../../engines/random.ts';
import type { Variant } from '../../games/rules.ts';
import { PLACEMENT_PLIES } from '../../games/santorini/santorini.ts';
import { Match } from '../../match/match.ts';
import { BUILT_IN_PLAYERS } from '../../match/players/built-in.ts';
import type { Mode } from '../../match/seat-controller.ts';
import type { Session } from '../../session/session.ts';
import { Referee, type SeatOccupant } from '../../tournament/referee.ts';
import type { ScheduledGame } from '../../tournament/round-robin.ts';
import type { HostRules } from '../settings.ts';
import { BotPlayer } from './bot-player.ts';
import type { Participant } from './participant.ts';

interface HostGameOptions {
  readonly rules: HostRules;
  /** The mode that a person's seat starts in. */
  readonly mode: Mode;
  /** The source of the house players' seeds. */
  readonly random: Random;
}

/** Sets up one Santorini game between two participants, as they are connected just now. */
export function createHostGame(
  session: Pick<Session, 'matches' | 'seats' | 'pool'>,
  { first, second, round }: ScheduledGame<Participant>,
  { rules, mode, random }: HostGameOptions,
): Referee {
  const occupantFor = (participant: Participant): SeatOccupant => {
    const { house, connection } = participant;
    if (connection) return { kind: 'player', player: new BotPlayer(participant, connection) };
    if (!house) return { kind: 'absent' };
    const options = { pool: session.pool, thinkMs: rules.thinkMs, seed: nextSeed(random) };
    if (house === 'human') return { kind: 'person', options: { ...options, mode } };
    return { kind: 'player', player: BUILT_IN_PLAYERS[house](options) };
  };
  const match = new Match({
    id: randomUUID(),
    game: 'santorini',
    variant: variantOf(rules),
    source: 'tournament',
    label: `round ${round}`,
    players: { first: first.name, second: second.name },
  });
  const occupants = { first: occupantFor(first), second: occupantFor(second) };
  return new Referee(session, { match, occupants, moveMs: rules.moveMs });
}

function variantOf({ stuck, maxTurns }: HostRules): Variant {
  return {
    ...(stuck === 'draw' && { stuckDraws: true }),
    ...(maxTurns !== undefined && { drawAtPly: PLACEMENT_PLIES + maxTurns }),
  };
}
