import { Box } from 'ink';
import { useAppState } from '../../hooks/use-app-state.ts';
import { useKeys } from '../../hooks/use-keys.ts';
import { useScroll } from '../../hooks/use-scroll.ts';
import { useStore } from '../../hooks/use-store.ts';
import { clickedKey, type KeyHint } from '../../stores/key-registry.ts';
import type { Size } from '../../utils/geometry.ts';
import { listKeys } from '../../utils/key-bindings.ts';
import { wrap } from '../../utils/text-width.ts';
import { Heading } from '../heading.tsx';
import { Cell, lineRows, Row } from '../layout.tsx';
import { MouseArea } from '../mouse-area.tsx';

const KEYS_WIDTH = 30;
const MAX_KEYS_WIDTH = 40;
const KEY_NAME_WIDTH = 10;
const TEXT_WIDTH = { min: 40, max: 90 };
const GAP = 3;
/** From this height, paragraphs have a blank row between them. */
const SPACED_FROM_HEIGHT = 30;

const GLOBAL_HINTS: readonly KeyHint[] = [
  { keysText: 'Esc', label: 'cancel, or go back', key: 'escape' },
  { keysText: 'q', label: 'quit', key: 'q' },
];

export interface HelpSection {
  readonly heading: string;
  readonly paragraphs: readonly string[];
}

/** What a screen has to explain, beside all of its keys. In a narrow window, it is under them. */
export function HelpPage({ sections, size }: { sections: readonly HelpSection[]; size: Size }) {
  const { keys, screens } = useAppState();
  const hints = useStore(keys, (registry) => registry.helpHints);
  const press = (key: string | undefined) => {
    if (!key) return;
    screens.setHelpOpen(false);
    keys.runScreenBinding(key);
  };
  const spaceForText = size.width - KEYS_WIDTH - GAP;
  const isOneColumn = spaceForText < TEXT_WIDTH.min;
  const textWidth = isOneColumn ? size.width : Math.min(TEXT_WIDTH.max, spaceForText);
  const keysWidth = isOneColumn ? size.width : Math.min(MAX_KEYS_WIDTH, size.width - textWidth - GAP);
  const isSpaced = size.height >= SPACED_FROM_HEIGHT;
  const textRows = sections.flatMap(({ heading, paragraphs }) => [
    <Row key={`above ${heading}`} />,
    <Heading key={heading} title={heading} width={textWidth} />,
    ...lineRows(
      paragraphs.flatMap((paragraph, index) => [
        ...(index > 0 && isSpaced ? [''] : []),
        ...wrap(paragraph, textWidth),
      ]),
      {},
      heading,
    ),
  ]);
  const keyRows = [
    <Row key="above" />,
    <Heading key="heading" title="Keys" width={keysWidth} />,
    ...[...hints, ...GLOBAL_HINTS].map((hint) => (
      <HintRow
        key={`${hint.keysText} ${hint.label}`}
        hint={hint}
        onClick={(x) => press(clickedKey(hint, x))}
      />
    )),
  ];

  const [left, right] = isOneColumn ? [[...keyRows.slice(1), ...textRows], []] : [textRows, keyRows];
  const { top, scrollBy } = useScroll(Math.max(left.length, right.length), size.height);
  useKeys('help', [
    { keys: ['escape', '?', 'q', 'enter'], label: 'close', run: () => screens.setHelpOpen(false) },
    listKeys('scroll', scrollBy),
  ]);
  return (
    <MouseArea {...size} flexDirection="row" justifyContent="center" columnGap={GAP} onScroll={scrollBy}>
      <Box width={textWidth} flexDirection="column">
        {left.slice(top, top + size.height)}
      </Box>
      {!isOneColumn && (
        <Box width={keysWidth} flexDirection="column">
          {right.slice(top, top + size.height)}
        </Box>
      )}
    </MouseArea>
  );
}

function HintRow({ hint, onClick }: { hint: KeyHint; onClick(x: number): void }) {
  return (
    <MouseArea flexDirection="row" height={1} onClick={({ x }) => onClick(x)}>
      <Cell width={KEY_NAME_WIDTH} hue="accent" bold>
        {hint.keysText}
      </Cell>
      <Cell width="rest">{hint.label}</Cell>
    </MouseArea>
  );
}
