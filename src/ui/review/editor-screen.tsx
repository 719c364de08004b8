import { Box } from 'ink';
import { capitalise } from '../../common/text.ts';
import { GAMES } from '../../games/games.ts';
import { type Position, shownReason } from '../../games/rules.ts';
import type { AppState } from '../app/app-state.ts';
import { useLayout, useStore } from '../app/hooks.ts';
import type { StatusMessage } from '../app/messages.ts';
import type { Screen } from '../app/screen-stack.ts';
import { TITLE_ROWS } from '../app/window-layout.ts';
import { VIEWS } from '../boards/views.ts';
import { Board } from '../components/board.tsx';
import { MouseArea } from '../components/mouse-area.tsx';
import { Centre, Heading, Label, Paragraphs, Pointer, Row, SideSymbol } from '../components/text.tsx';
import { Footer } from '../frame/footer.tsx';
import { Frame } from '../frame/frame.tsx';
import type { HelpSection } from '../frame/help-page.tsx';
import { arrowKeys } from '../input/key-bindings.ts';
import type { KeyMap } from '../input/key-map.ts';
import { layOutMatch, needsTitleRow } from '../match/match-layout.ts';
import { rulesHelp } from '../session/help.ts';
import type { Size } from '../utils/geometry.ts';
import { range } from '../utils/lists.ts';
import { EditorStore } from './editor-store.ts';

const HELP: HelpSection = {
  heading: 'Setting up',
  paragraphs: [
    'Choose what to put by its number or with a click. Then put it on the board with Enter or a click. A mark, a worker or a wall that is put twice is taken off again.',
    'You can also paste a position: its word, a drawn board, or the moves that lead to it.',
  ],
};

/** Lets the person set a position up. Undefined if they cancel. Otherwise their next keys wait for the next screen. */
export async function showEditor(app: AppState, start: Position): Promise<Position | undefined> {
  const store = new EditorStore(start, VIEWS[start.game].controls);
  let made: Position | undefined;
  const finish = () => {
    app.messages.report(store.checked);
    if (!store.checked.ok) return;
    made = store.checked.value;
    app.input.pause();
    app.screens.close(screen);
  };
  const screen: Screen = {
    element: <EditorScreen store={store} />,
    store,
    keys: () => editorKeys(app, store, finish),
    leaveWarning: () =>
      store.canUndo ? 'The position would be lost: a takes it to the analysis board' : undefined,
  };
  await app.show(screen);
  return made;
}

function editorKeys({ messages }: AppState, store: EditorStore, finish: () => void): KeyMap {
  const numbers = range(store.tools.length + store.settings.length).map((index) => `${index + 1}`);
  return {
    bindings: [
      arrowKeys('←↑↓→', 'aim', (right, up) => store.moveCursor(right, up)),
      {
        keys: numbers,
        keysText: `1-${numbers.length}`,
        label: 'choose',
        run: (key) => store.choose(Number(key) - 1),
      },
      { keys: ['enter', ' '], label: 'put', run: () => store.apply() },
      { keys: ['a'], label: 'analyse', run: finish },
      { keys: ['u', 'backspace'], label: 'undo', isHelpOnly: !store.canUndo, run: () => store.undo() },
      { keys: ['c'], label: 'clear the board', isHelpOnly: true, run: () => store.clear() },
    ],
    // Without the terminal's word for it, only text with a position's slashes or many lines is a paste.
    onPaste(text, isCertain) {
      const isPaste = isCertain || /\/|\n.*\n/.test(text);
      if (isPaste) messages.report(store.paste(text));
      return isPaste;
    },
  };
}

function statusOf({ checked, position }: EditorStore): StatusMessage {
  if (!checked.ok) return { text: `Not possible yet: ${checked.reason}.`, tone: 'warn' };
  const { outcome, turn } = checked.value;
  if (outcome) return { text: `The game is over here: ${shownReason(outcome)}.`, tone: 'warn' };
  return {
    text: `${VIEWS[position.game].sides[turn].symbol} is to move. Press a to analyse this position.`,
    tone: 'good',
  };
}

function EditorScreen({ store }: { store: EditorStore }) {
  const { body, statusRows } = useLayout();
  const { position, aim, status } = useStore(store, () => ({
    position: store.position,
    aim: store.aim,
    status: statusOf(store),
  }));
  const measure = (space: Size) => VIEWS[position.game].measure(space, position);
  const hidesTitle = needsTitleRow(measure, body);
  const space = { ...body, height: body.height + (hidesTitle ? TITLE_ROWS : 0) };
  const { isStacked, board, panels, gap } = layOutMatch(measure, space, false);
  return (
    <Frame
      title={
        <>
          <Label bold>{GAMES[position.game].title}</Label>
          <Label hue="dim"> · </Label>Set up a position
        </>
      }
      hidesTitle={hidesTitle}
      footer={<Footer status={status} maxRows={hidesTitle ? statusRows : undefined} />}
      help={[HELP, rulesHelp(position.game)]}
    >
      <Centre>
        <Box flexDirection={isStacked ? 'column' : 'row'} alignItems="center" gap={gap}>
          <Board
            position={position}
            moves={[]}
            aim={aim}
            space={board}
            onPoint={(pointed, isClick) => {
              store.pointAt(pointed);
              if (isClick) store.apply();
            }}
          />
          <Choices store={store} width={panels.width} height={panels.height} />
        </Box>
      </Centre>
    </Frame>
  );
}

/** The tools, the settings and the position's word. */
function Choices({ store, width, height }: { store: EditorStore } & Size) {
  const { position, toolIndex } = useStore(store, ({ position, toolIndex }) => ({ position, toolIndex }));
  const { tools, settings } = store;
  const rows = [...[...tools, ...settings].entries()].map(([index, { label, seat }]) => (
    <MouseArea key={index} height={1} onClick={() => store.choose(index)}>
      <Label bold={index === toolIndex}>
        <Pointer isOn={index === toolIndex} />
        <Label hue="accent" bold>{`${index + 1}  `}</Label>
        {seat && <SideSymbol side={VIEWS[position.game].sides[seat]} />}
        {seat ? ` ${label}` : capitalise(label)}
      </Label>
    </MouseArea>
  ));
  const usedRows = rows.length + (settings.length > 0 ? 5 : 3);
  return (
    <Box width={width} height={height} flexDirection="column" flexShrink={0} overflowY="hidden">
      <Heading title="Put" width={width} />
      {rows.slice(0, tools.length)}
      {settings.length > 0 && (
        <>
          <Row />
          <Heading title="Change" width={width} />
          {rows.slice(tools.length)}
        </>
      )}
      <Row />
      <Heading title="Position as a code" width={width} />
      <Paragraphs
        items={[
          { text: String(position) },
          { text: 'Or paste a position, a drawn board or moves.', hue: 'dim' },
        ]}
        width={width}
        height={Math.max(0, height - usedRows)}
      />
    </Box>
  );
}
