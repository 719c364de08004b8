import { existsSync } from 'node:fs';
import { fail, OK, ok, type Result } from '../common/result.ts';
import { type Analysis, basisText, countText, type SearchParams, valueText } from '../engines/engine.ts';
import { ENGINES, runEngine, teamMemory } from '../engines/engines.ts';
import type { HelperThreads } from '../engines/thread.ts';
import { setupOf } from '../games/games.ts';
import { parseMoveList } from '../games/move-list.ts';
import { findPosition } from '../games/position-reading.ts';
import type { Move, Position } from '../games/rules.ts';
import { after, perft } from '../games/walk.ts';
import type { ANALYSE } from '../plans/commands/games.ts';
import { hasStart } from '../plans/commands/shared-flags.ts';
import type { ValuesOf } from '../plans/declaration.ts';
import { BlockingWork } from './blocking-work.ts';
import { UsageError, unwrap } from './errors.ts';
import { inputLines, MAX_LINE_LENGTH } from './input-lines.ts';
import { printGameNumber, printJson, printLine, warn } from './output.ts';
import type { PlayerReply } from './run-check.ts';

const DEFAULT_MS = 1000;
const DEFAULT_LINES = 3;

type AnalyseFlags = ValuesOf<typeof ANALYSE>;

interface PositionWithMoves {
  readonly start: Position;
  readonly moves: readonly Move[];
  readonly position: Position;
  /** What was skipped or assumed when the moves were read. */
  readonly notices?: readonly string[];
}

export async function analyse(flags: AnalyseFlags): Promise<void> {
  const { game, moves: words } = flags;
  if (flags.solve && !ENGINES[game].hasSolver)
    warn(`${game} has no solver, so the score is exact only where the search sees the end`);
  const from = hasStart(flags)
    ? unwrap((await import('../plans/given-game.ts')).openPosition(flags, game))
    : undefined;
  for (const notice of from?.notices ?? []) warn(notice);
  if (!flags.batch) return unwrap(await answer(await readPosition(flags, from?.position), flags));
  if (words.length > 0) throw new UsageError('--batch reads its move lists from stdin: leave the moves out');
  for await (const line of inputLines(process.stdin)) {
    const list =
      line.length > MAX_LINE_LENGTH
        ? fail(`the line is over ${MAX_LINE_LENGTH} characters`)
        : parseMoveList(line, game, from?.position, flags);
    const answered = list.ok ? await answer(list.value, flags) : list;
    if (!answered.ok && flags.json) printJson({ type: 'error', message: answered.reason });
    else if (!answered.ok) printLine(`error: ${answered.reason}`);
    // Lets a closed pipe be noticed, which lines that are already read would not.
    await new Promise(setImmediate);
  }
}

async function readPosition(
  { game, moves: words, notation, number, json }: AnalyseFlags,
  from?: Position,
): Promise<PositionWithMoves> {
  const text = words.join(' ');
  const list = parseMoveList(text, game, from, { notation });
  if (list.ok) return list.value;
  const namesFile =
    words.length === 1 &&
    !text.includes('://') &&
    (existsSync(text) || (/\/|\.[a-z]{3,5}$/.test(text) && !findPosition(text)));
  if (!namesFile) throw new UsageError(list.reason);
  const { openSavedGames } = await import('../net/saved-file.ts');
  const { chooseGame, restore } = await import('../records/saved-game.ts');
  const games = unwrap(openSavedGames(text, { game, from, notation, number }));
  const saved = unwrap(chooseGame(games, number));
  if (games.length > 1) printGameNumber(number, games.length, json);
  const { start, moves, position } = restore(saved);
  return { start, moves, position, notices: saved.notices };
}

async function answer(
  { start, moves, position, notices = [] }: PositionWithMoves,
  flags: AnalyseFlags,
): Promise<Result> {
  for (const notice of notices) warn(notice);
  if (flags.perft !== undefined) {
    const count = countSequences(position, flags.perft);
    if (flags.json) printJson({ type: 'perft', depth: flags.perft, count });
    else printLine(`${count}`);
    return OK;
  }
  if (flags.legal) {
    const legal = position.legalMoves();
    const { turn, outcome } = position;
    if (flags.json) printJson({ type: 'position', position: String(position), turn, legal, outcome });
    else if (flags.batch) printLine([position, ...legal].join(' '));
    else for (const line of [String(position), legal.join(' ')]) printLine(line);
    return OK;
  }
  if (position.outcome)
    return fail(
      `the game is over (${position.outcome.reason})${moves.length > 0 ? ': leave the last move out' : ''}`,
    );
  const solve = Boolean(flags.solve) && ENGINES[position.game].hasSolver;
  const timeMs = flags.time ?? (solve || flags.nodes ? Number.POSITIVE_INFINITY : DEFAULT_MS);
  const lines = flags.lines ?? (solve ? 1 : DEFAULT_LINES);
  const request = { start, position, history: moves, lines, nodes: flags.nodes, solve, book: flags.book };
  const reply =
    flags.player === undefined
      ? undefined
      : await (await import('./run-check.ts')).askPlayer(
          flags.player,
          { ...setupOf(start), moves },
          { moveMs: flags.time },
        );
  if (flags.player !== undefined && !reply) return OK;
  // An engine's failure ends a batch too, since every later line would fail in the same way.
  const { analysis, ms } = unwrap(await searchPosition(request, timeMs));
  print(String(position), analysis, Math.round(ms * 1000) / 1000, flags, reply);
  return reply && reply.move === undefined ? fail(`${reply.name} ${reply.fault}`) : OK;
}

function print(
  position: string,
  analysis: Analysis,
  ms: number,
  { json, batch }: AnalyseFlags,
  player?: PlayerReply,
): void {
  const { lines, exact, depth, nodes, source } = analysis;
  const [{ move: best, score, moves: line }] = lines;
  if (json) {
    printJson({
      type: 'analysis',
      position,
      best,
      score,
      exact,
      line,
      depth,
      nodes,
      ms,
      source,
      lines,
      player,
    });
    return;
  }
  const effort = `${basisText(analysis)}, ${countText(nodes)} nodes, ${Math.round(ms)} ms`;
  printLine(
    `${best}: ${valueText(lines[0])}${exact ? `, score ${score}` : ''} (${batch ? `${position}, ` : ''}${effort})`,
  );
  if (batch) return;
  for (const [index, each] of lines.entries())
    printLine(`  ${index + 1}  ${valueText(each).padEnd(10)}  ${each.moves.join(' ')}`);
  printLine(`Position: ${position}`);
  if (player) printReply(player, analysis);
}

function printReply(reply: PlayerReply, { lines }: Analysis): void {
  const rank = lines.findIndex(({ move }) => move === reply.move);
  const line = lines[rank];
  const standing = line
    ? `${valueText(line)}, ${rank === 0 ? "the engine's choice" : `number ${rank + 1} above`}`
    : 'not among the moves above';
  printLine(`${reply.name} ${reply.move === undefined ? reply.fault : `plays ${reply.move}: ${standing}`}`);
  for (const text of reply.move === undefined ? reply.diagnosis : reply.output) printLine(`  ${text}`);
}

// The long work runs on this thread: there is nothing else to do, and a worker would slow the start.

/** Counting this deep takes some milliseconds in any game, so progress is reported between such counts. */
const QUICK_PERFT_DEPTH = 2;

function countSequences(start: Position, length: number): number {
  const startedAt = performance.now();
  let count = 0;
  let done = 0;
  const work = new BlockingWork(() => `${(100 * done).toFixed(1)}% done, ${countText(count)} sequences`);
  function visit(position: Position, depth: number, share: number): void {
    if (depth <= QUICK_PERFT_DEPTH || position.outcome) {
      count += perft(position, depth);
      done += share;
      work.poll(performance.now() - startedAt);
      return;
    }
    const moves = position.legalMoves();
    for (const move of moves) visit(after(position, move), depth - 1, share / moves.length);
  }
  visit(start, length, 1);
  work.finish();
  return count;
}

type PositionToSearch = Pick<SearchParams, 'position' | 'history' | 'lines' | 'nodes' | 'solve' | 'book'> & {
  readonly start: Position;
};

let helperThreads: HelperThreads | undefined;

function describeSearch(latest: Analysis | undefined): string {
  if (!latest) return 'searching';
  const [best] = latest.lines;
  return `searching; the best so far is ${best.move}, ${valueText(best)}`;
}

/** The analysis, and the milliseconds that it took. Other cores help where the engine can share a search. */
async function searchPosition(
  request: PositionToSearch,
  timeMs: number,
): Promise<Result<{ analysis: Analysis; ms: number }>> {
  const { start, history: moves, lines, book } = request;
  const setup = setupOf(start);
  const { game } = setup;
  const memory = teamMemory(game, request);
  if (memory) helperThreads ??= new (await import('../engines/thread.ts')).HelperThreads();
  const helpers = memory && helperThreads;
  const team = memory && helpers?.count ? { memory, isHelper: false } : undefined;
  const helperJob = team && { ...setup, moves, lines, book, team: { ...team, isHelper: true } };
  let latest: Analysis | undefined;
  const work = new BlockingWork(() => describeSearch(latest));
  let startedAt = 0;
  const timeLeft = () => {
    const elapsedMs = performance.now() - startedAt;
    work.poll(elapsedMs);
    return timeMs - elapsedMs;
  };
  const report = (analysis: Analysis) => {
    latest = analysis;
  };
  const callHelpers = () => helperJob && helpers?.start(helperJob);
  const result = await runEngine(game, (engine) => {
    startedAt = performance.now();
    return engine({ ...request, team, callHelpers, timeLeft, report });
  });
  const ms = performance.now() - startedAt;
  helpers?.finish();
  work.finish();
  return result.ok ? ok({ analysis: result.value, ms }) : result;
}
