// The library: `import … from 'tableflip'`. Its types are in types/index.d.ts, and its manual is docs/authors/library.md.
// A wrong argument throws a TypeError. The engines and the protocols load on first use.

import { inspect } from 'node:util';
import type * as Api from 'tableflip';
import { fail, ok, type Result } from './common/result.ts';
import type { EnginePool } from './engines/pool.ts';
import { checkSetup, GAME_IDS, GAMES, setupOf } from './games/games.ts';
import type { GameId, GameOptions, Position } from './games/rules.ts';
import { SAFE_MOVE_MS, type ServedBot } from './serve/bot.ts';

const show = (value: unknown): string =>
  inspect(value, { depth: 0, breakLength: Infinity, maxStringLength: 80 });

function unwrap<T>(result: Result<T>): T {
  if (result.ok) return result.value;
  throw new Error(result.reason);
}

/** What an option must be, in words and as a test. */
type OptionRule = readonly [expected: string, accepts: (value: unknown) => boolean];

const oneOf = (...values: unknown[]): OptionRule => [
  values.map(show).join(' or '),
  (value) => values.includes(value),
];
const wholeNumber = (min: number, max: number): OptionRule => [
  `a whole number from ${min} to ${max}`,
  (value) => Number.isInteger(value) && Number(value) >= min && Number(value) <= max,
];
const TEXT: OptionRule = ['one line of text', (value) => typeof value === 'string' && /^.*\S.*$/.test(value)];

function checkOptions(caller: string, options: unknown, rules: Readonly<Record<string, OptionRule>>): void {
  if (typeof options !== 'object' || options === null)
    throw new TypeError(`${caller} takes its options as an object, not ${show(options)}`);
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    const rule = Object.hasOwn(rules, name) ? rules[name] : undefined;
    if (!rule)
      throw new TypeError(
        `${caller} has no option ${show(name)}: it takes ${Object.keys(rules).join(', ') || 'none'}`,
      );
    const [expected, accepts] = rule;
    if (!accepts(value)) throw new TypeError(`${caller}: ${name} must be ${expected}, not ${show(value)}`);
  }
}

/** Shows no more of a position than its type promises. */
class PublicPosition implements Api.Position {
  readonly game: Api.GameId;
  readonly turn: Api.Seat;
  readonly outcome: Api.Position['outcome'];
  readonly #inner: Position;

  constructor(inner: Position) {
    this.#inner = inner;
    this.game = inner.game;
    this.turn = inner.turn;
    this.outcome = inner.outcome && { winner: inner.outcome.winner, reason: inner.outcome.reason };
  }

  static innerOf(value: unknown): Position | undefined {
    return value instanceof PublicPosition ? value.#inner : undefined;
  }

  legalMoves(): Api.Move[] {
    return this.#inner.legalMoves();
  }

  play(move: unknown): Api.Result<Api.Position> {
    if (typeof move === 'string') return publish(this.#inner.play(move));
    return fail(this.outcome ? 'the game is over' : `a move is a string, not ${show(move)}`);
  }

  toString(): string {
    return String(this.#inner);
  }
}

const publish = (result: Result<Position>): Api.Result<Api.Position> =>
  result.ok ? ok(new PublicPosition(result.value)) : fail(result.reason);

const publicGame = (game: GameId, rules = {}): Api.Game<GameOptions> => ({
  start(variant = {}) {
    checkOptions(`${game}'s start`, variant, rules);
    return new PublicPosition(unwrap(checkSetup({ game, variant })));
  },
  parse: (text: unknown) =>
    typeof text === 'string'
      ? publish(GAMES[game].parse(text.trim()))
      : fail(`a position is a string, not ${show(text)}`),
});

export const games: typeof Api.games = {
  'tic-tac-toe': publicGame('tic-tac-toe'),
  connect4: publicGame('connect4'),
  quoridor: publicGame('quoridor'),
  santorini: publicGame('santorini', { size: oneOf(5, 6) }),
} satisfies Record<GameId, unknown>;

const DAY_MS = 86_400_000;
const ANALYSE_RULES = {
  nodes: wholeNumber(1, 1e12),
  timeMs: [`from 0 to ${DAY_MS}`, (value) => typeof value === 'number' && value >= 0 && value <= DAY_MS],
  lines: wholeNumber(1, 9),
} satisfies Record<keyof Api.AnalyseOptions, OptionRule>;

/** It is never closed: an idle worker does not keep the process alive. */
let pool: Promise<EnginePool> | undefined;

export const analyse: typeof Api.analyse = async (given, options = {}) => {
  const position = PublicPosition.innerOf(given);
  if (!position)
    throw new TypeError(`analyse takes a position from start, parse or play, not ${show(given)}`);
  checkOptions('analyse', options, ANALYSE_RULES);
  if (options.nodes !== undefined && options.timeMs !== undefined)
    throw new TypeError('analyse takes nodes or timeMs, not both');
  if (position.outcome) throw new Error(`cannot analyse ${position}: the game is over`);
  // The search counts plies from this position.
  const { drawAtPly } = position.variant;
  const variant = { ...position.variant, ...(drawAtPly && { drawAtPly: Number(drawAtPly) - position.ply }) };
  const request = {
    ...setupOf(position),
    variant,
    moves: [],
    nodes: options.nodes,
    lines: options.lines ?? 3,
  };
  pool ??= import('./engines/pool.ts').then(({ EnginePool }) => new EnginePool());
  const analysis = await (await pool).analyse(request, { timeMs: options.timeMs ?? 1000 });
  const { lines, exact, depth, nodes } = unwrap(analysis ?? fail('the search was cancelled'));
  return { best: lines[0].move, score: lines[0].score, exact, depth, nodes, lines };
};

const SERVE_RULES = {
  protocol: oneOf('line', 'qtp', 'tcp', 'arena'),
  name: TEXT,
  host: TEXT,
  port: wholeNumber(0, 65_535),
  arenaUrl: [
    'an http:// or https:// address',
    (value) => /^https?:\/\//.test(`${value}`) && URL.canParse(`${value}`),
  ],
} satisfies Record<keyof Api.ServeOptions, OptionRule>;

export const serveBot: typeof Api.serveBot = (game, choose, options = {}) => {
  const ids = [game].flat();
  if (ids.length === 0 || !ids.every((id) => GAME_IDS.includes(id)))
    throw new TypeError(`serveBot takes a game's id first, one of ${GAME_IDS.join(', ')}, not ${show(game)}`);
  if (typeof choose !== 'function')
    throw new TypeError(`serveBot takes a function that chooses a move, not ${show(choose)}`);
  checkOptions('serveBot', options, SERVE_RULES);
  return serve(ids, choose, options).catch(throwWithUsersFrames);
};

/** A referee shows only a crashed bot's last lines, which must be the error and not our part of its stack. */
function throwWithUsersFrames(error: unknown): never {
  const isOurs = (line: string) =>
    /^\s+at /.test(line) && (line.includes(import.meta.url) || line.includes('node:'));
  if (error instanceof Error)
    error.stack = error.stack
      ?.split('\n')
      .filter((line) => !isOurs(line))
      .join('\n');
  throw error;
}

async function serve(ids: readonly GameId[], choose: Api.Choose, options: Api.ServeOptions): Promise<void> {
  const { serveAsAsked } = await import('./serve/protocols.ts');
  const bot: ServedBot = {
    name: options.name ?? process.env.TABLEFLIP_NAME ?? 'bot',
    games: ids,
    async choose({ position, timeMs = SAFE_MOVE_MS }) {
      const move: unknown = await choose(new PublicPosition(position), { timeMs });
      return typeof move === 'string'
        ? ok(move)
        : fail(`the bot chose ${show(move)} in ${position}: a move is a string`);
    },
  };
  unwrap(await serveAsAsked(bot, options));
}
