import { Observable } from '../../common/observable.ts';
import { isEditingKey, type KeyBinding, keyName, keysByColumn } from './key-bindings.ts';
import { keyMeanings, latinKey } from './keyboard-layouts.ts';

/** While one of these groups is declared, it alone gets the input. The earlier one wins. */
const MODAL_GROUPS = ['question', 'help'] as const;

/** The order of the key bar. Where two groups bind the same key, the earlier one gets it (see `resolveClashes`). */
const SCREEN_GROUPS = [
  'scroll',
  'page',
  'study',
  'replay',
  'playback',
  'analysis',
  'ending',
  'game-over',
  'move',
  'cursor',
  'seat',
  'resign',
  'threats',
  'board',
  'history',
  'actions',
  'navigation',
] as const;

export type KeyGroup = (typeof MODAL_GROUPS)[number] | (typeof SCREEN_GROUPS)[number] | 'global';

/** Handlers that see the input before any binding does. Each returns whether it used the input. */
export interface TextHandlers {
  onKey?(key: string): boolean;
  /** Text is being typed, so the key bar leaves out the keys that would only type. */
  readonly isTyping?: boolean;
  /** `isCertain` is false where the text may only have been typed fast. */
  onPaste?(text: string, isCertain: boolean): boolean;
}

export interface KeyDeclaration extends TextHandlers {
  readonly group: KeyGroup;
  readonly bindings: readonly KeyBinding[];
}

/** A binding as the key bar and the help list it. */
export interface KeyHint {
  readonly keysText: string;
  readonly label: string;
  /** The key that a click stands for. Of several keys, such as `↑↓`, it is the last. A range has none. */
  readonly key?: string;
  /** In a hint for several keys, the key that is named at each column of `keysText`. */
  readonly keysByColumn?: readonly (string | undefined)[];
  /** It stays in the key bar when not all hints fit. */
  readonly isPinned?: boolean;
}

/** The key that a click on this column of the hint stands for. */
export const clickedKey = (hint: KeyHint, x: number): string | undefined =>
  hint.keysByColumn?.[x] ?? hint.key;

/** The keys that the mounted components have declared with `useKeys`. */
export class KeyRegistry extends Observable {
  private readonly declarations = new Map<string, KeyDeclaration>();

  /** Sets the keys of one component. Subscribers see no handlers, so they are not told if only those are new. */
  declare(id: string, declaration: KeyDeclaration): void {
    const previous = this.declarations.get(id);
    this.declarations.set(id, declaration);
    if (JSON.stringify(previous) !== JSON.stringify(declaration)) this.emit();
  }

  remove(id: string): void {
    this.declarations.delete(id);
    this.emit();
  }

  /** The keys that work now. */
  get keyBarHints(): KeyHint[] {
    const { active } = this;
    const isTyping = active.some((declaration) => declaration.isTyping);
    return resolveClashes(active).flatMap(({ group, binding }) => {
      const onlyTypes = isTyping && isEditingKey(binding.keys[0] ?? '');
      return binding.isHelpOnly || onlyTypes ? [] : hintsOf(binding, group === 'global');
    });
  }

  /** The keys of the screen under the help. */
  get helpHints(): KeyHint[] {
    return resolveClashes(this.inGroups(SCREEN_GROUPS)).flatMap(({ binding }) => hintsOf(binding));
  }

  press(key: string): void {
    // A question is answered with a key, and not with text, so the keyboard's layout does not matter.
    const isUsed = this.active.some(({ group, onKey }) =>
      onKey?.(group === 'question' ? latinKey(key) : key),
    );
    if (!isUsed) this.runBinding(key);
  }

  /** Runs what the key is bound to, even while text is being typed. */
  runBinding(key: string): void {
    this.find(key)?.();
  }

  /** Runs what the key is bound to on the screen under the help. */
  runScreenBinding(key: string): void {
    this.find(key, this.inGroups([...SCREEN_GROUPS, 'global']))?.();
  }

  isBound(key: string): boolean {
    return this.find(key) !== undefined;
  }

  /** Returns whether any component used the text. */
  paste(text: string, isCertain: boolean): boolean {
    return this.active.some(({ onPaste }) => onPaste?.(text, isCertain));
  }

  private get active(): KeyDeclaration[] {
    const [modal] = this.inGroups(MODAL_GROUPS);
    return this.inGroups(modal ? [modal.group] : [...SCREEN_GROUPS, 'global']);
  }

  private inGroups(groups: readonly KeyGroup[]): KeyDeclaration[] {
    const all = [...this.declarations.values()];
    return groups.flatMap((group) => all.filter((declaration) => declaration.group === group));
  }

  /** What the key does. A key with no meaning of its own does what it would without Caps Lock on a US keyboard. */
  private find(key: string, declarations = this.active): (() => void) | undefined {
    const bindings = resolveClashes(declarations).map(({ binding }) => binding);
    for (const meaning of keyMeanings(key)) {
      const binding = bindings.find(({ keys }) => keys.includes(meaning));
      if (binding) return () => binding.run(meaning);
    }
    return undefined;
  }
}

/**
 * The bindings that can be reached, in order. One whose only key is a letter that an earlier binding has taken, as
 * Connect 4's columns do, moves to the capital letter if that is free.
 */
function resolveClashes(declarations: readonly KeyDeclaration[]): { group: KeyGroup; binding: KeyBinding }[] {
  const all = declarations.flatMap(({ group, bindings }) => bindings.map((binding) => ({ group, binding })));
  const taken = new Set<string>();
  return all.flatMap(({ group, binding }) => {
    const isReachable = binding.keys.some((key) => !taken.has(key));
    for (const key of binding.keys) taken.add(key);
    if (isReachable) return { group, binding };
    const [key = ''] = binding.keys;
    const capital = key.toUpperCase();
    const canMove =
      group !== 'global' && /^[a-z]$/.test(key) && !all.some((other) => other.binding.keys.includes(capital));
    return canMove ? { group, binding: { ...binding, keys: [capital], run: () => binding.run(key) } } : [];
  });
}

function hintsOf(binding: KeyBinding, isGlobal = false): KeyHint[] {
  const {
    keys: [key = ''],
    keysText,
    label,
    isPinned = isGlobal,
  } = binding;
  if (!label) return [];
  if (!keysText) return [{ keysText: keyName(key), label, key, isPinned }];
  const columns = keysByColumn(keysText, binding.keys);
  return [{ keysText, label, key: columns.at(-1), keysByColumn: columns, isPinned }];
}
