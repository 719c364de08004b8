import { setTimeout as sleep } from 'node:timers/promises';
import { OK, type Result } from '../../common/result.ts';
import { type RematchScore, withMatch } from '../../match/ending.ts';
import type { Match } from '../../match/match.ts';
import { openPlan, type SessionPlan } from '../../plans/plan.ts';
import { Session } from '../../session/session.ts';
import type { AppState } from '../app/app-state.ts';
import type { Screen } from '../app/screen-stack.ts';
import { showBriefing } from '../arena/briefing-screen.tsx';
import { reviewMatch } from '../review/show-replay.ts';
import { createSessionScreen } from './session-screen.tsx';

/** A plan that fails within this time never shows its screen. A slower one shows it while it is still opening. */
const QUIET_OPENING_MS = 400;

/** Like `showPlan`, but a plan with a briefing does not start until the person says so. */
export async function showPlanWhenReady(app: AppState, plan: SessionPlan): Promise<Result> {
  const isReady = !plan.briefing || (await showBriefing(app, plan.title, plan.briefing));
  return isReady ? showPlan(app, plan) : OK;
}

/** Runs a plan on screen until the person leaves it, and then any rematches that they ask for. */
export async function showPlan(
  app: AppState,
  plan: SessionPlan,
  earlierScore?: RematchScore,
): Promise<Result> {
  const session = new Session({ record: app.keepsRecords, ...plan });
  let toRematch: Match | undefined;
  const onRematch = (match: Match) => {
    toRematch = match;
    app.input.pause();
    app.screens.close(screen);
  };
  const screen = createSessionScreen(app, session, {
    onReview: (match) => reviewMatch(app, match, session.pool),
    onRematch: plan.rematch && onRematch,
    earlierScore,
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
  if (!toRematch || !plan.rematch || app.hasQuit) return OK;
  return showPlan(app, plan.rematch(toRematch), withMatch(earlierScore ?? new Map(), toRematch));
}

/** Resolves when the screen is closed, or as soon as the plan fails without having anything to show. */
async function openAndShow(
  app: AppState,
  plan: SessionPlan,
  session: Session,
  screen: Screen,
): Promise<Result> {
  const opening = openPlan(plan, session);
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
