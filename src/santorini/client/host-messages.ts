import * as z from 'zod/mini';
import { parseJson } from '../../common/json.ts';
import {
  BOARD_SIZES,
  FIELDS,
  fieldAt,
  type SantoriniField,
  SIZE,
  xOf,
  yOf,
} from '../../games/santorini/notation.ts';
import { CAPPED_HEIGHT } from '../../games/santorini/santorini.ts';
import { resultSchema } from '../../match/schemas.ts';
import { tournamentViewSchema } from '../../session/summary-schemas.ts';
import type { HostInfo } from '../protocol.ts';
import { QUESTIONS, type ReportedScore, type StateMessage } from '../protocol.ts';

type HostMessage =
  | { readonly type: 'state'; readonly state: StateMessage }
  | { readonly type: 'results'; readonly scores: readonly ReportedScore[] }
  | { readonly type: 'info'; readonly info: HostInfo }
  /** Any text: a refusal, a closing line, or another host's greeting. */
  | { readonly type: 'remark'; readonly text: string }
  /** A list that is neither a state nor the results. */
  | { readonly type: 'unreadable' };

const upTo = (max: number) => z.int().check(z.gte(0), z.lte(max));
const side = z.tuple([
  z.string(),
  z.array(upTo(SIZE - 1)).check(z.refine(({ length }) => [0, 2, 4].includes(length))),
]);
const state = z.tuple([
  z.enum([...QUESTIONS, 'gameOver']),
  z.string(),
  z.array(z.array(upTo(CAPPED_HEIGHT))),
  side,
  side,
]);
const results = z.tuple([z.literal('results'), z.array(z.tuple([z.string(), z.number()]))]);
const infoMessage = z.tuple([
  z.literal('info'),
  z.object({
    moveMs: z.optional(z.number().check(z.positive())),
    result: z.optional(resultSchema),
    standings: z.optional(tournamentViewSchema),
  }),
]);

const fieldsOf = ([x, y, ...rest]: readonly number[]): SantoriniField[] =>
  x === undefined || y === undefined ? [] : [fieldAt(x, y), ...fieldsOf(rest)];

/** Another host may keep the blanks or the line end that came after a name. */
const unmarked = (name: string): string => name.trimEnd();

export function readHostMessage(text: string): HostMessage {
  const json = parseJson(text);
  if (!Array.isArray(json)) return { type: 'remark', text: typeof json === 'string' ? json : text };
  // An `info` line that cannot be read, as from a later release, is no reason to leave the game.
  if (json[0] === 'info') return { type: 'info', info: infoMessage.safeParse(json).data?.[1] ?? {} };
  const { data } = state.safeParse(json);
  if (data) {
    const [status, turn, columns, [first, firstNumbers], [second, secondNumbers]] = data;
    const size = BOARD_SIZES.find((each) => [columns, ...columns].every(({ length }) => length === each));
    if (!size || Math.max(...firstNumbers, ...secondNumbers) >= size) return { type: 'unreadable' };
    const board = {
      size,
      heights: FIELDS.map((field) => columns[xOf(field)]?.[yOf(field)] ?? 0),
      workers: { first: fieldsOf(firstNumbers), second: fieldsOf(secondNumbers) },
    };
    return {
      type: 'state',
      state: {
        status,
        turn: unmarked(turn),
        board,
        players: { first: unmarked(first), second: unmarked(second) },
      },
    };
  }
  const scores = results.safeParse(json).data?.[1].map(([name, score]) => ({ name: unmarked(name), score }));
  return scores ? { type: 'results', scores } : { type: 'unreadable' };
}

/** Matches a whole string, a bracket, a line end, or the opening quote of a string whose end has yet to come. */
const TOKEN = /"(?:[^"\\\n]|\\.)*"|["[\]\n]/g;

/** Where the first message ends: at its line end or, as another host may send none, where its JSON does. */
function messageEnd(text: string): number | undefined {
  const isJson = /^["[]/.test(text);
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (!isJson && token === '[') return index;
    if (token === '"' || token === '\n') break;
    if (token === '[') depth++;
    if (token === ']') depth--;
    if (isJson && depth === 0) return index + token.length;
  }
  return text.includes('\n') ? text.indexOf('\n') : undefined;
}

/** Gives the whole messages in the text, and what is left over. */
export function splitMessages(text: string): { messages: string[]; rest: string } {
  const messages: string[] = [];
  let rest = text.trimStart();
  for (let end = messageEnd(rest); end !== undefined; end = messageEnd(rest)) {
    messages.push(rest.slice(0, end).trimEnd());
    rest = rest.slice(end).trimStart();
  }
  return { messages, rest };
}
