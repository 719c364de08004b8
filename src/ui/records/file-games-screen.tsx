import { OK, type Result } from '../../common/result.ts';
import { plural } from '../../common/text.ts';
import { GAMES } from '../../games/games.ts';
import { resultText } from '../../match/ending.ts';
import { DEFAULT_PLAYERS } from '../../match/match.ts';
import type { GameList } from '../../records/saved-game.ts';
import type { AppState } from '../app/app-state.ts';
import { useLayout, useStore } from '../app/hooks.ts';
import type { StatusMessage } from '../app/messages.ts';
import { previewOf } from '../components/board.tsx';
import { ListWithPreview, layOutList } from '../components/list-with-preview.tsx';
import { MouseArea } from '../components/mouse-area.tsx';
import { Cell, Label, Pointer, Row } from '../components/text.tsx';
import { Footer } from '../frame/footer.tsx';
import { Frame } from '../frame/frame.tsx';
import type { HelpSection } from '../frame/help-page.tsx';
import { listKeys } from '../input/key-bindings.ts';
import { showReplay } from '../review/show-replay.ts';
import { visibleItems } from '../utils/lists.ts';
import { FileGames, type ListedGame } from './file-games.ts';

const MIN_LIST_WIDTH = 44;
const LENGTH_WIDTH = 9;

const HELP: readonly HelpSection[] = [
  {
    heading: 'Games in this file',
    paragraphs: ['The file holds several games. Enter opens one, and --number opens one without this list.'],
  },
];

/** Shows the games of a file to choose from, until the person leaves. `review` has every chosen game reviewed. */
export async function showFileGames(
  app: AppState,
  games: GameList,
  options: { readonly review?: boolean; readonly time?: number },
): Promise<Result> {
  const list = new FileGames(games);
  const open = (review = options.review) => {
    const game = list.gameAt(list.selectedIndex);
    if (game.ok) app.runTask(showReplay(app, game.value.saved, { review, time: options.time }));
  };
  await app.show({
    element: <FileGamesScreen list={list} onOpen={() => open()} />,
    store: list,
    keys: () => ({
      bindings: [
        listKeys('choose', (rows) => list.select(list.selectedIndex + rows)),
        { keys: ['enter', ' '], label: 'replay', run: () => open() },
        { keys: ['R'], label: 'review', run: () => open(true) },
      ],
    }),
  });
  return OK;
}

function statusOf(game: ListedGame): StatusMessage {
  if (!game.ok) return { text: game.reason, tone: 'bad' };
  const { result, players, moves } = game.value.match;
  const outcome = result ? resultText(result, players) : `Unfinished after ${plural(moves.length, 'move')}`;
  return { text: `${GAMES[game.value.match.game].title}. ${outcome}.` };
}

const selectIndex = ({ selectedIndex }: FileGames) => selectedIndex;

function FileGamesScreen({ list, onOpen }: { list: FileGames; onOpen(): void }) {
  const layout = layOutList(useLayout().body, MIN_LIST_WIDTH);
  const selectedIndex = useStore(list, selectIndex);
  const selected = list.gameAt(selectedIndex);
  const count = list.games.length;
  return (
    <Frame
      title="Games in this file"
      titleNote={<Label hue="dim">{`${selectedIndex + 1} of ${count}`}</Label>}
      help={HELP}
      footer={<Footer status={statusOf(selected)} />}
    >
      <ListWithPreview layout={layout} preview={selected.ok ? previewOf(selected.value.match) : undefined}>
        <MouseArea
          width={layout.list.width}
          paddingTop={1}
          onScroll={(rows) => list.select(selectedIndex + rows)}
        >
          {visibleItems(list.games, selectedIndex, layout.list.height - 2).map(([index]) => (
            <MouseArea key={index} onClick={() => (index === selectedIndex ? onOpen() : list.select(index))}>
              <Row gap={1}>
                <Cell width={`${count}`.length + 2}>
                  <Pointer isOn={index === selectedIndex} />
                  <Label hue="dim">{index + 1}</Label>
                </Cell>
                <GameCells game={list.gameAt(index)} />
              </Row>
            </MouseArea>
          ))}
        </MouseArea>
      </ListWithPreview>
    </Frame>
  );
}

/** Who played, or else the moves, since those are all that tells such games apart. */
function GameCells({ game }: { game: ListedGame }) {
  if (!game.ok)
    return (
      <Cell width="rest" hue="bad">
        cannot be read
      </Cell>
    );
  const { players, moves, start } = game.value.match;
  const hasNames = players.first !== DEFAULT_PLAYERS.first;
  return (
    <>
      <Cell width="rest">
        {hasNames ? `${players.first} and ${players.second}` : moves.join(' ') || String(start)}
      </Cell>
      <Cell width={LENGTH_WIDTH} align="right" hue="dim">
        {plural(moves.length, 'move')}
      </Cell>
    </>
  );
}
