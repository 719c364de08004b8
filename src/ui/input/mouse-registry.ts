import type { DOMElement } from 'ink';
import type { Unsubscribe } from '../../common/observable.ts';
import type { MouseInput } from '../terminal/input.ts';
import type { Point } from '../utils/geometry.ts';

/** The input's coordinates are counted from the box's own top left corner. It is undefined as the pointer leaves. */
type MouseListener = (input: MouseInput | undefined) => void;

/** The boxes that respond to the mouse. The `MouseArea` component adds them. */
export class MouseRegistry {
  private readonly listeners = new Map<DOMElement, MouseListener>();
  private readonly underPointer = new WeakSet<DOMElement>();

  add(box: DOMElement, listener: MouseListener): Unsubscribe {
    this.listeners.set(box, listener);
    return () => void this.listeners.delete(box);
  }

  /** Gives the input to every box under the pointer. */
  dispatch(input: MouseInput): void {
    for (const [box, listener] of [...this.listeners]) {
      const point = pointInside(box, input);
      if (point) {
        this.underPointer.add(box);
        listener({ ...input, ...point });
      } else if (this.underPointer.delete(box)) listener(undefined);
    }
  }
}

function pointInside(box: DOMElement, { x, y }: Point): Point | undefined {
  for (let node: DOMElement | undefined = box; node; node = node.parentNode) {
    if (node.style.display === 'none') return undefined;
    x -= node.yogaNode?.getComputedLeft() ?? 0;
    y -= node.yogaNode?.getComputedTop() ?? 0;
  }
  const { width = 0, height = 0 } = box.yogaNode?.getComputedLayout() ?? {};
  return x >= 0 && y >= 0 && x < width && y < height ? { x, y } : undefined;
}
