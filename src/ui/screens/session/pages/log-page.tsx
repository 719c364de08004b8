import { Heading } from '../../../components/heading.tsx';
import { Row } from '../../../components/layout.tsx';
import { ScrollList } from '../../../components/scroll-list.tsx';
import { wireLogRows } from '../../../components/session/wire-log.tsx';
import { useStore } from '../../../hooks/use-store.ts';
import type { SessionProps } from '../props.ts';
import { TextPage, useTextPageSize } from './text-page.tsx';

/** The raw messages of the session, and then those of the selected match. */
export function LogPage({ view }: SessionProps) {
  const size = useTextPageSize();
  const { width, height } = size;
  const { sessionLog, matchLog, isPast } = useStore(view, ({ selector: { match, playback } }) => ({
    sessionLog: playback.sessionLog,
    matchLog: match ? playback.logOf(match) : [],
    isPast: playback.isPast,
  }));
  const sessionRows = [
    <Heading key="session" title="Outside any game" width={width} />,
    ...wireLogRows(sessionLog, width, 'session'),
    <Row key="gap" />,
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
  ];
  return (
    <TextPage size={size}>
      <ScrollList rows={rows} height={height} startsAtEnd />
    </TextPage>
  );
}
