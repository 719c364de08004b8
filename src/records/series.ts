import type { GameId } from '../games/rules.ts';
import type { Match } from '../match/match.ts';
import { uniqueName } from './folders.ts';

/**
 * Gives the battles of one evaluation the same id. The protocol does not say which evaluation a battle is from, but
 * an Arena posts them all at once, so a series is the battles of a game that are open together.
 */
export class SeriesIds {
  private readonly latest = new Map<GameId, { readonly id: string; open: number }>();

  /** Undefined for a match that is no battle. */
  add(match: Match): string | undefined {
    if (!match.traits.isBattle) return undefined;
    const latest = this.latest.get(match.game);
    const series = latest?.open ? latest : { id: uniqueName(), open: 0 };
    this.latest.set(match.game, series);
    series.open++;
    match.subscribe(({ type }) => type === 'result' && series.open--);
    return series.id;
  }
}
