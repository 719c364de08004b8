import { useLayoutEffect } from 'react';
import { OK, ok, type Result } from '../../common/result.ts';
import { filterText, type ListedGames } from '../../records/record-filter.ts';
import { canBeContinued, listRecords } from '../../records/record-store.ts';
import type { AppState } from '../app/app-state.ts';
import { useAppState, useLayout, useStore } from '../app/hooks.ts';
import { previewOf } from '../components/board.tsx';
import { ListWithPreview, layOutList } from '../components/list-with-preview.tsx';
import { MouseArea } from '../components/mouse-area.tsx';
import { Label } from '../components/text.tsx';
import { Footer } from '../frame/footer.tsx';
import { Frame } from '../frame/frame.tsx';
import type { HelpSection } from '../frame/help-page.tsx';
import { listKeys } from '../input/key-bindings.ts';
import type { KeyMap } from '../input/key-map.ts';
import { showReplay } from '../review/show-replay.ts';
import { RecordBrowser, type RecordListItem } from './record-browser.ts';
import { RecordRow, selectStatus } from './record-row.tsx';

/** Shows the list of past games, or some of them, until the person leaves it. */
export async function showRecords(app: AppState, listed?: ListedGames): Promise<Result> {
  const paths = listed ? ok(listed.finder.paths) : listRecords();
  if (!paths.ok) return paths;
  await showList(app, new RecordBrowser(paths.value, listed && 'tournament', listed));
  return OK;
}

const MIN_LIST_WIDTH = 72;

const FILTER_LABELS = {
  'all games': 'show all',
  'no tournaments': 'hide tournaments',
  'tournaments only': 'only tournaments',
};

const HELP: readonly HelpSection[] = [
  {
    heading: 'Past games',
    paragraphs: [
      'Every game is recorded as it is played, unless --no-record is given. The newest is on top.',
      'A tournament or an evaluation is one row, which Enter opens. There p and f show only the games of one player, or of one result. An unfinished game on this machine can be continued.',
    ],
  },
];

const selectList = (browser: RecordBrowser) => ({
  filter: browser.filter,
  wanted: filterText(browser.wanted),
  gameNumber: browser.gameNumber,
  count: browser.paths.length,
  selectedIndex: browser.selectedIndex,
  visible: browser.visible,
  preview: browser.selected?.ok ? previewOf(browser.selected.value.match) : undefined,
  status: selectStatus(browser),
});

/** Plays on, and then lists the records again, since there is a new one. */
async function continueGame(
  app: AppState,
  browser: RecordBrowser,
  { path, record }: RecordListItem,
): Promise<void> {
  if (!record.ok) return;
  app.input.pause();
  const [{ continueRecordPlan }, { showPlanWhenReady }] = await Promise.all([
    import('../../plans/continue-game.ts'),
    import('../session/show-plan.ts'),
  ]);
  const plan = continueRecordPlan({ ...record.value, path }, { mode: 'manual' });
  app.messages.report(plan.ok ? await showPlanWhenReady(app, plan.value) : plan);
  const paths = listRecords();
  if (paths.ok && paths.value.length !== browser.allPaths.length) browser.setPaths(paths.value);
  app.input.resume();
}

const showList = (app: AppState, browser: RecordBrowser): Promise<void> =>
  app.show({
    element: <RecordsScreen browser={browser} />,
    store: browser,
    keys: () => recordKeys(app, browser),
  });

function openSelected(app: AppState, { selectedItem: item, selected }: RecordBrowser, review = false): void {
  if (item && item.kind !== 'game') app.runTask(showList(app, new RecordBrowser(item.paths, item.kind)));
  else if (selected?.ok) app.runTask(showReplay(app, selected.value.saved, { review }));
}

function recordKeys(app: AppState, browser: RecordBrowser): KeyMap {
  if (browser.allPaths.length === 0) return { bindings: [] };
  const { selectedItem: item, within, nextFilter } = browser;
  const isGame = item?.kind === 'game';
  const canContinue = item?.record.ok && canBeContinued(item.record.value);
  return {
    bindings: [
      listKeys('choose', (rows) => browser.moveSelection(rows)),
      { keys: ['enter', ' '], label: isGame ? 'replay' : 'open', run: () => openSelected(app, browser) },
      canContinue && {
        keys: ['c'],
        label: 'continue',
        run: () => app.runTask(continueGame(app, browser, item)),
      },
      isGame && { keys: ['R'], label: 'review', run: () => openSelected(app, browser, true) },
      !within && { keys: ['f'], label: FILTER_LABELS[nextFilter], run: () => browser.applyNextFilter() },
      within && { keys: ['p'], label: 'by player', run: () => browser.applyNextPlayer() },
      within && { keys: ['f'], label: 'by result', run: () => browser.applyNextResult() },
    ],
  };
}

/** The past games, with the last position of the selected one. */
function RecordsScreen({ browser }: { browser: RecordBrowser }) {
  const app = useAppState();
  const layout = layOutList(useLayout().body, MIN_LIST_WIDTH);
  const { width: listWidth, height } = layout.list;
  const { filter, wanted, gameNumber, count, selectedIndex, visible, preview, status } = useStore(
    browser,
    selectList,
  );
  useLayoutEffect(() => browser.setRowCount(height - 2), [browser, height]);

  const item = visible.find(({ index }) => index === selectedIndex);
  const subtitle = wanted || (browser.within ?? filter);
  return (
    <Frame
      title={<>Past games{subtitle !== 'all games' && <Label hue="dim"> · {subtitle}</Label>}</>}
      titleNote={count > 0 && <Label hue="dim">{`${gameNumber} of ${count}`}</Label>}
      footer={<Footer status={status} />}
      help={HELP}
    >
      <ListWithPreview layout={layout} preview={preview}>
        <MouseArea width={listWidth} paddingTop={1} onScroll={(rows) => browser.moveSelection(rows)}>
          {visible.map((row) => (
            <MouseArea
              key={row.path}
              onClick={() => (row === item ? openSelected(app, browser) : browser.select(row.index))}
            >
              <RecordRow item={row} isSelected={row === item} width={listWidth} />
            </MouseArea>
          ))}
        </MouseArea>
      </ListWithPreview>
    </Frame>
  );
}
