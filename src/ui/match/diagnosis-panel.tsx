import { diagnosisLines } from '../../match/causes.ts';
import { Heading } from '../components/heading.tsx';
import { lineRows } from '../components/layout.tsx';
import { useStore } from '../hooks/use-store.ts';
import { wrapPrintable } from '../utils/text-width.ts';
import type { MatchViewStore } from './match-view-store.ts';
import type { PanelProps, SidePanel } from './panel.ts';

/** With more rows than this, it shares the space with the panels below it. */
const KEPT_HEIGHT = 9;

/** The likely cause, and then the evidence. */
function selectDiagnosis({ match, isAtPresent }: MatchViewStore, width: number) {
  const { likelyCause, ...evidence } = (isAtPresent && match.result?.forfeit) || {};
  return {
    cause: likelyCause ? wrapPrintable(likelyCause, width) : [],
    evidence: diagnosisLines(evidence).flatMap((line) => wrapPrintable(line, width)),
  };
}

function DiagnosisPanel({ matchView, width, height }: PanelProps) {
  const { cause, evidence } = useStore(matchView, () => selectDiagnosis(matchView, width));
  const rows = [
    <Heading key="heading" title={cause.length > 0 ? 'Likely cause' : 'Diagnosis'} width={width} />,
    ...lineRows(cause, { hue: 'warn' }, 'cause'),
    ...lineRows(evidence, { hue: 'dim' }, 'evidence'),
  ];
  if (rows.length <= height) return rows;
  return [...rows.slice(0, height - 1), ...lineRows(['… L shows all'], { hue: 'accent' }, 'more')];
}

/** Why a bot forfeited. */
export const diagnosisPanel: SidePanel = {
  name: 'diagnosis',
  measure({ matchView }, width) {
    const { cause, evidence } = selectDiagnosis(matchView, width);
    const rows = cause.length + evidence.length;
    if (rows === 0) return undefined;
    return { least: 2, min: Math.min(1 + rows, KEPT_HEIGHT), max: 1 + rows };
  },
  Component: DiagnosisPanel,
};
