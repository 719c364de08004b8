import type { Scorecard } from '../../../session/summaries.ts';

/** How either Arena words a post that found no HTTP server. */
const NEVER_REACHED = /connection was refused|ECONNREFUSED|no such host|ENOTFOUND|looked up|does not speak/;

/** What to look at after a failed post. A bot that has answered or played anything was up. */
export function adviceOn(
  error: string,
  { team, run }: { readonly team?: string; readonly run?: string },
  scorecards: readonly Scorecard[],
): string {
  if (!team && !run) return 'check --public-url and --host';
  if (/(answered|status code) (404|405|501)/.test(error))
    return 'the bot is up, but has no POST route for this game';
  if (/answered 3\d\d/.test(error)) return 'give --team the address that the bot redirects to';
  if (/no answer within/.test(error))
    return 'the bot is up, but stalled: it should answer first, and then play';
  const messages = scorecards.flatMap(({ battles }) => battles.map(({ message }) => message));
  return [error, ...messages].every((message) => NEVER_REACHED.test(message))
    ? 'check --team, and that the bot is up'
    : 'the bot was up, but failed or crashed: see the scorecard, and its own output';
}
