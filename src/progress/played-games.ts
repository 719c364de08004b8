// The games that the person has played against the computer, read from the records.

import { plural } from '../common/text.ts';
import { type RatingScale, scaleOf, strengthOfRating } from '../engines/level-ratings.ts';
import { FULL_STRENGTH } from '../engines/levels.ts';
import { isUsualStart, startOf } from '../games/games.ts';
import type { Seat } from '../games/rules.ts';
import type { LocalSetup } from '../match/match.ts';
import { listOwnRecords } from '../records/record-store.ts';
import type { RatedResult } from './rating.ts';
import { RecordSkimmer, type SkimmedRecord } from './skim.ts';

/** A finished game against the computer. */
export interface PlayedGame extends RatedResult {
  readonly id: string;
  readonly path: string;
  readonly seat: Seat;
  readonly scale: RatingScale;
  /** It was played from the start, and without help. */
  readonly isRated: boolean;
}

interface PlayedGames {
  /** The oldest first. */
  readonly games: readonly PlayedGame[];
  /** One sentence about all records that could not be read. */
  readonly warning?: string;
}

function opponentStrength({ vs, level = FULL_STRENGTH, strength }: LocalSetup, scale: RatingScale): number {
  if (vs === 'engine') return strength ?? level;
  return vs === 'advanced' ? strengthOfRating(scale, scale.advanced) : 0;
}

/** Judges which games are rated. It must be given them in the order of play. */
class RatingRules {
  /** The unfinished games that would be rated. Only the first game that goes on from one can be. */
  private readonly continuable = new Set<string>();
  private readonly openings = new Set<string>();

  isRated({ header, id, result, opening, hasOtherMover }: SkimmedRecord): boolean {
    const { local, from, help } = header;
    const isRepeated = opening !== undefined && this.openings.has(opening);
    if (opening) this.openings.add(opening);
    if (!local) return false;
    // Releases up to 0.2.0 did not mark a game that was played on from another, but never gave it a level.
    const playsOn = local.playsOn ?? (local.vs === 'engine' && !local.level && isRepeated);
    const isUsual = !playsOn && (!from || isUsualStart(startOf(header)));
    const isFromStart = local.continues ? this.continuable.delete(local.continues) : isUsual;
    const isRated = isFromStart && !help && !hasOtherMover;
    if (isRated && !result) this.continuable.add(id);
    return isRated;
  }
}

export function readPlayedGames(): PlayedGames {
  const paths = listOwnRecords();
  if (!paths.ok) return { games: [], warning: paths.reason };
  const games: PlayedGame[] = [];
  const problems: string[] = [];
  const skimmer = new RecordSkimmer();
  const rules = new RatingRules();
  for (const path of paths.value.reverse()) {
    const skimmed = skimmer.read(path);
    if (!skimmed.ok) {
      problems.push(`${path} (${skimmed.reason})`);
      continue;
    }
    const isRated = rules.isRated(skimmed.value);
    const { id, header, result } = skimmed.value;
    const { local } = header;
    const scale = scaleOf(header);
    if (!local || local.vs === 'human' || !scale || !result?.winner) continue;
    const { seat } = local;
    const score = result.winner === 'draw' ? 0.5 : Number(result.winner === seat);
    games.push({ id, path, seat, scale, isRated, score, strength: opponentStrength(local, scale) });
  }
  const which = problems.length > 1 ? ', such as' : ':';
  const warning =
    problems[0] && `left out ${plural(problems.length, 'damaged record')}${which} ${problems[0]}`;
  return { games, warning };
}
