import type { ReactElement } from 'react';
import { printable } from '../../common/text.ts';
import type { TournamentView } from '../../session/summaries.ts';
import { Cell, Heading, Label, Row } from '../components/text.tsx';
import type { Size } from '../utils/geometry.ts';
import { range } from '../utils/lists.ts';
import { centred, truncate } from '../utils/text-width.ts';

const PLAYER_WIDTH = 24;
const CARD_HEIGHTS = [7, 5, 3];

interface Place {
  readonly name: string;
  readonly connected: boolean;
}

const FREE_PLACE: Place = { name: 'free', connected: false };

/** Who has joined, and the places that are still free if they fit. With space to spare, each is a card. */
export function playerRows({ standings, expected }: TournamentView, { width, height }: Size): ReactElement[] {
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
