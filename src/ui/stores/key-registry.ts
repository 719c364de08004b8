import { Observable, type Unsubscribe } from '../../common/observable.ts';
import { type KeyBinding, keyName } from '../utils/key-bindings.ts';

/** While one of these groups is declared, it alone gets the input. The earlier one wins. */
const MODAL_GROUPS = ['question', 'help'] as const;

/** The order of the key bar. Where two groups bind the same key, the earlier one gets it. */
const SCREEN_GROUPS = [
  'scroll',
  'page',
  'replay',
  'playback',
  'analysis',
  'ending',
  'game-over',
  'move',
  'seat',
  'resign',
  'board',
  'history',
  'actions',
  'navigation',
] as const;

export type KeyGroup = (typeof MODAL_GROUPS)[number] | (typeof SCREEN_GROUPS)[number] | 'global';

/** Handlers that see the input before any binding does. Each returns whether it used the input. */
export interface TextHandlers {
  onKey?(key: string): boolean;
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
  /** The key that a click stands for. A hint for several keys, such as `↑↓`, has none. */
  readonly key?: string;
  /** It stays in the key bar when not all hints fit. */
  readonly isPinned?: boolean;
}

/** The keys that the mounted components have declared with `useKeys`. */
export class KeyRegistry extends Observable {
  private readonly declarations = new Set<KeyDeclaration>();

  declare(declaration: KeyDeclaration): Unsubscribe {
    this.declarations.add(declaration);
    this.emit();
    return () => {
      this.declarations.delete(declaration);
      this.emit();
    };
  }

  /** The keys that work now. */
  get keyBarHints(): KeyHint[] {
    const bindings = this.active.flatMap(({ group, bindings }) =>
      bindings.map((binding) => ({ group, binding })),
    );
    return bindings.flatMap(({ group, binding }) => {
      const isPinned = group === 'global';
      const isOverridden = isPinned && this.find(binding.keys[0] ?? '') !== binding;
      return binding.isHelpOnly || isOverridden ? [] : hintsOf(binding, isPinned);
    });
  }

  /** The keys of the screen under the help. */
  get helpHints(): KeyHint[] {
    return this.inGroups(SCREEN_GROUPS).flatMap(({ bindings }) => bindings.flatMap((each) => hintsOf(each)));
  }

  press(key: string): void {
    if (!this.active.some(({ onKey }) => onKey?.(key))) this.runBinding(key);
  }

  /** Runs what the key is bound to, even while text is being typed. */
  runBinding(key: string): void {
    this.find(key)?.run(key);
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
    const all = [...this.declarations];
    return groups.flatMap((group) => all.filter((declaration) => declaration.group === group));
  }

  private find(key: string): KeyBinding | undefined {
    return this.active.flatMap(({ bindings }) => bindings).find(({ keys }) => keys.includes(key));
  }
}

function hintsOf({ keys: [key = ''], keysText, label }: KeyBinding, isPinned = false): KeyHint[] {
  if (!label) return [];
  return [keysText ? { keysText, label, isPinned } : { keysText: keyName(key), label, key, isPinned }];
}
