import { Box } from 'ink';
import { useMemo } from 'react';
import { encode } from 'uqr';
import { ownCommand } from '../../common/system.ts';
import { capitalise } from '../../common/text.ts';
import { reachText } from '../../session/stores.ts';
import { useLayout, useStore, useTheme } from '../app/hooks.ts';
import { Canvas } from '../boards/canvas.ts';
import { CanvasView } from '../components/board.tsx';
import { heightOf, Paragraphs, type StyledText } from '../components/text.tsx';
import type { SessionProps } from '../session/session-view-store.ts';
import type { Theme } from '../theme/theme.ts';
import type { Size } from '../utils/geometry.ts';

const MARGINS = [4, 3, 2, 1];
const GAP = 3;
const TEXT_WIDTH = { min: 30, max: 60 };
const BLACK = '#000000';
const WHITE = '#ffffff';

/**
 * A QR code with the widest margin that fits, if any does. It is dark on light in either theme, since not every
 * camera reads the reverse. A cell holds two modules, one above the other. In ASCII, two cells hold one.
 */
export function drawQrCode(text: string, theme: Theme, space: Size): Canvas | undefined {
  const { data, size } = encode(text, { border: 0 });
  const sizeWith = (margin: number): Size => {
    const side = size + 2 * margin;
    return theme.ascii ? { width: 2 * side, height: side } : { width: side, height: Math.ceil(side / 2) };
  };
  const margin = MARGINS.find(
    (each) => sizeWith(each).width <= space.width && sizeWith(each).height <= space.height,
  );
  if (margin === undefined) return undefined;
  const canvas = new Canvas(sizeWith(margin));
  const isDark = (x: number, y: number) => data[y - margin]?.[x - margin] ?? false;
  // Without colours, the terminal's own ink is the dark or the light.
  const isInked = (x: number, y: number) => isDark(x, y) === (theme.isRich || theme.isLight);
  const ink = theme.isRich ? ({ fg: BLACK, bg: WHITE } as const) : undefined;
  for (let y = 0; y < canvas.height; y++)
    for (let x = 0; x < canvas.width; x++) {
      const cell = { x, y, width: 1, height: 1 };
      const [upper, lower] = theme.ascii
        ? [isInked(x >> 1, y), isInked(x >> 1, y)]
        : [isInked(x, 2 * y), isInked(x, 2 * y + 1)];
      if (upper !== lower) canvas.write(x, y, upper ? '▀' : '▄', ink);
      else if (ink) canvas.fill(cell, upper ? BLACK : WHITE);
      else if (upper) canvas.fill(cell, undefined, { inverse: true });
    }
  return canvas;
}

/** The invite, until the friend comes. The link has a line to itself, so that it can be copied whole. */
export function InvitePage({ view }: SessionProps) {
  const theme = useTheme();
  const { body } = useLayout();
  const { address, notice } = useStore(view, ({ session }) => ({
    address: session.status.address,
    notice: session.notices.items.at(-1),
  }));
  const { invite = '', watch, isLocal } = address ?? {};
  const width = body.width - 2;
  const link: StyledText[] = [{ text: invite, hue: 'accent', bold: true, isCentred: true }];
  const linkRows = heightOf(link, width);
  const height = body.height - linkRows;
  const code = useMemo(
    () => drawQrCode(invite, theme, { width: width - GAP - TEXT_WIDTH.min, height }),
    [invite, theme, width, height],
  );
  const textWidth = Math.min(TEXT_WIDTH.max, code ? width - GAP - code.width : width);
  const canOpen = view.session.actions.items.some(({ name }) => name === 'open');
  const paragraphs: StyledText[] = [
    { text: 'Send your friend the link above.', bold: true },
    { text: `It opens in any browser, or with ${ownCommand()} join.` },
    {
      text: reachText(isLocal) + (canOpen ? ' Press o to let other machines in.' : ''),
      hue: isLocal ? 'warn' : 'good',
    },
    ...(notice ? [{ text: capitalise(notice), hue: 'warn' } as const] : []),
    { text: 'If the mouse does not select it, hold Shift.', hue: 'dim' },
    { text: `Others can watch at ${watch}`, hue: 'dim' },
    ...(code ? [] : [{ text: 'A larger window shows a QR code.', hue: 'dim' } as const]),
  ];
  const isRoomy = heightOf(paragraphs, textWidth) + paragraphs.length <= height;
  const gap = height > (code?.height ?? height) ? 1 : 0;
  return (
    <Box flexGrow={1} flexDirection="column" alignItems="center" justifyContent="center" rowGap={gap}>
      <Box width={width} flexDirection="column">
        <Paragraphs items={link} width={width} height={linkRows} />
      </Box>
      <Box columnGap={GAP} alignItems="center">
        {code && <CanvasView canvas={code} />}
        <Box width={textWidth} flexDirection="column">
          <Paragraphs
            items={isRoomy ? paragraphs.flatMap((each) => [{ text: ' ' }, each]) : paragraphs}
            width={textWidth}
            height={height - gap}
          />
        </Box>
      </Box>
    </Box>
  );
}
