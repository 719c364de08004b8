import { Heading } from '../components/heading.tsx';
import { lineRows, Row } from '../components/layout.tsx';
import { ScrollList } from '../components/scroll-list.tsx';
import { useStore } from '../hooks/use-store.ts';
import { wrapPrintable } from '../utils/text-width.ts';
import type { SessionProps } from './props.ts';
import { TextPage, useTextPageSize } from './text-page.tsx';
import { wireLogRows } from './wire-log.tsx';

/** The raw messages of the session, and then those of the selected match, with its diagnosis. */
export function LogPage({ view }: SessionProps) {
  const size = useTextPageSize();
  const { width, height } = size;
  const { sessionLog, matchLog, diagnosis, isPast } = useStore(
    view,
    ({ matchView, selector: { match, playback } }) => ({
      diagnosis: matchView?.diagnosis ?? [],
      sessionLog: playback.sessionLog,
      matchLog: match ? playback.logOf(match) : [],
      isPast: playback.isPast,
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
      note={isPast ? 'up to the move on screen · g shows all' : undefined}
      width={width}
    />,
    ...wireLogRows(matchLog, width, 'match'),
    ...(diagnosis.length > 0 ? diagnosisRows : []),
  ];
  return (
    <TextPage size={size}>
      <ScrollList rows={rows} height={height} startsAtEnd />
    </TextPage>
  );
}
