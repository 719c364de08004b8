import { Box, Text } from 'ink';
import type { ReactNode } from 'react';
import { useAppState, useLayout, useStore } from '../app/hooks.ts';
import { MIN_WINDOW, SIDE_MARGIN, TITLE_ROWS } from '../app/window-layout.ts';
import { Badge, Cell, Label, Row } from '../components/text.tsx';
import type { Size } from '../utils/geometry.ts';
import { formatClock } from '../utils/times.ts';
import { Footer } from './footer.tsx';
import { HelpPage, type HelpSection } from './help-page.tsx';

/** A narrower window needs the space of the app's name for the title. */
const BADGE_FROM_WIDTH = 64;

interface FrameProps {
  readonly title: ReactNode;
  /** Shown at the right end of the title bar. */
  readonly titleNote?: ReactNode;
  /** A `Footer`. By default it has no status of its own. */
  readonly footer?: ReactNode;
  readonly help: readonly HelpSection[];
  /** Whether the help should warn that play goes on behind it. */
  readonly isLive?: boolean;
  /** The body shows the person's clock, so the title bar need not. */
  readonly showsClock?: boolean;
  /** Gives the row of the title bar to the body. */
  readonly hidesTitle?: boolean;
  readonly children: ReactNode;
}

/**
 * What every screen has: a title bar, a body, a status line, a key bar and a help page. The body stays mounted
 * while it is hidden, so a game goes on behind the help and in a window that is too small.
 */
export function Frame(props: FrameProps) {
  const { title, titleNote, footer, help, isLive, showsClock, hidesTitle, children } = props;
  const { window, isTooSmall, body } = useLayout();
  const isHelpOpen = useStore(useAppState().screens, (screens) => screens.isHelpOpen);
  const helpNote = isLive && (
    <Label hue="warn" bold>
      Play goes on meanwhile
    </Label>
  );
  const note = isHelpOpen ? helpNote : titleNote;
  const hasBadge = window.width >= BADGE_FROM_WIDTH || !titleNote;
  return (
    <Box flexDirection="column" width={window.width} height={window.height} paddingX={SIDE_MARGIN}>
      {isTooSmall && <TooSmallNotice window={window} isLive={isLive} />}
      {!isTooSmall && (isHelpOpen || !hidesTitle) && (
        <Row gap={1}>
          <Cell width="rest">
            {hasBadge && <Badge hue="accent">tableflip</Badge>}
            {hasBadge && ' '}
            {isHelpOpen ? 'Help' : title}
          </Cell>
          {(isHelpOpen || !showsClock) && <PersonClock />}
          {note && <Cell>{note}</Cell>}
        </Row>
      )}
      <Box
        display={isTooSmall ? 'none' : 'flex'}
        flexGrow={1}
        flexBasis={0}
        overflowY="hidden"
        alignItems="flex-start"
      >
        <Box
          display={isHelpOpen ? 'none' : 'flex'}
          flexShrink={0}
          width={body.width}
          height={body.height + (hidesTitle ? TITLE_ROWS : 0)}
        >
          {children}
        </Box>
        {isHelpOpen && <HelpPage sections={help} size={body} />}
      </Box>
      {footer ?? <Footer />}
    </Box>
  );
}

function TooSmallNotice({ window, isLive }: { window: Size; isLive?: boolean }) {
  const sizeText = ({ width, height }: Size) => `${width}x${height}`;
  return (
    <Box flexShrink={0} flexDirection="column" marginBottom={1}>
      <PersonClock />
      <Text>
        {`The window is too small: tableflip needs ${sizeText(MIN_WINDOW)}, and it is ${sizeText(window)}.`}
        {isLive && ' The game goes on.'}
      </Text>
    </Box>
  );
}

/** The person's clock, while it runs. It is in the title bar wherever a page or the help would hide it. */
function PersonClock() {
  const clock = useStore(
    useAppState().turnMonitor,
    ({ clock }) => clock && { text: formatClock(clock.leftMs), isLow: clock.isLow },
  );
  return (
    clock && (
      <Cell hue={clock.isLow ? 'bad' : 'warn'} bold inverse={clock.isLow}>
        {` Your time ${clock.text}${clock.isLow ? '!' : ''} `}
      </Cell>
    )
  );
}
