import { seededRandom } from '../../engines/random.ts';
import type { SeatOptions } from '../../match/seat-controller.ts';
import type { Session } from '../../session/session.ts';
import type { TournamentView } from '../../session/summaries.ts';
import { CrossTable } from '../../tournament/cross-table.ts';
import type { JournalWriter } from '../../tournament/journal.ts';
import { RoundRobin } from '../../tournament/round-robin.ts';
import { DEFAULT_GRACE_MS } from '../settings.ts';
import { createHostGame } from './create-game.ts';
import { DropoutSupervisor } from './dropout-supervisor.ts';
import type { LobbyOptions } from './lobby.ts';
import type { Participant } from './participant.ts';
import type { Roster } from './roster.ts';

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

/** Plays the games of a roster that is fixed. It gives the final standings, or none if the session closes first. */
export function playRoundRobin(
  session: Session,
  roster: Roster,
  journal: JournalWriter | undefined,
  { rules, saved, mode, seed, takeOver, isUnattended, graceMs = DEFAULT_GRACE_MS }: PlayOptions,
): Promise<TournamentView | undefined> {
  const { participants } = roster;
  const bots = participants.filter(({ house }) => !house).map(({ name }) => name);
  if (takeOver !== undefined && !bots.includes(takeOver))
    session.notices.add(`--take-over names ${takeOver}, but the bots are: ${bots.join(', ') || 'none'}`);
  const entrants = participants.map(({ name, house, commandHash }) => ({ name, house, commandHash }));
  journal?.begin(entrants, rules);

  if (!isUnattended) announceForfeits(session);

  const table = saved?.table ?? new CrossTable(participants.length);
  const hasGamesLeft = (bot: Participant) =>
    table.gamesOf(participants.indexOf(bot)) < (participants.length - 1) * rules.games;
  const { moveMs } = rules;
  const tournament = journal?.name;
  const dropouts = new DropoutSupervisor(session, roster, {
    graceMs,
    moveMs,
    isUnattended,
    tournament,
    hasGamesLeft,
  });
  const gameOptions = { rules, mode, takeOver, dropouts, random: seededRandom(seed) };
  const roundRobin = new RoundRobin(session, {
    entrants: participants,
    gamesPerPairing: rules.games,
    table,
    journal,
    async waitUntilReady({ first, second }) {
      const nextWaits = () => [dropouts.resumed, first.getReady(), second.getReady()].filter(Boolean);
      for (let waits = nextWaits(); waits.length > 0; waits = nextWaits()) await Promise.all(waits);
    },
    createGame: (game) => createHostGame(session, game, gameOptions),
  });
  session.lifetime.onStop(() => {
    roundRobin.stop();
    dropouts.close();
  });
  return roundRobin.play();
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
