import type { ReactElement } from 'react';
import { capitalise } from '../../../common/text.ts';
import type { LogLine } from '../../../match/wire-log.ts';
import type { ServerAddress } from '../../../session/status.ts';
import type { TournamentView } from '../../../session/summaries.ts';
import type { KeyHint } from '../../stores/key-registry.ts';
import type { Size } from '../../utils/geometry.ts';
import { range } from '../../utils/lists.ts';
import { wrapPrintable } from '../../utils/text-width.ts';
import { Heading } from '../heading.tsx';
import { Label } from '../label.tsx';
import { Cell, lineRows, Row } from '../layout.tsx';
import { ScrollList } from '../scroll-list.tsx';
import { addressRows } from './address.tsx';
import { wireLogRows } from './wire-log.tsx';

const PLAYER_WIDTH = 24;

export interface LobbyInfo {
  readonly address?: ServerAddress;
  readonly tournament?: TournamentView;
  /** What can be done before there is a match. */
  readonly actions: readonly KeyHint[];
  readonly log: readonly LogLine[];
  readonly notices: readonly string[];
}

/** A session that has no match yet: where to find it, and who has joined. */
export function LobbyView({ address, tournament, actions, log, notices, width, height }: LobbyInfo & Size) {
  const wireRows = [
    <Row key="above wire" />,
    <Heading key="wire" title="Wire" width={width} />,
    ...wireLogRows(log, width, 'wire'),
  ];
  const noticeLines = notices.flatMap((text) => wrapPrintable(capitalise(text), width));
  const rows = [
    ...addressRows(address, 'full', width),
    <Row key="below address" />,
    ...(tournament ? playerRows(tournament, width) : actionRows(actions)),
    ...(log.length > 0 ? wireRows : []),
    <Row key="above notices" />,
    ...lineRows(noticeLines, { hue: 'warn' }),
  ];
  return <ScrollList rows={rows} height={height} />;
}

function playerRows({ standings, expected }: TournamentView, width: number): ReactElement[] {
  const present = standings.filter(({ connected }) => connected).length;
  const columns = Math.max(1, Math.floor(width / (PLAYER_WIDTH + 1)));
  const rows = range(Math.ceil(standings.length / columns)).map((row) => (
    <Row key={`players ${row}`} gap={1}>
      {[...standings.slice(row * columns, (row + 1) * columns).entries()].map(
        ([column, { name, connected }]) => (
          <Cell key={column} width={PLAYER_WIDTH} hue={!connected && 'dim'}>
            {connected ? <Label hue="good">●</Label> : '○'} {name}
          </Cell>
        ),
      )}
    </Row>
  ));
  return [
    <Heading
      key="players"
      title="Players"
      note={expected ? `${present} of ${expected}` : `${present}`}
      width={width}
    />,
    ...(rows.length > 0
      ? rows
      : [
          <Label key="nobody" hue="dim">
            Nobody has joined yet.
          </Label>,
        ]),
  ];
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
