import { useEffect } from 'react';
import { plural, printable } from '../../common/text.ts';
import { winningChance } from '../../review/evaluate.ts';
import { useStore } from '../app/hooks.ts';
import type { StatusMessage } from '../app/messages.ts';
import { OutlookChart } from '../components/outlook-chart.tsx';
import { Heading, Lines } from '../components/text.tsx';
import type { MatchViewStore } from '../match/match-view-store.ts';
import type { PanelProps, SidePanel } from '../match/panel.tsx';
import type { MatchSelector } from '../session/match-selector.ts';
import type { SessionViewStore } from '../session/session-view-store.ts';
import { range } from '../utils/lists.ts';
import { truncate, wrapPrintable } from '../utils/text-width.ts';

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
    text: `Move ${ply}${timeline.isPlaying ? `, at ${plural(timeline.movesPerSecond, 'move')}/s` : ', paused'}.`,
  };
}

/** Keeps the spectator's evaluations coming while the component is mounted. */
export function useCommentary({ selector }: SessionViewStore): void {
  useEffect(() => selector.startCommentary(), [selector]);
}

const TITLE = 'Chances';
/** The graph has space for a multiple of this many plies, so its scale says nothing of the game's length. */
const SCALE_PLIES = 30;
/** Below this lead in outlook, neither player is named. */
const LEVEL = 0.1;

function selectChances({ selector }: SessionViewStore) {
  const { points: known, failure } = selector.chances;
  const points = range(SCALE_PLIES * Math.ceil(known.length / SCALE_PLIES)).map((ply) => known[ply]);
  return { points, ply: known.length - 1, failure };
}

function leaderText({ match }: MatchViewStore, outlook: number, width: number): string {
  if (Math.abs(outlook) < LEVEL) return 'even';
  const chance = `${Math.round(winningChance(Math.abs(outlook)))}%`;
  const name = printable(match.players[outlook > 0 ? 'first' : 'second']);
  const space = width - `${TITLE}   ${chance}`.length;
  return space < 3 ? chance : `${truncate(name, space)} ${chance}`;
}

function ChancesPanel({ view, matchView, width, height }: PanelProps) {
  const { points, ply, failure } = useStore(view, selectChances);
  const outlook = points[ply];
  const note = failure || outlook === undefined ? undefined : leaderText(matchView, outlook, width);
  return (
    <>
      <Heading title={TITLE} note={note} width={width} />
      {failure ? (
        <Lines hue="bad" lines={wrapPrintable(failure, width).slice(0, height - 1)} />
      ) : (
        <OutlookChart
          points={points}
          ply={ply}
          sides={matchView.sides}
          width={width}
          height={height - 1}
          onSelect={(selected) => matchView.timeline.seek(Math.min(selected, ply))}
        />
      )}
    </>
  );
}

/** Who has been ahead so far, for a spectator of a tournament game. */
export const chancesPanel: SidePanel = {
  measure: ({ view }, _width, isRoomy) =>
    view.selector.isPlayedBack ? { min: 4, max: isRoomy ? 10 : 6 } : undefined,
  Component: ChancesPanel,
};
