import { capitalise } from '../../common/text.ts';
import { cheatText, helpText } from '../../match/ending.ts';
import { flipText } from '../boards/table-flip.ts';
import { Heading } from '../components/heading.tsx';
import type { LabelProps } from '../components/label.tsx';
import { lineRows } from '../components/layout.tsx';
import { useStore } from '../hooks/use-store.ts';
import type { MatchProps } from '../session/props.ts';
import { OUTCOME_HUES } from '../theme/outcome-hues.ts';
import { useTheme } from '../theme/use-theme.ts';
import { centred, wrapPrintable } from '../utils/text-width.ts';
import type { PanelProps, SidePanel } from './panel.ts';
import { shownEnding } from './shown-ending.ts';

/** With more rows than this, it shares the space with the panels below it. */
const KEPT_HEIGHT = 8;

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
  const ending = shownEnding(matchView);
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
    return { min: Math.min(rows, KEPT_HEIGHT), max: rows };
  },
  Component: ResultPanel,
};
