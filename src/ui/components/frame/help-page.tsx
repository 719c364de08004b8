import { Box } from 'ink';
import { useAppState } from '../../hooks/use-app-state.ts';
import { useKeys } from '../../hooks/use-keys.ts';
import { useScroll } from '../../hooks/use-scroll.ts';
import { useStore } from '../../hooks/use-store.ts';
import type { KeyHint } from '../../stores/key-registry.ts';
import type { Size } from '../../utils/geometry.ts';
import { listKeys } from '../../utils/key-bindings.ts';
import { wrap } from '../../utils/text-width.ts';
import { Heading } from '../heading.tsx';
import { Cell, lineRows, Row } from '../layout.tsx';
import { MouseArea } from '../mouse-area.tsx';

const KEYS_WIDTH = 30;
const KEY_NAME_WIDTH = 10;
const MAX_TEXT_WIDTH = 72;
const GAP = 3;

const GLOBAL_HINTS: readonly KeyHint[] = [
  { keysText: 'Esc', label: 'cancel, or go back' },
  { keysText: 'q', label: 'quit' },
];

export interface HelpSection {
  readonly heading: string;
  readonly paragraphs: readonly string[];
}

/** What a screen has to explain, beside all of its keys. */
export function HelpPage({ sections, size }: { sections: readonly HelpSection[]; size: Size }) {
  const { keys, screens } = useAppState();
  const hints = useStore(keys, (registry) => registry.helpHints);
  const textWidth = Math.min(MAX_TEXT_WIDTH, size.width - KEYS_WIDTH - GAP);
  const textRows = sections.flatMap(({ heading, paragraphs }) => [
    <Row key={`above ${heading}`} />,
    <Heading key={heading} title={heading} width={textWidth} />,
    ...lineRows(
      paragraphs.flatMap((paragraph) => wrap(paragraph, textWidth)),
      {},
      heading,
    ),
  ]);
  const keyRows = [
    <Row key="above" />,
    <Heading key="heading" title="Keys" width={KEYS_WIDTH} />,
    ...[...hints, ...GLOBAL_HINTS].map((hint) => (
      <HintRow key={`${hint.keysText} ${hint.label}`} hint={hint} />
    )),
  ];

  const { top, scrollBy } = useScroll(Math.max(textRows.length, keyRows.length), size.height);
  useKeys('help', [
    { keys: ['escape', '?', 'q', 'enter'], label: 'close', run: () => screens.setHelpOpen(false) },
    listKeys('scroll', scrollBy),
  ]);
  return (
    <MouseArea {...size} flexDirection="row" justifyContent="center" columnGap={GAP} onScroll={scrollBy}>
      <Box width={textWidth} flexDirection="column">
        {textRows.slice(top, top + size.height)}
      </Box>
      <Box width={KEYS_WIDTH} flexDirection="column">
        {keyRows.slice(top, top + size.height)}
      </Box>
    </MouseArea>
  );
}

function HintRow({ hint }: { hint: KeyHint }) {
  return (
    <Row>
      <Cell width={KEY_NAME_WIDTH} hue="accent" bold>
        {hint.keysText}
      </Cell>
      <Cell width="rest">{hint.label}</Cell>
    </Row>
  );
}
