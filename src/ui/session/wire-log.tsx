import type { ReactElement } from 'react';
import type { LogLine } from '../../match/match.ts';
import { useStore } from '../app/hooks.ts';
import { Cell, Heading, Label, lineRows, namedRows, Row } from '../components/text.tsx';
import { ScrollList, TextPage, useTextPageSize } from '../components/text-page.tsx';
import type { PanelProps, SidePanel } from '../match/panel.tsx';
import { wrapPrintable } from '../utils/text-width.ts';
import type { SessionProps } from './session-view-store.ts';

/** The raw messages of the session, and then those of the selected match, with its diagnosis. */
export function LogPage({ view }: SessionProps) {
  const size = useTextPageSize();
  const { width, height } = size;
  const { sessionLog, matchLog, diagnosis, isBehind } = useStore(
    view,
    ({ session, matchView, selector }) => ({
      diagnosis: matchView?.diagnosis ?? [],
      sessionLog: session.log.items,
      matchLog: [...(selector.match?.log ?? [])],
      isBehind: selector.isBehind,
    }),
  );
  const sessionRows = [
    <Heading key="session" title="Outside any game" width={width} />,
    ...wireLogRows(sessionLog, width, 'session'),
    <Row key="gap" />,
  ];
  const diagnosisRows = [
    <Row key="above diagnosis" />,
    <Heading key="diagnosis" title="Diagnosis" width={width} />,
    ...lineRows(diagnosis.flatMap((line) => wrapPrintable(line, width))),
  ];
  const rows = [
    ...(sessionLog.length > 0 ? sessionRows : []),
    <Heading
      key="match"
      title="This game"
      note={isBehind ? 'as far as you have watched · g shows all' : undefined}
      width={width}
    />,
    ...wireLogRows(matchLog, width, 'match'),
    ...(diagnosis.length > 0 ? diagnosisRows : []),
  ];
  return (
    <TextPage size={size}>
      <ScrollList scroll={view.scroll} rows={rows} height={height} startsAtEnd />
    </TextPage>
  );
}

function WirePanel({ matchView, width, height }: PanelProps) {
  const log = useStore(matchView, ({ match }) => [...match.log]);
  return (
    <>
      <Heading title="Wire" width={width} />
      <RecentMessages log={log} height={height - 1} />
    </>
  );
}

/** The latest raw messages, for someone who debugs a bot or watches a server. */
export const wirePanel: SidePanel = {
  measure({ view, matchView: { match, session, ownSeat } }) {
    // A playback gives the space to its commentary.
    if (view.selector.isBehind) return undefined;
    const isWanted = match.traits.isDebugged || (session.layout === 'many' && !ownSeat);
    return isWanted && match.log.length > 0 ? { min: 3, max: 9 } : undefined;
  },
  Component: WirePanel,
};

const SENDER_WIDTH = 10;

/** Each message in full, with the reason under it if it was refused. The rows are for a `ScrollList`. */
export function wireLogRows(log: readonly LogLine[], width: number, key: string): ReactElement[] {
  const sender = { width: SENDER_WIDTH + 1, hue: 'dim' } as const;
  return log.flatMap(({ from, text, problem }, index) => {
    const rows = namedRows({ ...sender, text: from }, { text }, width, `${key} ${index}`);
    const reason = { text: `× ${problem}`, hue: 'bad' } as const;
    return problem
      ? [...rows, ...namedRows({ ...sender, text: '' }, reason, width, `${key} ${index} why`)]
      : rows;
  });
}

/** The latest messages, one line each. The last refused one stays at the bottom, or it would scroll by unseen. */
export function RecentMessages({ log, height }: { log: readonly LogLine[]; height: number }) {
  const refused = log.findLast(({ problem }) => problem);
  const others = log.filter((line) => line !== refused);
  const shown = others.slice(Math.max(0, others.length - height + (refused ? 2 : 0)));
  return (
    <>
      {[...[...shown, ...(refused ? [refused] : [])].entries()].map(([row, { from, text }]) => (
        <Row key={row} gap={1}>
          <Cell width={SENDER_WIDTH - 1} hue="dim">
            {from}
          </Cell>
          <Cell width="rest">{text}</Cell>
        </Row>
      ))}
      {refused && <Label hue="bad">× {refused.problem}</Label>}
    </>
  );
}
