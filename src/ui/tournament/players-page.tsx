import { printable } from '../../common/text.ts';
import type { Lineup, LineupPlayer } from '../../session/stores.ts';
import type { AppState } from '../app/app-state.ts';
import { useStore } from '../app/hooks.ts';
import type { StatusMessage } from '../app/messages.ts';
import { MouseArea } from '../components/mouse-area.tsx';
import { Cell, Heading, Lines, POINTER_WIDTH, Pointer, Row } from '../components/text.tsx';
import { TextPage, useTextPageSize } from '../components/text-page.tsx';
import { listKeys } from '../input/key-bindings.ts';
import type { Bindings } from '../input/key-map.ts';
import type { SessionProps, SessionViewStore } from '../session/session-view-store.ts';
import { clamp } from '../utils/geometry.ts';
import { truncate, widthOf, wrapPrintable } from '../utils/text-width.ts';

// A live host's players, and the keys that admit a late-comer and withdraw a bot.

const STATES = {
  waiting: { mark: '●', hue: 'warn', text: 'waits to join' },
  playing: { mark: '●', hue: 'good', text: 'playing' },
  away: { mark: '○', hue: 'bad', text: 'away' },
  withdrawn: { mark: '○', hue: 'dim', text: 'withdrawn' },
} as const;

const ADVICE =
  'A bot that connects now waits here. Once admitted, it plays everyone. Withdrawing a player takes all its games out of the standings.';
const MIN_LIST_ROWS = 6;
const NAME_WIDTH = { min: 12, max: 32 };
const STATE_WIDTH = 16;
/** The most of a name that the key bar and the status line show. */
const SHORT_NAME_WIDTH = 16;

const shortName = ({ name }: LineupPlayer): string => truncate(printable(name), SHORT_NAME_WIDTH);
const waitingIn = (lineup?: Lineup) => lineup?.players.filter(({ state }) => state === 'waiting') ?? [];

/** The cursor stays with its player as others come and go. */
function cursorOf({ session, chosenPlayer }: SessionViewStore): number {
  return Math.max(0, session.status.lineup?.players.findIndex(({ name }) => name === chosenPlayer) ?? 0);
}

function moveCursor(view: SessionViewStore, rows: number): void {
  const players = view.session.status.lineup?.players ?? [];
  view.choosePlayer(players[clamp(cursorOf(view) + rows, 0, players.length - 1)]?.name);
}

function admit({ messages }: AppState, lineup: Lineup, { name }: LineupPlayer): void {
  const admitted = lineup.admit(name);
  if (admitted.ok) messages.show({ text: `${name} plays everyone, from the next round on.`, tone: 'good' });
  messages.report(admitted);
}

function askToWithdraw({ messages }: AppState, lineup: Lineup, player: LineupPlayer): void {
  const question =
    player.state === 'waiting'
      ? `Turn ${shortName(player)} away?`
      : `Withdraw ${shortName(player)} for good? None of its games would count`;
  messages.confirm(question, () => messages.report(lineup.withdraw(player.name)));
}

export function playersPageKeys(app: AppState, view: SessionViewStore): Bindings {
  const { lineup } = view.session.status;
  const player = lineup?.players[cursorOf(view)];
  if (!lineup || !player) return [];
  const isWaiting = player.state === 'waiting';
  return [
    listKeys('choose', (rows) => moveCursor(view, rows)),
    isWaiting && { keys: ['a'], label: 'admit', run: () => admit(app, lineup, player) },
    player.state !== 'withdrawn' && {
      keys: ['w'],
      label: isWaiting ? 'turn away' : 'withdraw',
      run: () => askToWithdraw(app, lineup, player),
    },
  ];
}

/** On every page, a key admits the bot that has waited longest. */
export function admitKeys(app: AppState, { session, page }: SessionViewStore): Bindings {
  const { lineup } = session.status;
  const [first] = waitingIn(lineup);
  if (!lineup || !first) return [];
  const label = page === 'players' ? undefined : `admit ${shortName(first)}`;
  return [{ keys: ['A'], label, isPinned: true, run: () => admit(app, lineup, first) }];
}

export function waitingStatus({ session }: SessionViewStore): StatusMessage | undefined {
  const [first, ...more] = waitingIn(session.status.lineup);
  if (!first) return undefined;
  const text =
    more.length > 0
      ? `${shortName(first)} and ${more.length} more wait to join: A admits the first.`
      : `${shortName(first)} waits to join: A admits it.`;
  return { text, tone: 'warn' };
}

export function PlayersPage({ view }: SessionProps) {
  const size = useTextPageSize();
  const { players, cursor } = useStore(view, (store) => ({
    players: store.session.status.lineup?.players ?? [],
    cursor: cursorOf(store),
  }));
  const wrapped = wrapPrintable(ADVICE, size.width);
  const advice = size.height - wrapped.length > MIN_LIST_ROWS ? wrapped : [];
  // The heading and a blank row take the other two.
  const height = size.height - advice.length - 2;
  const top = clamp(cursor - Math.floor(height / 2), 0, Math.max(0, players.length - height));
  const longest = Math.max(NAME_WIDTH.min, ...players.map(({ name }) => widthOf(printable(name)) + 2));
  const nameWidth = Math.min(longest, NAME_WIDTH.max, size.width - STATE_WIDTH - POINTER_WIDTH);
  const inPlay = players.filter(({ state }) => state === 'playing' || state === 'away').length;
  return (
    <TextPage size={size}>
      <Heading title="Players" note={`${inPlay} in the tournament`} width={size.width} />
      <MouseArea onScroll={(rows) => moveCursor(view, rows)}>
        {players.slice(top, top + height).map(({ name, state }, row) => {
          const { mark, hue, text } = STATES[state];
          const isChosen = top + row === cursor;
          return (
            <MouseArea key={name} onClick={() => view.choosePlayer(name)}>
              <Row>
                <Cell width={POINTER_WIDTH}>
                  <Pointer isOn={isChosen} />
                </Cell>
                <Cell
                  width={nameWidth}
                  hue={isChosen ? 'accent' : state === 'withdrawn' && 'dim'}
                  bold={isChosen}
                >
                  {name}
                </Cell>
                <Cell hue={hue}>{`${mark} ${text}`}</Cell>
              </Row>
            </MouseArea>
          );
        })}
      </MouseArea>
      <Row />
      <Lines lines={advice} hue="dim" />
    </TextPage>
  );
}
