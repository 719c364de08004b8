import { useLayoutEffect } from 'react';
import { resultText } from '../../../match/result-text.ts';
import { Frame } from '../../components/frame/frame.tsx';
import type { HelpSection } from '../../components/frame/help-page.tsx';
import { Label } from '../../components/label.tsx';
import { Centre } from '../../components/layout.tsx';
import { BoardPreview, previewOf } from '../../components/match/board-preview.tsx';
import { MouseArea } from '../../components/mouse-area.tsx';
import { useAppState } from '../../hooks/use-app-state.ts';
import { useKeys } from '../../hooks/use-keys.ts';
import { useLayout } from '../../hooks/use-layout.ts';
import { useStore } from '../../hooks/use-store.ts';
import type { StatusMessage } from '../../stores/messages.ts';
import type { RecordBrowser } from '../../stores/record-browser.ts';
import { listKeys } from '../../utils/key-bindings.ts';
import { showReplay } from '../session/show-replay.ts';
import { RecordRow } from './record-row.tsx';

const LIST_WIDTH = 76;
const PREVIEW_FROM_WIDTH = 122;
const GAP = 2;

const HELP: readonly HelpSection[] = [
  {
    heading: 'Past games',
    paragraphs: [
      'Every game is recorded as it is played, unless --no-record is given. The newest is on top.',
    ],
  },
];

function selectStatus({ selected, paths, selectedIndex }: RecordBrowser): StatusMessage {
  if (!selected) return { text: 'There are no past games yet. Every game that you play is kept here.' };
  if (!selected.ok) return { text: `${paths[selectedIndex]}: ${selected.reason}`, tone: 'bad' };
  const { result, players } = selected.value.match;
  return { text: result ? `${resultText(result, players)}.` : 'Unfinished.' };
}

const selectList = (browser: RecordBrowser) => ({
  filter: browser.filter,
  count: browser.paths.length,
  selectedIndex: browser.selectedIndex,
  visible: browser.visible,
  preview: browser.selected?.ok ? previewOf(browser.selected.value.match) : undefined,
  status: selectStatus(browser),
});

/** The past games, beside the last position of the selected one. */
export function RecordsScreen({ browser }: { browser: RecordBrowser }) {
  const app = useAppState();
  const { body } = useLayout();
  const { filter, count, selectedIndex, visible, preview, status } = useStore(browser, selectList);
  useLayoutEffect(() => browser.setRowCount(body.height - 2), [browser, body.height]);

  const open = (review: boolean) => {
    if (browser.selected?.ok) app.runTask(showReplay(app, browser.selected.value.saved, { review }));
  };
  const bindings = [
    listKeys('choose', (rows) => browser.moveSelection(rows)),
    { keys: ['enter', ' '], label: 'replay', run: () => open(false) },
    { keys: ['R'], label: 'review', run: () => open(true) },
    { keys: ['f'], label: browser.nextFilter, run: () => browser.applyNextFilter() },
  ];
  useKeys('page', browser.allPaths.length > 0 ? bindings : []);

  return (
    <Frame
      title={<>Past games{filter !== 'all games' && <Label hue="dim"> · {filter}</Label>}</>}
      titleNote={count > 0 && <Label hue="dim">{`${selectedIndex + 1} of ${count}`}</Label>}
      status={status}
      help={HELP}
    >
      <MouseArea width={LIST_WIDTH} paddingTop={1} onScroll={(rows) => browser.moveSelection(rows)}>
        {visible.map(({ index, path, record }) => (
          <MouseArea
            key={path}
            onClick={() => (index === selectedIndex ? open(false) : browser.select(index))}
          >
            <RecordRow record={record} isSelected={index === selectedIndex} />
          </MouseArea>
        ))}
      </MouseArea>
      {preview && body.width >= PREVIEW_FROM_WIDTH && (
        <Centre>
          <BoardPreview preview={preview} space={{ ...body, width: body.width - LIST_WIDTH - GAP }} />
        </Centre>
      )}
    </Frame>
  );
}
