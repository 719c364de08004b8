// Reads an episode of Kaggle's ConnectX, as the site or `env.toJSON()` saves it, or just its `steps`.

import * as z from 'zod/mini';
import { parseJson } from '../common/json.ts';
import { fail, ok, type Result } from '../common/result.ts';
import { COLUMNS, Connect4Position, ROWS } from '../games/connect4.ts';
import { otherSeat, type Position, quote, SEATS, type Seat } from '../games/rules.ts';
import type { ForfeitCause, MatchResult } from '../match/causes.ts';
import { DEFAULT_PLAYERS, type Ply } from '../match/match.ts';
import type { SavedGame } from './saved-game.ts';

const IN_A_ROW = 4;

const agentSchema = z.object({
  action: z.optional(z.unknown()),
  status: z.nullish(z.string()),
  observation: z.nullish(z.object({ board: z.nullish(z.array(z.number())) })),
});
/** The first step is the start. Each later one has the move of one agent, and a placeholder for the other. */
const stepsSchema = z.array(z.tuple([agentSchema, agentSchema]));
const sizeSchema = z.nullish(z.coerce.number());
const episodeSchema = z.object({
  name: z.nullish(z.string()),
  configuration: z.nullish(z.object({ columns: sizeSchema, rows: sizeSchema, inarow: sizeSchema })),
  info: z.nullish(z.object({ TeamNames: z.nullish(z.array(z.nullable(z.string()))) })),
  steps: stepsSchema,
});

const FORFEITS = new Map<unknown, { cause: ForfeitCause; reason: string }>([
  ['TIMEOUT', { cause: 'time', reason: 'the opponent ran out of time' }],
  ['INVALID', { cause: 'illegal', reason: 'the opponent made an illegal move' }],
  ['ERROR', { cause: 'crashed', reason: 'the opponent crashed' }],
]);

const hasSteps = (value: unknown): boolean => typeof value === 'object' && value !== null && 'steps' in value;

/** The episodes of a text, not yet checked: one, a list of them, or one on each line. Undefined for any other text. */
export function findEpisodes(text: string): Result<unknown[]> | undefined {
  if (
    !/^\s*[[{]/.test(text) ||
    !/"(?:steps|action)"\s*:\s*/.test(text) ||
    !/"steps"\s*:|^\s*\[\s*\[\s*\{/.test(text)
  )
    return undefined;
  const json =
    parseJson(text) ??
    text
      .trim()
      .split(/[\r\n]+/)
      .map(parseJson);
  const values: unknown[] = Array.isArray(json) ? json : [json];
  if (values.length > 0 && values.every(hasSteps)) return ok(values);
  if (values.every(Array.isArray)) return ok([{ steps: values }]);
  return values.every((value) => value === undefined || hasSteps(value)) || !/^\s*\{\s*"type"/.test(text)
    ? fail('it seems to be a ConnectX episode, but is cut off or is not JSON')
    : undefined;
}

/** The board as an agent sees it: from the top left, with 1 and 2 for the sides. */
const cellsOf = (position: Position): string =>
  String(position)
    .replaceAll('/', '')
    .replaceAll(/./g, (cell) => `${'.RY'.indexOf(cell)}`);

function forfeitOf(status: unknown, seat: Seat): MatchResult | undefined {
  const forfeit = FORFEITS.get(status);
  return forfeit && { winner: otherSeat(seat), ...forfeit, forfeit: { seat, cause: forfeit.cause } };
}

export function fromEpisode(value: unknown, id: string): Result<SavedGame> {
  const parsed = episodeSchema.safeParse(value);
  if (!parsed.success)
    return fail(`it is no ConnectX episode of two agents: see its ${parsed.error.issues[0]?.path.join('.')}`);
  const { name, configuration, info, steps } = parsed.data;
  if (name && name.trim().toLowerCase() !== 'connectx')
    return fail(`it is an episode of ${quote(name)}, not of ConnectX`);
  const size = [
    configuration?.columns ?? COLUMNS.length,
    configuration?.rows ?? ROWS,
    configuration?.inarow ?? IN_A_ROW,
  ];
  if (size.join() !== [COLUMNS.length, ROWS, IN_A_ROW].join())
    return fail(
      `it is played on ${size[0]} by ${size[1]} with ${size[2]} in a row, and Connect 4 on 7 by 6 with 4`,
    );

  let position: Position = new Connect4Position();
  let result: MatchResult | undefined;
  const plies: Ply[] = [];
  for (const [index, agents] of steps.entries()) {
    if (index > 0) {
      const { action, status } = agents[position.turn === 'first' ? 0 : 1];
      result = forfeitOf(status, position.turn);
      if (result) break;
      const move = /^\d$/.test(String(action)) ? COLUMNS[Number(action)] : undefined;
      if (!move)
        return fail(`step ${index}: the action ${quote(String(action))} is not a column from 0 to 6`);
      const next = position.play(move);
      if (!next.ok) return fail(`step ${index}: ${next.reason}`);
      plies.push({ move, by: 'unknown' });
      position = next.value;
    }
    const board = agents[0].observation?.board;
    if (board && board.join('') !== cellsOf(position))
      return fail(`step ${index}: its board is not the one that the actions lead to`);
  }
  const [first = '', second = ''] = SEATS.map(
    (seat, index) => info?.TeamNames?.[index] || DEFAULT_PLAYERS[seat],
  );
  return ok({
    setup: { id, game: 'connect4', source: 'file', label: 'ConnectX episode', players: { first, second } },
    plies,
    result,
  });
}
