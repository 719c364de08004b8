import { basisText, countText, valueText } from '../../engines/describe.ts';
import { seatAtPly } from '../../games/rules.ts';
import { Heading } from '../components/heading.tsx';
import { Label } from '../components/label.tsx';
import { Lines } from '../components/layout.tsx';
import { useStore } from '../hooks/use-store.ts';
import { wrapPrintable } from '../utils/text-width.ts';
import { BalanceBar, EngineLines } from './engine-lines.tsx';
import type { MatchViewStore } from './match-view-store.ts';
import { exactly, type PanelProps, type SidePanel } from './panel.ts';

const LINES_SHOWN = 3;
const SPEED_FROM_WIDTH = 42;

function selectSearch({ analysis: shown }: MatchViewStore) {
  if (!shown) return undefined;
  const { analysis, ms, ply } = shown;
  const { outlook } = analysis.lines[0];
  return {
    basis: basisText(analysis),
    speed: ms && !analysis.exact ? ` · ${countText((analysis.nodes / ms) * 1000)}/s` : '',
    outlook: seatAtPly(ply) === 'first' ? outlook : -outlook,
    lines: analysis.lines.slice(0, LINES_SHOWN).map((line) => ({
      move: line.move,
      value: valueText(line),
      continuation: line.moves.slice(1).join(' '),
    })),
  };
}

function EnginePanel({ matchView, width }: PanelProps) {
  const search = useStore(matchView, selectSearch);
  const isWaiting = useStore(
    matchView,
    ({ activeSeat, position }) => activeSeat && activeSeat.seat !== position.turn,
  );
  const failure = useStore(matchView, ({ engineFailure }) => engineFailure);
  if (failure) {
    return (
      <>
        <Heading title="Engine" width={width} />
        <Lines hue="bad" lines={wrapPrintable(failure, width).slice(0, 1 + LINES_SHOWN)} />
      </>
    );
  }
  const note = search && search.basis + (width >= SPEED_FROM_WIDTH ? search.speed : '');
  return (
    <>
      <Heading title="Engine" note={note} width={width} />
      {search ? (
        <>
          <BalanceBar outlook={search.outlook} sides={matchView.sides} width={width} />
          <EngineLines lines={search.lines} />
        </>
      ) : (
        <Label hue="dim">{isWaiting ? 'waiting for your turn' : 'thinking…'}</Label>
      )}
    </>
  );
}

export const enginePanel: SidePanel = {
  name: 'engine',
  // The height is fixed, so that the panels below stay put when a new search starts.
  measure: ({ matchView }) =>
    matchView.showsEngine && !matchView.position.outcome ? exactly(2 + LINES_SHOWN) : undefined,
  Component: EnginePanel,
};
