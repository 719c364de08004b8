import type { ReactElement } from 'react';
import { ownCommand } from '../../common/system.ts';
import type { ServerAddress } from '../../session/stores.ts';
import { namedRows } from '../components/text.tsx';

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
    Spectate: watch && (isFull ? `${ownCommand()} watch ${watch}` : watch),
    Browser: isFull && watch,
    Resume: isFull && resumeText(address, width - NAME_WIDTH),
  };
  return Object.entries(lines).flatMap(([name, text]) => {
    const style = name === 'Address' ? ({ hue: 'accent', bold: true } as const) : {};
    return text
      ? namedRows({ text: name, width: NAME_WIDTH, hue: 'dim' }, { text, ...style }, width, name)
      : [];
  });
}
