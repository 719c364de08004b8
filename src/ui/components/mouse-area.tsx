import { Box, type BoxProps, type DOMElement } from 'ink';
import { type ReactNode, useLayoutEffect, useRef } from 'react';
import { useAppState } from '../app/hooks.ts';
import type { Point } from '../utils/geometry.ts';

interface MouseAreaProps extends BoxProps {
  readonly children?: ReactNode;
  /** The point is counted from the area's top left corner. */
  onClick?(point: Point): void;
  onHover?(point: Point): void;
  onLeave?(): void;
  /** `rows` is -1 for up, and 1 for down. */
  onScroll?(rows: number): void;
}

/** A `Box` that responds to the mouse. By default it stacks its children, and does not shrink. */
export function MouseArea({ onClick, onHover, onLeave, onScroll, ...boxProps }: MouseAreaProps) {
  const { mouse } = useAppState();
  const box = useRef<DOMElement>(null);
  useLayoutEffect(() => {
    if (!box.current) return;
    return mouse.add(box.current, (input) => {
      if (!input) onLeave?.();
      else if (input.action === 'click') onClick?.(input);
      else if (input.action === 'move') onHover?.(input);
      else onScroll?.(input.action === 'wheel-up' ? -1 : 1);
    });
  }, [mouse, onClick, onHover, onLeave, onScroll]);
  return <Box ref={box} flexDirection="column" flexShrink={0} {...boxProps} />;
}
