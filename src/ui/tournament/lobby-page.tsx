import { Box } from 'ink';
import type { ReactElement } from 'react';
import { capitalise, printable } from '../../common/text.ts';
import type { TournamentView } from '../../session/summaries.ts';
import { useStore } from '../app/hooks.ts';
import { LargeDigits, Logo } from '../components/large-text.tsx';
import { Cell, Heading, Label, lineRows, Row } from '../components/text.tsx';
import { ScrollList, TextPage, useTextPageSize } from '../components/text-page.tsx';
import { keyName } from '../input/key-bindings.ts';
import type { KeyHint } from '../input/key-map.ts';
import { addressRows } from '../session/address.ts';
import { ACTION_KEYS } from '../session/session-keys.ts';
import type { SessionProps, SessionViewStore } from '../session/session-view-store.ts';
import { wireLogRows } from '../session/wire-log.tsx';
import type { Size } from '../utils/geometry.ts';
import { range } from '../utils/lists.ts';
import { centred, truncate, wrapPrintable } from '../utils/text-width.ts';

const PLAYER_WIDTH = 24;
const CARD_HEIGHTS = [7, 5, 3];

interface Place {
  readonly name: string;
  readonly connected: boolean;
}

const FREE_PLACE: Place = { name: 'free', connected: false };

/** Who has joined, and the places that are still free if they fit. With space to spare, each is a card. */
function playerRows({ standings, expected }: TournamentView, { width, height }: Size): ReactElement[] {
  const present = standings.filter(({ connected }) => connected).length;
  const note = expected ? `${present} of ${expected}` : `${present}`;
  const heading = <Heading key="players" title="Players" note={note} width={width} />;
  const maxColumns = Math.max(1, Math.floor(width / (PLAYER_WIDTH + 1)));
  const free = expected && expected <= maxColumns * (height - 1) ? expected - standings.length : 0;
  const places = [...standings, ...range(Math.max(0, free)).map(() => FREE_PLACE)];
  if (places.length === 0)
    return [
      heading,
      <Label key="nobody" hue="dim">
        Nobody has joined yet.
      </Label>,
    ];

  const rowCount = Math.ceil(places.length / maxColumns);
  const columns = Math.ceil(places.length / rowCount);
  const cardHeight = CARD_HEIGHTS.find((rows) => rows * rowCount < height) ?? 1;
  const card = { width: Math.floor((width + 1) / columns) - 1, height: cardHeight };
  const rows = range(rowCount * cardHeight).map((row) => {
    const first = Math.floor(row / cardHeight) * columns;
    return (
      <Row key={`players ${row}`} gap={1}>
        {[...places.slice(first, first + columns).entries()].map(([column, place]) => (
          <Cell key={column} width={card.width} hue={place.connected ? 'good' : 'dim'}>
            <CardLine place={place} line={row % cardHeight} {...card} />
          </Cell>
        ))}
      </Row>
    );
  });
  return [heading, ...rows];
}

/** One line of a player's card. A card of one line has no frame. */
function CardLine({ place, line, width, height }: { place: Place; line: number } & Size) {
  const text = `${place.connected ? '●' : '○'} ${printable(place.name)}`;
  if (height === 1) return text;
  const inner = width - 2;
  if (line === 0) return `╭${'─'.repeat(inner)}╮`;
  if (line === height - 1) return `╰${'─'.repeat(inner)}╯`;
  const isMiddle = line === Math.floor(height / 2);
  return (
    <>
      │<Label bold={place.connected}>{centred(isMiddle ? truncate(text, inner) : '', inner)}</Label>│
    </>
  );
}

const RECENT_LINES = 5;

const selectLobby = ({ session }: SessionViewStore) => ({
  address: session.status.address,
  tournament: session.tournament.view,
  actions: session.actions.items
    .filter(({ needsMatch }) => !needsMatch)
    .map(({ name, label }) => ({ keysText: keyName(ACTION_KEYS[name]), label })),
  log: session.log.items.slice(-RECENT_LINES),
  notices: session.notices.items.slice(-RECENT_LINES),
});

function lobbyRows(lobby: ReturnType<typeof selectLobby>, { width, height }: Size): ReactElement[] {
  const { address, tournament, actions, log, notices } = lobby;
  const wireRows = [
    <Row key="above wire" />,
    <Heading key="wire" title="Wire" width={width} />,
    ...wireLogRows(log, width, 'wire'),
  ];
  const noticeLines = notices.flatMap((text) => wrapPrintable(capitalise(text), width));
  const above = [...addressRows(address, 'full', width), <Row key="below address" />];
  const below = [
    ...(log.length > 0 ? wireRows : []),
    <Row key="above notices" />,
    ...lineRows(noticeLines, { hue: 'warn' }),
  ];
  const space = { width, height: height - above.length - below.length };
  const middle = tournament ? playerRows(tournament, space) : actionRows(actions);
  return [...above, ...middle, ...below];
}

function actionRows(actions: readonly KeyHint[]): ReactElement[] {
  return [
    <Label key="no match" hue="dim">
      No match has come yet.
    </Label>,
    <Row key="above actions" />,
    ...actions.map(({ keysText, label }) => (
      <Row key={`action ${keysText}`} gap={2}>
        <Cell hue="accent" bold>
          {keysText}
        </Cell>
        <Cell width="rest">{label}</Cell>
      </Row>
    )),
  ];
}

const LOGO_FROM_HEIGHT = 32;
const DIGIT_WIDTH = 4;

/** A session that has no match yet: where to find it, and who has joined. */
export function LobbyPage({ view }: SessionProps) {
  const size = useTextPageSize();
  const lobby = useStore(view, selectLobby);
  const logoRows = size.height >= LOGO_FROM_HEIGHT ? Math.floor(size.height / 3) : 0;
  const height = size.height - logoRows;
  // In a room, people read the address from across it.
  const digits = lobby.address?.url.match(/\/\/([\d.]+:\d+)/)?.[1];
  return (
    <TextPage size={size}>
      {logoRows > 0 && (
        <Box
          height={logoRows}
          flexShrink={0}
          flexDirection="column"
          justifyContent="center"
          alignItems="center"
          rowGap={2}
        >
          <Logo />
          {digits && digits.length * DIGIT_WIDTH <= size.width && <LargeDigits text={digits} hue="accent" />}
        </Box>
      )}
      <ScrollList scroll={view.scroll} rows={lobbyRows(lobby, { ...size, height })} height={height} />
    </TextPage>
  );
}
