import type { DOMElement } from 'ink';
import { createContext, type RefObject, useContext } from 'react';
import type { MouseInput } from '../terminal/keys.ts';
import { Theme } from '../theme/theme.ts';

export interface MouseArea {
  readonly box: RefObject<DOMElement | null>;
  /** The point is counted from the box's own corner. */
  onMouse(input: MouseInput): void;
}

export const ThemeContext = createContext(
  new Theme({ depth: 1, isLight: false, ascii: false, animation: false }),
);
export const MouseContext = createContext(new Set<MouseArea>());

export const useTheme = (): Theme => useContext(ThemeContext);
