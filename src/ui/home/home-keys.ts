import { listKeys, sidewaysKeys } from '../input/key-bindings.ts';
import type { KeyMap } from '../input/key-map.ts';
import type { HomeStore } from './home-store.ts';
import { isPlaceholder } from './menu.ts';

export function homeKeys(home: HomeStore): KeyMap {
  const { form, focused } = home;
  // From the menu, left and right change the entry's game.
  const stepped = focused ?? form.gameField;
  const opensForm = !focused && form.fields.length > 0;
  const bindings = [
    listKeys(focused ? 'field' : 'choose', (rows) => home.moveCursor(rows)),
    stepped?.type === 'choice' &&
      sidewaysKeys(focused ? 'change' : 'game', (steps) => home.stepOption(stepped, steps)),
    !isPlaceholder(form.entry) && {
      keys: ['enter', ' '],
      label: opensForm ? 'set up' : form.entry.start ? 'start' : 'done',
      run: () => home.confirm(),
    },
    { keys: ['tab'], run: () => (focused ? home.moveCursor(1) : home.focus(form.fields[0])) },
    focused && { keys: ['escape'], label: 'back', run: () => home.focus(undefined) },
  ];
  return {
    bindings,
    isTyping: focused?.type === 'text',
    onKey: (key) => home.type(key),
    onPaste: (text, isCertain) => isCertain && home.paste(text),
  };
}
