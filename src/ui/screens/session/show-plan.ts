import { setTimeout as sleep } from 'node:timers/promises';
import { OK, type Result } from '../../../common/result.ts';
import type { SessionPlan } from '../../../plans/plan.ts';
import { Session } from '../../../session/session.ts';
import type { AppState } from '../../stores/app-state.ts';
import type { Screen } from '../../stores/screen-stack.ts';
import { reviewMatch } from './show-replay.ts';
import { createSessionScreen } from './show-session.tsx';

/** A plan that fails within this time never shows its screen. A slower one shows it while it is still opening. */
const QUIET_OPENING_MS = 400;

/** Runs a plan on screen until the person leaves it, and again whenever they ask for a new game. */
export async function showPlan(app: AppState, plan: SessionPlan): Promise<Result> {
  const session = new Session({ record: app.keepsRecords, ...plan });
  let wantsNewGame = false;
  const onNewGame = () => {
    wantsNewGame = true;
    app.input.pause();
    app.screens.close(screen);
  };
  const screen = createSessionScreen(app, session, {
    onReview: (match) => reviewMatch(app, match, session.pool),
    onNewGame: plan.canRepeat ? onNewGame : undefined,
  });
  try {
    const opened = await openAndShow(app, plan, session, screen);
    if (!opened.ok) return opened;
    app.lastSession = session;
    if (session.lifetime.failure) return session.lifetime.failure;
  } finally {
    screen.dispose();
    await session.close();
  }
  return wantsNewGame && !app.hasQuit ? showPlan(app, plan) : OK;
}

/** Resolves when the screen is closed, or as soon as the plan fails without having anything to show. */
async function openAndShow(
  app: AppState,
  plan: SessionPlan,
  session: Session,
  screen: Screen,
): Promise<Result> {
  const opening = Promise.resolve(plan.open(session));
  const early = await Promise.race([opening, sleep(QUIET_OPENING_MS, OK, { ref: false })]);
  if (!early.ok) return early;

  const closed = app.show(screen).then(() => OK);
  const failedEmpty = opening.then(async (opened) => {
    if (!opened.ok) return opened;
    await session.lifetime.over;
    const hasMoves = [...session.matches].some(({ plies }) => plies.length > 0);
    return session.lifetime.failure && !hasMoves ? OK : closed;
  });
  return Promise.race([closed, failedEmpty]);
}
