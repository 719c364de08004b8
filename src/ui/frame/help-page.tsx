import { Box } from 'ink';
import type { GameId } from '../../games/rules.ts';
import { useAppState, useKeys } from '../app/hooks.ts';
import { VIEWS } from '../boards/views.ts';
import { SampleBoard } from '../components/board.tsx';
import { MouseArea } from '../components/mouse-area.tsx';
import { Cell, Heading, lineRows, Row } from '../components/text.tsx';
import { useScroll } from '../components/text-page.tsx';
import { clickedKey, type KeyHint } from '../input/key-map.ts';
import type { Size } from '../utils/geometry.ts';
import { wrap } from '../utils/text-width.ts';

const KEYS_WIDTH = 30;
const MAX_KEYS_WIDTH = 60;
const KEY_NAME_WIDTH = 10;
const TEXT_WIDTH = { min: 40, max: 68 };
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
  /** Rows that are shown as they are, before the last paragraph. */
  readonly picture?: readonly string[];
  /** The game that it explains. A large window shows a position of it. */
  readonly game?: GameId;
}

/** The largest of these spaces that the game's board fits in. */
function spaceForBoard(game: GameId, spaces: readonly Size[]): Size | undefined {
  const areaIn = (space: Size) => {
    const { width, height } = VIEWS[game].measure(space);
    return width <= space.width && height <= space.height ? width * height : 0;
  };
  return spaces.filter(areaIn).sort((a, b) => areaIn(b) - areaIn(a))[0];
}

/** What a screen has to explain, beside all of its keys. In a narrow window, it is under them. */
export function HelpPage({ sections, size }: { sections: readonly HelpSection[]; size: Size }) {
  const { keys, screens } = useAppState();
  const hints = useKeys('help');
  const press = (key: string | undefined) => {
    if (!key) return;
    screens.setHelpOpen(false);
    keys.runBinding(key);
  };
  const spaceForText = size.width - KEYS_WIDTH - GAP;
  const isOneColumn = spaceForText < TEXT_WIDTH.min;
  const textWidth = isOneColumn ? size.width : Math.min(TEXT_WIDTH.max, spaceForText);
  const keysWidth = isOneColumn ? size.width : Math.min(MAX_KEYS_WIDTH, size.width - textWidth - GAP);
  const isSpaced = size.height >= SPACED_FROM_HEIGHT;
  const textRows = sections.flatMap(({ heading, paragraphs, picture }) => [
    <Row key={`above ${heading}`} />,
    <Heading key={heading} title={heading} width={textWidth} />,
    ...lineRows(
      paragraphs.flatMap((paragraph, index) => [
        ...(picture && index === paragraphs.length - 1 ? ['', ...picture, ...(isSpaced ? [] : [''])] : []),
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
  const rowCount = Math.max(left.length, right.length);
  const top = useScroll(screens.helpScroll, rowCount - size.height);
  const game = sections.find((section) => section.game)?.game;
  const underKeys = { width: keysWidth, height: isOneColumn ? 0 : size.height - right.length - 2 };
  const underAll = { width: size.width, height: size.height - rowCount - 2 };
  const boardSpace = game && spaceForBoard(game, [underKeys, underAll]);
  const board = game && boardSpace && (
    <Box marginTop={1} flexDirection="column" flexShrink={0}>
      <Heading title="An example" width={boardSpace.width} />
      <SampleBoard game={game} {...boardSpace} />
    </Box>
  );
  return (
    <MouseArea
      {...size}
      justifyContent={isSpaced ? 'center' : undefined}
      onScroll={(rows) => screens.helpScroll.by(rows)}
    >
      <Box flexShrink={0} justifyContent="center" columnGap={GAP}>
        <Box width={textWidth} flexDirection="column">
          {left.slice(top, top + size.height)}
        </Box>
        {!isOneColumn && (
          <Box width={keysWidth} flexDirection="column">
            {right.slice(top, top + size.height)}
            {boardSpace === underKeys && board}
          </Box>
        )}
      </Box>
      {boardSpace === underAll && board}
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
