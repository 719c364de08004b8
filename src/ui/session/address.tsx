import type { ReactElement } from 'react';
import type { ServerAddress } from '../../session/stores.ts';
import { Cell, Row } from '../components/text.tsx';
import { wrapPrintable } from '../utils/text-width.ts';

const NAME_WIDTH = 10;

/** A command that names many bots would push the players off the screen. */
function resumeText(address: ServerAddress | undefined, width: number): string | undefined {
  const { resume, tournament } = address ?? {};
  return resume && resume.length > 2 * width ? `the same command with --resume ${tournament}` : resume;
}

/** Where a server can be reached. The full form gives whole commands to spectate and to resume. */
export function addressRows(
  address: ServerAddress | undefined,
  form: 'brief' | 'full',
  width: number,
): ReactElement[] {
  const { url, watch } = address ?? {};
  const isFull = form === 'full';
  const lines = {
    Address: url !== watch && url,
    Spectate: watch && (isFull ? `tableflip watch ${watch}` : watch),
    Resume: isFull && resumeText(address, width - NAME_WIDTH),
  };
  return Object.entries(lines).flatMap(([name, text]) =>
    [...(text ? wrapPrintable(text, width - NAME_WIDTH) : []).entries()].map(([row, line]) => (
      <Row key={`${name} ${row}`}>
        <Cell width={NAME_WIDTH} hue="dim">
          {row === 0 && name}
        </Cell>
        <Cell width="rest" hue={name === 'Address' && 'accent'} bold={name === 'Address'}>
          {line}
        </Cell>
      </Row>
    )),
  );
}
