import { Box, type DOMElement } from 'ink';
import { type ReactElement, type ReactNode, useContext, useLayoutEffect, useRef } from 'react';
import type { MouseInput } from '../terminal/keys.ts';
import { type MouseArea, MouseContext } from './context.ts';

export function Touchable({
  onMouse,
  children,
}: Pick<MouseArea, 'onMouse'> & { children: ReactNode }): ReactElement {
  const box = useRef<DOMElement>(null);
  const areas = useContext(MouseContext);
  useLayoutEffect(() => {
    const area = { box, onMouse };
    areas.add(area);
    return () => void areas.delete(area);
  });
  return (
    <Box ref={box} flexDirection="column" flexShrink={0}>
      {children}
    </Box>
  );
}

/** Hands the input to each area that lies under it. */
export function dispatchMouse(areas: ReadonlySet<MouseArea>, input: MouseInput): void {
  for (const { box, onMouse } of [...areas]) {
    let { x, y } = input;
    for (let node = box.current ?? undefined; node; node = node.parentNode) {
      x -= node.yogaNode?.getComputedLeft() ?? 0;
      y -= node.yogaNode?.getComputedTop() ?? 0;
    }
    const { width = 0, height = 0 } = box.current?.yogaNode?.getComputedLayout() ?? {};
    if (x >= 0 && y >= 0 && x < width && y < height) onMouse({ ...input, x, y });
  }
}
