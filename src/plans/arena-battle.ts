import { OK, ok, type Result, usageFailure } from '../common/result.ts';
import { AllCasesRun, FIRST_FLIP } from '../net/arena/all-cases.ts';
import { joinBattle } from '../net/arena/client/battle-client.ts';
import type { BattleAddress } from '../net/arena/client/battle-stream.ts';
import { type BattleChoice, openPrivateArena, playBattle, timeControlOf } from '../net/arena/play.ts';
import { GAME_PROTOCOLS, isValidId, START_DEADLINE_MS, VALID_ID_TEXT } from '../net/arena/protocol.ts';
import { type ProgressFile, progressOf } from '../records/progress-file.ts';
import type { Session } from '../session/session.ts';
import { briefingFor, clockExplained, FLIP_EXPLAINED, type SeatSettings, type SessionPlan } from './plan.ts';

/** One battle on any Arena. */
export function arenaJoinPlan(address: BattleAddress, seat: SeatSettings): Result<SessionPlan> {
  if (!isValidId(address.id)) return usageFailure(`a battle id must be ${VALID_ID_TEXT}`);
  return ok({
    title: 'Arena battle',
    layout: 'single',
    briefing: briefingFor(address.game, seat, [
      FLIP_EXPLAINED,
      clockExplained(GAME_PROTOCOLS[address.game].clock),
      `The Arena drops a battle that has no move after ${START_DEADLINE_MS / 60_000} minutes.`,
    ]),
    async open(session) {
      const joined = await joinBattle(session, address, { ...seat, pool: session.pool });
      return joined.ok ? OK : joined;
    },
  });
}

const SPOT_EXPLAINED =
  'The Arena may cheat, and nothing will tell you. If a move is illegal or out of turn, flip the table with F to win. A wrong flip loses, and so does playing on.';

const ALL_CASES_EXPLAINED = 'The battles come in a secret order. You can leave between two, but not in one.';

/** One battle on the embedded Arena, or one of each case. */
export function arenaPlayPlan(
  battle: BattleChoice & { readonly allCases?: boolean },
  seat: SeatSettings,
): SessionPlan {
  const { game, spot, allCases } = battle;
  const paragraphs = [spot ? SPOT_EXPLAINED : FLIP_EXPLAINED, clockExplained(timeControlOf(battle))];
  return {
    title: allCases ? 'The Arena for 100 points' : 'Arena battle',
    layout: 'single',
    briefing: briefingFor(game, seat, allCases ? [...paragraphs, ALL_CASES_EXPLAINED] : paragraphs),
    // A named case has its own seats.
    rematch: allCases
      ? undefined
      : ({ arenaSeat }) => arenaPlayPlan(battle.case ? battle : { ...battle, seat: arenaSeat }, seat),
    async open(session) {
      const options = { ...seat, pool: session.pool };
      const progress = progressOf(session);
      noteFirstFlip(session, progress);
      if (!allCases) return playBattle(session, battle, options);
      const arena = await openPrivateArena(session, battle, options);
      return arena.ok ? new AllCasesRun(session, arena.value, progress).start() : arena;
    },
  };
}

function noteFirstFlip({ seats }: Session, progress: ProgressFile): void {
  seats.subscribe((seat) =>
    seat.match.subscribe((event) => {
      const hasFlipped = event.type === 'result' && event.result.cause === 'cheat' && seat.isPlayedByPerson;
      if (hasFlipped && progress.entries(FIRST_FLIP).length === 0) progress.add(FIRST_FLIP, {});
    }),
  );
}
