import { OK, ok, type Result } from '../common/result.ts';
import { nearestLevel } from '../engines/level-ratings.ts';
import { LEVELS } from '../engines/levels.ts';
import { otherSeat } from '../games/rules.ts';
import { OPPONENTS } from '../match/match.ts';
import { type LocalGame, startLocalGame } from '../session/local-game.ts';
import type { Session } from '../session/session.ts';
import type { PLAY } from './commands/games.ts';
import { hasStart } from './commands/shared-flags.ts';
import type { ValuesOf } from './declaration.ts';
import { briefingFor, clockExplained, type SeatSettings, type SessionPlan } from './plan.ts';

/** The game that the flags of `play` ask for. */
export async function newGamePlan(
  values: ValuesOf<typeof PLAY> & { readonly hasScreen: boolean },
  settings: SeatSettings,
): Promise<Result<SessionPlan>> {
  const { game, level, vs = level ? 'engine' : 'advanced' } = values;
  const start = hasStart(values) ? (await import('./given-game.ts')).openStart(values, game) : undefined;
  if (start && !start.ok) return start;
  const { from, position, notices } = start?.value ?? {};
  const seat = values.seat ?? position?.turn ?? 'first';
  const clock = values.clock === 'off' ? undefined : values.clock;
  if (vs === 'friend')
    return ok(
      (await import('./friend-game.ts')).friendGamePlan(
        { game, from, seat, clock },
        values,
        settings,
        notices,
      ),
    );
  const opponent = level === 'auto' ? { fitsPerson: true } : { level };
  const shared = { game, from, seat, clock, isPrinted: !values.hasScreen };
  const builtIn = OPPONENTS.find((each) => each === vs);
  if (builtIn) return ok(localGamePlan({ ...shared, vs: builtIn, ...opponent }, settings, notices));

  const player = (await import('./match-players.ts')).parsePlayer(vs, game);
  if (!player.ok) return player;
  const { name, argument, program } = player.value;
  const kind = OPPONENTS.find((each) => each === player.value.player.split(':')[0]);
  if (program || !kind)
    return (await import('./bot-game.ts')).botGamePlan(
      player.value,
      { game, from, seat, clock },
      settings,
      notices,
    );
  const players = player.value.isNamed ? { first: name, second: name, [seat]: 'You' } : undefined;
  const strength = LEVELS.find((each) => String(each) === argument);
  return ok(localGamePlan({ ...shared, vs: kind, level: strength, players }, settings, notices));
}

interface PlannedGame extends LocalGame {
  /** The engine's strength is chosen from the person's rating as the game starts. */
  readonly fitsPerson?: boolean;
}

/** A game on this machine. */
export function localGamePlan(
  { fitsPerson, ...game }: PlannedGame,
  seat: SeatSettings,
  notices: readonly string[] = [],
): SessionPlan {
  return {
    title: 'Local game',
    layout: 'single',
    briefing: game.clock && briefingFor(game.game, seat, [clockExplained(game.clock)]),
    rematch: ({ players, local }) =>
      localGamePlan(
        {
          ...game,
          seat: otherSeat(game.seat),
          players: { first: players.second, second: players.first },
          opening: [],
          continues: undefined,
          help: undefined,
          fitsPerson: local?.strength !== undefined,
        },
        seat,
      ),
    async open(session) {
      const fitted = fitsPerson && (await fitOpponent(game, session));
      for (const notice of notices) session.notices.add(notice);
      const match = startLocalGame(session, fitted || game, { ...seat, pool: session.pool });
      if (match.result) session.lifetime.end();
      match.subscribe(({ type }) => type === 'result' && session.lifetime.end());
      return OK;
    },
  };
}

/** The game against the engine that fits the person now. A rematch, which has names, repeats no warning. */
async function fitOpponent({ players, ...game }: LocalGame, session: Session): Promise<LocalGame> {
  const { strength, warning } = (await import('../progress/stats.ts')).fittingOpponent(game);
  if (warning && !players) session.notices.add(warning);
  return { ...game, strength, level: nearestLevel(strength) };
}
