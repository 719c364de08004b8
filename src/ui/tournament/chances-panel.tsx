import { printable } from '../../common/text.ts';
import { winningChance } from '../../review/position-value.ts';
import { useStore } from '../app/hooks.ts';
import type { GraphPoint } from '../components/outlook-chart.tsx';
import { OutlookChart } from '../components/outlook-chart.tsx';
import { Heading, Lines } from '../components/text.tsx';
import type { PanelProps, SidePanel } from '../match/panel.ts';
import type { MatchProps } from '../session/session-view-store.ts';
import { range } from '../utils/lists.ts';
import { truncate, wrapPrintable } from '../utils/text-width.ts';

const TITLE = 'Chances';
/** The graph has space for a multiple of this many plies, so its scale says nothing of the game's length. */
const SCALE_PLIES = 30;
/** Below this lead in outlook, neither player is named. */
const LEVEL = 0.1;

function selectChances({ view, matchView: { match, ply } }: MatchProps) {
  const { commentary } = view.selector;
  const points = range(SCALE_PLIES * Math.ceil((ply + 1) / SCALE_PLIES)).map((index): GraphPoint => {
    if (index > ply) return {};
    const isBlunder = commentary.slipAt(match, index)?.kind === 'blunder';
    return { outlook: commentary.outlookAt(match, index), slip: isBlunder ? 'blunder' : undefined };
  });
  return { points, ply, failure: commentary.failureOf(match) };
}

function leaderText({ match }: MatchProps['matchView'], outlook: number, width: number): string {
  if (Math.abs(outlook) < LEVEL) return 'level';
  const chance = `${Math.round(winningChance(Math.abs(outlook)))}%`;
  const name = printable(match.players[outlook > 0 ? 'first' : 'second']);
  const space = width - `${TITLE}   ${chance}`.length;
  return space < 3 ? chance : `${truncate(name, space)} ${chance}`;
}

function ChancesPanel({ width, height, ...stores }: PanelProps) {
  const { view, matchView } = stores;
  const { points, ply, failure } = useStore(view, () => selectChances(stores));
  const outlook = points[ply]?.outlook;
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
  name: 'chances',
  measure: ({ view }, _width, isRoomy) =>
    view.selector.isPlayedBack ? { min: 4, max: isRoomy ? 10 : 6 } : undefined,
  Component: ChancesPanel,
};
