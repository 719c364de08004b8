// A sample is a line of text: `moves target column:nodes…`. The moves are digits from 1 and the columns count from 0.
// It lists each column that proves the target score, with the nodes that its proof took.
import { CommandError } from '../../../src/cli/errors.ts';
import { Bitboard } from '../../../src/engines/connect4/board.ts';

export interface Proof {
  readonly column: number;
  readonly nodes: number;
}

export interface Connect4Sample {
  readonly moves: string;
  readonly target: number;
  readonly proofs: readonly Proof[];
}

const SAMPLE_LINE = /^([1-7]{1,41}) (-?\d\d?)((?: [0-6]:\d{1,15})+)$/;

export const formatSample = ({ moves, target, proofs }: Connect4Sample): string =>
  `${moves} ${target} ${proofs.map(({ column, nodes }) => `${column}:${nodes}`).join(' ')}\n`;

function parseSample(line: string): Connect4Sample | undefined {
  const [, moves, target, list] = SAMPLE_LINE.exec(line.replace(/\s+/g, ' ')) ?? [];
  if (!moves || !list) return undefined;
  let board = Bitboard.EMPTY;
  for (const digit of moves) {
    if (!board.columns().includes(Number(digit) - 1)) return undefined;
    board = board.play(Number(digit) - 1);
  }
  const proofs = Array.from(list.matchAll(/(\d):(\d+)/g), ([, column, nodes]) => ({
    column: Number(column),
    nodes: Number(nodes),
  }));
  const safe = board.safeColumns();
  return proofs.every(({ column }) => safe.includes(column))
    ? { moves, target: Number(target), proofs }
    : undefined;
}

export function parseSamples(contents: Buffer): Connect4Sample[] {
  const lines = contents
    .toString()
    .split(/\r\n?|\n/)
    .map((line) => line.trim());
  const samples = lines.flatMap((line, index) => {
    const sample = line === '' ? [] : parseSample(line);
    if (!sample)
      throw new CommandError(`line ${index + 1} is not a valid \`moves target column:nodes…\` in UTF-8`);
    return sample;
  });
  // A line that was cut short can look whole, and the next sample would be joined to it.
  if (lines.at(-1) !== '')
    throw new CommandError(`line ${lines.length} has no line break: end it or delete it`);
  return samples;
}
