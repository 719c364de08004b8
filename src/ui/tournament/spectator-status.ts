import type { StatusMessage } from '../app/messages.ts';
import type { MatchViewStore } from '../match/match-view-store.ts';
import type { MatchSelector } from '../session/match-selector.ts';

const CAPTIONS = {
  blunder: { prefix: 'Blunder: ', tone: 'bad' },
  'missed-win': { prefix: 'Missed win: ', tone: 'warn' },
  threat: { prefix: 'Watch out: ', tone: 'warn' },
} as const;

/** The caption of a tournament game, or else how far its playback is. It never tells the game's length. */
export function spectatorStatus(
  selector: MatchSelector,
  matchView: MatchViewStore,
): StatusMessage | undefined {
  const { match, ply, timeline, isAtPresent } = matchView;
  if (!selector.isPlayedBack || (isAtPresent && match.result)) return undefined;
  const { caption } = selector;
  if (caption)
    return { text: CAPTIONS[caption.kind].prefix + caption.text, tone: CAPTIONS[caption.kind].tone };
  if (timeline.ply === undefined) return undefined;
  return {
    text: `Move ${ply}${timeline.isPlaying ? `, at ${timeline.movesPerSecond} moves/s` : ', paused'}.`,
  };
}
