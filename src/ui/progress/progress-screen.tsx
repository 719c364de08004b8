import { Box } from 'ink';
import { useEffect } from 'react';
import { OK, type Result } from '../../common/result.ts';
import { plural } from '../../common/text.ts';
import type { GameStats, LevelResults } from '../../progress/stats.ts';
import type { AppState } from '../app/app-state.ts';
import { useLayout, useStore } from '../app/hooks.ts';
import type { StatusMessage } from '../app/messages.ts';
import { MouseArea } from '../components/mouse-area.tsx';
import { Cell, ColumnTitle, Heading, Label, Meter, Pointer, Row } from '../components/text.tsx';
import { Footer } from '../frame/footer.tsx';
import { Frame } from '../frame/frame.tsx';
import type { HelpSection } from '../frame/help-page.tsx';
import { listKeys } from '../input/key-bindings.ts';
import { ProgressStore } from './progress-store.ts';
import { TrendChart } from './trend-chart.tsx';

const MAX_SIZE = { width: 120, height: 34 };
const COLUMNS = { game: 16, figure: 8, level: 13, count: 6 };
const RESULTS_WIDTH = 36;
const GAP = 3;
/** A narrower page has no space for the chart of the rating. */
const SIDE_BY_SIDE_FROM = 68;
/** A heading, the titles of the columns, and levels 0 to 5. */
const RESULTS_ROWS = 8;

const HELP: readonly HelpSection[] = [
  {
    heading: 'Your progress',
    paragraphs: [
      'Your rating comes from your finished games against the computer, and recent ones count most. Level 1 is rated 1000 in every game. With 200 points more than an opponent, you win three games in four.',
      "A game is not rated if it had the engine's advice or moves, if a move was taken back, or if it began from a chosen position. Nor are the Arena's battles.",
      'Accuracy says how close your moves were to the best, in your latest ten rated games. The engine works it out while this screen is open.',
    ],
  },
];

/** Shows the person's progress until they leave it. */
export async function showProgress(app: AppState): Promise<Result> {
  const store = new ProgressStore(app);
  if (store.warning) app.messages.show({ text: store.warning, tone: 'warn' });
  await app.show({
    element: <ProgressScreen store={store} />,
    store,
    keys: () => ({ bindings: [listKeys('game', (rows) => store.select(store.index + rows))] }),
  });
  await store.close();
  return OK;
}

const lastGames = (count: number): string => (count === 1 ? 'last game' : `last ${count} games`);

/** Fewer games than this say little of a rating. */
const SETTLED_FROM_GAMES = 10;

function statusOf({ title, rating, strength, rated, unrated }: GameStats): StatusMessage {
  const doubt =
    rated.length < SETTLED_FROM_GAMES ? `: a rough guess after ${plural(rated.length, 'game')}` : ' now';
  const first =
    rating === undefined || strength === undefined
      ? `Finish a game of ${title} without help to get a rating.`
      : `You began at 1000 (level 1). Level ${strength} fits you${doubt}.`;
  return { text: unrated > 0 ? `${first} Not rated: ${plural(unrated, 'game')}.` : first };
}

function ProgressScreen({ store }: { store: ProgressStore }) {
  const { index, values, waiting } = useStore(store, ({ index, accuracy }) => ({
    index,
    values: accuracy.values,
    waiting: accuracy.unreviewed.length,
  }));
  const { body } = useLayout();
  const stats = store.all[index];

  // Reviews start workers, so they wait until the frame is painted.
  useEffect(() => {
    if (!stats) return;
    const reviews = new AbortController();
    const pending = setImmediate(() => void store.reviewMissing(reviews.signal));
    return () => {
      clearImmediate(pending);
      reviews.abort();
    };
  }, [store, stats]);

  if (!stats) return null;
  const width = Math.min(body.width, MAX_SIZE.width);
  const isWide = width >= SIDE_BY_SIDE_FROM;
  const gap = isWide ? 1 : 0;
  const room = Math.min(body.height, MAX_SIZE.height) - (store.all.length + 1) - 3 * gap;
  const upperRows = Math.max(RESULTS_ROWS, Math.ceil(room * 0.6));
  const mean = values.length > 0 && Math.round(values.reduce((sum, each) => sum + each) / values.length);
  return (
    <Frame title="Your progress" footer={<Footer status={statusOf(stats)} />} help={HELP}>
      <Box flexGrow={1} justifyContent="center">
        <Box width={width} flexDirection="column" paddingTop={gap} rowGap={gap}>
          <GameTable store={store} index={index} width={width} />
          <Box height={upperRows} flexShrink={0} columnGap={GAP}>
            <ResultsByLevel levels={stats.levels} width={isWide ? RESULTS_WIDTH : width} />
            {isWide && (
              <TrendChart
                title="Rating"
                note={stats.rating === undefined ? undefined : 'each game; upsets count most'}
                values={stats.trend}
                step={100}
                hue="accent"
                whenEmpty="No rated games yet."
                width={width - RESULTS_WIDTH - GAP}
                height={upperRows}
              />
            )}
          </Box>
          <TrendChart
            title="Accuracy"
            note={
              waiting > 0
                ? `reviewing ${plural(waiting, 'game')}…`
                : mean === false
                  ? undefined
                  : `${mean}% of best play in the ${lastGames(values.length)}`
            }
            values={values}
            step={100}
            unit="%"
            hue="good"
            whenEmpty="How close your moves were to the best."
            width={width}
            height={room - upperRows}
          />
        </Box>
      </Box>
    </Frame>
  );
}

/** Each game's rating, and how far that is on the way to level 5. */
function GameTable({ store, index, width }: { store: ProgressStore; index: number; width: number }) {
  const meterWidth = width - COLUMNS.game - 2 * COLUMNS.figure - COLUMNS.level;
  return (
    <MouseArea
      onClick={({ y }) => y > 0 && store.select(y - 1)}
      onScroll={(rows) => store.select(index + rows)}
    >
      <Row>
        <Cell width={COLUMNS.game} />
        <ColumnTitle width={COLUMNS.figure}>Rating</ColumnTitle>
        <ColumnTitle width={COLUMNS.figure}>Games</ColumnTitle>
        {store.all.some(({ rating }) => rating !== undefined) && (
          <Cell width="rest" hue="dim">
            {'   The level that Play picks for you, of 5'}
          </Cell>
        )}
      </Row>
      {store.all.map(({ title, rating, rated, strength }, row) => (
        <Row key={title}>
          <Cell width={COLUMNS.game} hue={row === index && 'accent'} bold={row === index}>
            <Pointer isOn={row === index} />
            {title}
          </Cell>
          <Cell width={COLUMNS.figure} align="right" bold>
            {rating ?? '–'}
          </Cell>
          <Cell width={COLUMNS.figure} align="right">
            {rated.length}
          </Cell>
          {rating !== undefined && (
            <>
              <Cell width={COLUMNS.level}>{`   Level ${strength.toFixed(1)}`}</Cell>
              <Meter share={strength / 5} width={meterWidth} hue={row === index ? 'accent' : 'dim'} />
            </>
          )}
        </Row>
      ))}
    </MouseArea>
  );
}

function ResultsByLevel({ levels, width }: { levels: readonly LevelResults[]; width: number }) {
  const nameWidth = 9;
  const figure = (count: number, hue: 'good' | 'warn' | 'bad') => (
    <Cell width={COLUMNS.count} align="right" hue={count > 0 ? hue : 'faint'}>
      {count}
    </Cell>
  );
  return (
    <Box width={width} flexDirection="column" flexShrink={0}>
      <Heading title="Results" width={width} />
      <Row>
        <Cell width={nameWidth} />
        <ColumnTitle width={COLUMNS.count}>Won</ColumnTitle>
        <ColumnTitle width={COLUMNS.count}>Drew</ColumnTitle>
        <ColumnTitle width={COLUMNS.count}>Lost</ColumnTitle>
        <ColumnTitle width={nameWidth}>Score</ColumnTitle>
      </Row>
      {levels.map(({ level, wins, draws, losses }) => {
        const games = wins + draws + losses;
        return (
          <Row key={level}>
            <Cell width={nameWidth} hue={games === 0 && 'dim'}>{`  Level ${level}`}</Cell>
            {figure(wins, 'good')}
            {figure(draws, 'warn')}
            {figure(losses, 'bad')}
            <Cell width={nameWidth} align="right">
              {games > 0 && <Label>{`${Math.round((100 * (wins + draws / 2)) / games)}%`}</Label>}
            </Cell>
          </Row>
        );
      })}
    </Box>
  );
}
