import { capitalise } from '../../common/text.ts';
import { resultText } from '../../match/ending.ts';
import type { Match } from '../../match/match.ts';
import type { Session } from '../../session/session.ts';
import type { AppState } from '../app/app-state.ts';
import { useLayout, useStore } from '../app/hooks.ts';
import { previewOf } from '../components/board.tsx';
import { ListWithPreview, layOutList } from '../components/list-with-preview.tsx';
import { MouseArea } from '../components/mouse-area.tsx';
import { Lines, Row } from '../components/text.tsx';
import { listKeys } from '../input/key-bindings.ts';
import type { Bindings } from '../input/key-map.ts';
import { modeKey } from '../match/play-keys.ts';
import { wrapPrintable } from '../utils/text-width.ts';
import { addressRows } from './address.ts';
import { SessionMatches } from './match-table.tsx';
import type { SessionProps, SessionViewStore } from './session-view-store.ts';

const MIN_LIST_WIDTH = 44;
const MAX_NOTE_ROWS = 3;

function countsText({ matches }: Session): string {
  const statuses = [...matches].map(({ status }) => status);
  return (['live', 'waiting', 'finished'] as const)
    .map((status) => ({ status, count: statuses.filter((each) => each === status).length }))
    .flatMap(({ status, count }) => (count > 0 ? `${count} ${status}` : []))
    .join(' · ');
}

const selectListPage = ({ session, selector: { match } }: SessionViewStore) => ({
  address: session.status.address,
  counts: countsText(session),
  notice: session.notices.items.at(-1),
  result: match?.result && resultText(match.result, match.players),
  preview: match && previewOf(match),
});

/** All matches of the session, with the board of the selected one. */
export function ListPage({ view }: SessionProps) {
  const { body } = useLayout();
  const { address, counts, notice, result, preview } = useStore(view, selectListPage);

  const layout = layOutList(body, MIN_LIST_WIDTH);
  const { width } = layout.list;

  const linesOf = (text?: string) => (text ? wrapPrintable(text, width).slice(0, MAX_NOTE_ROWS) : []);
  const [resultLines, noticeLines] = [linesOf(result), linesOf(notice && capitalise(notice))];
  const header = addressRows(address, 'brief', width);
  // The counts and two blank lines take the other three rows.
  const height = layout.list.height - header.length - resultLines.length - noticeLines.length - 3;
  const onSelect = (match: Match) =>
    match === view.selector.match ? view.openMatch() : view.selector.select(match);
  return (
    <ListWithPreview layout={layout} preview={preview} onPreviewClick={() => view.openMatch()}>
      <MouseArea width={width} paddingTop={1} onScroll={(rows) => view.selector.selectNext(rows, 'wrap')}>
        {header}
        <Lines lines={[counts]} hue="dim" />
        <SessionMatches view={view} width={width} height={height} onSelect={onSelect} />
        <Row />
        <Lines lines={resultLines} hue="dim" />
        <Lines lines={noticeLines} hue="warn" />
      </MouseArea>
    </ListWithPreview>
  );
}

export function listPageKeys(app: AppState, view: SessionViewStore): Bindings {
  const changeMode = view.matchView && modeKey(app, view.matchView);
  const takeOver = (key: string) => {
    view.openMatch();
    changeMode?.run(key);
  };
  return [
    listKeys('choose', (rows) => view.selector.selectNext(rows, 'stop')),
    { keys: ['enter'], label: 'open', run: () => view.openMatch() },
    changeMode && { ...changeMode, run: takeOver },
  ];
}
