// Trying an event's bots: for `--check`, and on the screen before play begins.

import type { NamedCommand } from '../bots/command.ts';
import { Program } from '../bots/identity.ts';
import type { PlayerKind } from '../bots/player-kind.ts';
import { fail, OK, ok, type Result, usageFailure } from '../common/result.ts';
import { plural } from '../common/text.ts';
import type { Session } from '../session/session.ts';
import { type CheckTerms, checkBots, checkStarts } from '../tournament/bot-check.ts';
import type { PlayerSpec } from '../tournament/competitor.ts';
import { beginAnywayQuestion } from '../tournament/conclusion.ts';
import type { SessionPlan } from './plan.ts';

/** A bot of a host or of a grading, as the player of `match` that speaks its protocol. */
export const playerOfKind = (
  player: string,
  kind: PlayerKind,
  bot: NamedCommand & { readonly name: string },
): PlayerSpec => ({
  name: bot.name,
  player,
  kind,
  argument: bot.command,
  program: new Program(bot.command, bot),
});

/** The plan of `--check`. Built-in players need none. */
export function checkPlan(players: readonly PlayerSpec[], terms: CheckTerms): Result<SessionPlan> {
  const bots = players.filter(({ program }) => program);
  if (bots.length === 0)
    return usageFailure('--check needs a program to start: give a command or a --roster');
  return ok({
    title: 'Check',
    layout: 'many',
    record: false,
    isPrintedOnly: true,
    async open(session) {
      const failed: string[] = [];
      for (const pending of checkBots(session, bots, terms)) {
        const check = await pending;
        session.botReports.add(check);
        if (check.status !== 'ready') failed.push(check.name);
      }
      const count = `${failed.length} of ${plural(bots.length, 'bot')} ${failed.length === 1 ? 'is' : 'are'}`;
      session.lifetime.end(failed.length > 0 ? fail(`${count} not ready: ${failed.join(', ')}`) : undefined);
      return OK;
    },
  });
}

/** Resolves once every bot has started, or the person has chosen to play although some have not. */
export async function askIfBotsFail(
  session: Session,
  players: readonly PlayerSpec[],
  terms: CheckTerms,
): Promise<void> {
  const { status, notices, actions } = session;
  const bots = players.filter(({ program }) => program);
  const failed: string[] = [];
  for (const [done, pending] of checkStarts(session, bots, terms).entries()) {
    status.update({ text: 'Starting the bots', progress: { done, total: bots.length } });
    const { name, cause } = await pending;
    if (cause === undefined) continue;
    failed.push(name);
    notices.add(cause);
  }
  status.update({ text: failed.length > 0 ? beginAnywayQuestion(failed) : '', progress: undefined });
  if (failed.length === 0) return;
  await new Promise((run) => actions.set([{ name: 'start-tournament', label: 'begin anyway', run }]));
  actions.set([]);
}
