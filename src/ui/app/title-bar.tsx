import { memo, type ReactNode } from 'react';
import { Badge } from '../components/indicators.tsx';
import { Cell, Row } from '../components/layout.tsx';
import { PersonClock } from './person-clock.tsx';

export const TitleBar = memo(function TitleBar({
  note,
  hasBadge,
  children,
}: {
  note?: ReactNode;
  /** A narrow window needs the space of the app's name for the title. */
  hasBadge: boolean;
  children: ReactNode;
}) {
  return (
    <Row gap={1}>
      <Cell width="rest">
        {hasBadge && (
          <>
            <Badge hue="accent">tableflip</Badge>{' '}
          </>
        )}
        {children}
      </Cell>
      <PersonClock />
      {note && <Cell>{note}</Cell>}
    </Row>
  );
});
