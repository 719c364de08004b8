import { watchFeed } from '../net/feed/watch.ts';
import type { SessionPlan } from './plan.ts';

/** Spectate a server that runs elsewhere. */
export function watchPlan(url: string): SessionPlan {
  return {
    title: `Watching ${url}`,
    layout: 'many',
    record: false,
    open: (session) => watchFeed(session, url),
  };
}
