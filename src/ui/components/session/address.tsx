import type { ReactElement } from 'react';
import { resumeCommand, type ServerAddress } from '../../../session/status.ts';
import { Cell, Row } from '../layout.tsx';

const NAME_WIDTH = 10;

/** Where a server can be reached. The full form gives whole commands to spectate and to resume. */
export function addressRows(address: ServerAddress | undefined, form: 'brief' | 'full'): ReactElement[] {
  const { url, watch } = address ?? {};
  const isFull = form === 'full';
  const lines = {
    Address: url !== watch && url,
    Spectate: watch && (isFull ? `tableflip watch ${watch}` : watch),
    Resume: isFull && resumeCommand(address),
  };
  return Object.entries(lines)
    .filter(([, text]) => text)
    .map(([name, text]) => (
      <Row key={name}>
        <Cell width={NAME_WIDTH} hue="dim">
          {name}
        </Cell>
        <Cell width="rest" hue={name === 'Address' && 'accent'} bold={name === 'Address'}>
          {text}
        </Cell>
      </Row>
    ));
}
