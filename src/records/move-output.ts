import * as z from 'zod/mini';
import { parseJson } from '../common/json.ts';
import type { Seat } from '../games/rules.ts';
import { countSchema, seatSchema } from '../match/schemas.ts';
import { JsonlWriter, readTextFile } from './files.ts';

// What the bots of a game printed, move by move. It has a file of its own beside the record, with a line for each
// seat, so that a record can be passed on without it.

const VERSION = 1;

const lineSchema = z.object({
  type: z.literal('output'),
  version: z.literal(VERSION),
  seat: seatSchema,
  moves: z.array(z.object({ ply: countSchema, lines: z.array(z.string()) })),
});

export interface MoveOutput {
  readonly seat: Seat;
  /** How many plies came before the move. If the game has no more, the bot never made that move. */
  readonly ply: number;
  readonly lines: readonly string[];
}

/** No release takes a file with this ending for a record. */
const pathBeside = (record: string): string => `${record.replace(/\.jsonl$/, '')}.output`;

export function writeMoveOutput(
  record: string,
  seat: Seat,
  moves: readonly Omit<MoveOutput, 'seat'>[],
  onFailure: (error: unknown) => void,
): void {
  const file = new JsonlWriter(pathBeside(record), onFailure);
  file.append({ type: 'output', version: VERSION, seat, moves });
  file.close();
}

/** In the order of play. A game opens without its output, so a damaged line or a later version is passed over. */
export function readMoveOutput(record: string | undefined): MoveOutput[] {
  const text = record === undefined ? undefined : readTextFile(pathBeside(record));
  if (!text?.ok) return [];
  return text.value
    .split('\n')
    .flatMap((line) => lineSchema.safeParse(parseJson(line)).data ?? [])
    .flatMap(({ seat, moves }) => moves.map((move) => ({ seat, ...move })))
    .sort((a, b) => a.ply - b.ply);
}
