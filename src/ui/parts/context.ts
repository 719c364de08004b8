import type { DOMElement } from 'ink';
import { createContext, type RefObject, useContext } from 'react';
import { Look } from '../look/look.ts';
import type { MouseInput } from '../terminal/keys.ts';

export interface MouseArea {
  readonly box: RefObject<DOMElement | null>;
  /** The point is counted from the box's own corner. */
  onMouse(input: MouseInput): void;
}

export const LookContext = createContext(
  new Look({ depth: 1, isLight: false, ascii: false, animation: false }),
);
export const MouseContext = createContext(new Set<MouseArea>());

export const useLook = (): Look => useContext(LookContext);
