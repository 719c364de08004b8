import type { ReactElement } from 'react';
import { capitalise } from '../../common/text.ts';
import type { LogLine } from '../../match/match.ts';
import type { ServerAddress } from '../../session/stores.ts';
import type { TournamentView } from '../../session/summaries.ts';
import { Cell, Heading, Label, lineRows, Row } from '../components/text.tsx';
import { ScrollList } from '../components/text-page.tsx';
import type { KeyHint } from '../input/key-map.ts';
import type { Scroll } from '../input/scroll.ts';
import { addressRows } from '../session/address.tsx';
import { wireLogRows } from '../session/wire-log.tsx';
import type { Size } from '../utils/geometry.ts';
import { wrapPrintable } from '../utils/text-width.ts';
import { playerRows } from './lobby-players.tsx';

export interface LobbyInfo {
  readonly address?: ServerAddress;
  readonly tournament?: TournamentView;
  /** What can be done before there is a match. */
  readonly actions: readonly KeyHint[];
  readonly log: readonly LogLine[];
  readonly notices: readonly string[];
}

/** A session that has no match yet: where to find it, and who has joined. */
export function LobbyView({
  address,
  tournament,
  actions,
  log,
  notices,
  scroll,
  width,
  height,
}: LobbyInfo & Size & { scroll: Scroll }) {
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
  return <ScrollList scroll={scroll} rows={[...above, ...middle, ...below]} height={height} />;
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
