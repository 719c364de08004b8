import { capitalise } from '../../common/text.ts';
import { diagnosisLines } from '../../match/causes.ts';
import { cheatText, endingOf, endingText, helpText, scoreText, withMatch } from '../../match/ending.ts';
import { useStore, useTheme } from '../app/hooks.ts';
import { flipText } from '../boards/table-flip.ts';
import { Heading, type LabelProps, Lines, lineRows } from '../components/text.tsx';
import type { MatchProps } from '../session/session-view-store.ts';
import { OUTCOME_HUES } from '../theme/palettes.ts';
import { centred, wrapPrintable } from '../utils/text-width.ts';
import type { MatchViewStore } from './match-view-store.ts';
import { exactly, type PanelProps, type SidePanel } from './panel.ts';

/** With more rows than this, it shares the space with the panels below it. */
const KEPT_RESULT_HEIGHT = 8;

interface Paragraph {
  readonly name: string;
  readonly lines: readonly string[];
  readonly style: LabelProps;
}

/** Who cheated, or how the match ended, the most important first. */
function selectParagraphs({ matchView }: MatchProps, width: number): Paragraph[] {
  const { match, session } = matchView;
  const paragraph = (name: string, text: string | undefined, style: LabelProps = {}): Paragraph => ({
    name,
    style,
    lines: text ? wrapPrintable(`${capitalise(text)}.`, width) : [],
  });
  const ending = endingOf(matchView.match);
  if (!ending) {
    const { cheat, players } = match;
    const text = cheat && `${players[cheat.seat]} cheated, so moves are held: ${cheatText(cheat)}`;
    return [paragraph('cheat', text, { bold: true })];
  }
  const style = { hue: OUTCOME_HUES[ending.outcome], bold: true, inverse: true };
  // The last notice of a battle with points only gives them again, in the contest's terms.
  const notice = session.layout === 'single' && !match.points ? session.notices.items.at(-1) : undefined;
  const help = match.result && helpText(match.result, match.players);
  return [
    {
      name: 'headline',
      style,
      lines: wrapPrintable(ending.headline, width).map((line) => centred(line, width)),
    },
    paragraph('why', ending.why, { bold: true }),
    paragraph('points', ending.points),
    paragraph('cheat', ending.cheat),
    paragraph('help', help && `in this game, ${help}`),
    paragraph('notice', notice),
  ];
}

function ResultPanel({ width, height, ...stores }: PanelProps) {
  const theme = useTheme();
  const { paragraphs, result } = useStore(stores.view, () => ({
    paragraphs: selectParagraphs(stores, width),
    result: stores.matchView.match.result,
  }));
  return [
    ...(result ? [] : [<Heading key="heading" title="Cheat" width={width} />]),
    ...paragraphs.flatMap(({ name, lines, style }) => lineRows(lines, style, name)),
    ...lineRows(result?.flippedBy ? [flipText(theme)] : [], { hue: 'warn', bold: true }, 'flip'),
  ].slice(0, height);
}

export const resultPanel: SidePanel = {
  name: 'result',
  measure(stores, width) {
    const { match, isAtPresent } = stores.matchView;
    if (!isAtPresent || !(match.result || match.cheat)) return undefined;
    const lines = selectParagraphs(stores, width).flatMap(({ lines }) => lines);
    const rows = lines.length + (!match.result || match.result.flippedBy ? 1 : 0);
    return { min: Math.min(rows, KEPT_RESULT_HEIGHT), max: rows };
  },
  Component: ResultPanel,
};

/** With more rows than this, it shares the space with the panels below it. */
const KEPT_DIAGNOSIS_HEIGHT = 9;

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
    return { least: 2, min: Math.min(1 + rows, KEPT_DIAGNOSIS_HEIGHT), max: 1 + rows };
  },
  Component: DiagnosisPanel,
};

function selectLines({ view, matchView: { match } }: MatchProps, width: number): string[] {
  const { earlierScore } = view.options;
  const { cutShort } = view.ending;
  if (cutShort?.next === match && !match.result)
    return wrapPrintable(`Last game: ${endingText(cutShort.ending)}`, width);
  // A battle learns its players' names only as it begins.
  if (!earlierScore || match.status === 'waiting') return [];
  return wrapPrintable(`Score: ${scoreText(withMatch(earlierScore, match))}`, width);
}

function ScorePanel(props: PanelProps) {
  return <Lines lines={useStore(props.view, () => selectLines(props, props.width))} hue="accent" bold />;
}

/** The score of a series of rematches, or else how the last game ended, if its ending could not stay on screen. */
export const scorePanel: SidePanel = {
  name: 'score',
  measure(stores, width) {
    const { length } = selectLines(stores, width);
    return length > 0 ? exactly(length) : undefined;
  },
  Component: ScorePanel,
};
