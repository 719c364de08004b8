import { Box } from 'ink';
import type { ReactNode } from 'react';
import { useLayout } from '../hooks/use-layout.ts';
import type { Size } from '../utils/geometry.ts';

const MAX_WIDTH = 140;

/** The size of a page of text. Unless it is wide, it is narrower than a large window, to stay readable. */
export function useTextPageSize(isWide = false): Size {
  const { width, height } = useLayout().body;
  return { width: isWide ? width : Math.min(width, MAX_WIDTH), height: height - 1 };
}

/** A column in the middle of the body, under a blank line. */
export function TextPage({ size, children }: { size: Size; children: ReactNode }) {
  return (
    <Box flexGrow={1} justifyContent="center" paddingTop={1}>
      <Box {...size} flexDirection="column">
        {children}
      </Box>
    </Box>
  );
}
