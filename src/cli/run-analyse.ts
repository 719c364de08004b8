import { existsSync } from 'node:fs';
import { fail, OK, type Result } from '../common/result.ts';
import { basisText, countText, valueText } from '../engines/describe.ts';
import type { Analysis } from '../engines/engine.ts';
import { ENGINES } from '../engines/engines.ts';
import { parseMoveList } from '../games/move-list.ts';
import type { GameId, Move, Position } from '../games/rules.ts';
import { countSequences, searchPosition } from './analyse-work.ts';
import { UsageError, unwrap } from './errors.ts';
import { inputLines, MAX_LINE_LENGTH } from './input-lines.ts';
import { printJson, printLine, warn } from './output.ts';

const DEFAULT_MS = 1000;
const DEFAULT_LINES = 3;

export interface AnalyseFlags {
  readonly time?: number;
  readonly solve?: boolean;
  readonly book: boolean;
  readonly lines?: number;
  readonly perft?: number;
  readonly batch?: boolean;
  readonly json?: boolean;
}

interface PositionWithMoves {
  readonly moves: readonly Move[];
  readonly position: Position;
  /** What was skipped or assumed when the moves were read. */
  readonly notices?: readonly string[];
}

export async function analyse(game: GameId, words: readonly string[], flags: AnalyseFlags): Promise<void> {
  if (flags.solve && !ENGINES[game].hasSolver)
    warn(`${game} has no solver, so the score is exact only where the search sees the end`);
  if (!flags.batch) return unwrap(await answer(await readPosition(game, words), flags));
  if (words.length > 0) throw new UsageError('--batch reads its move lists from stdin: leave the moves out');
  for await (const line of inputLines(process.stdin)) {
    const list =
      line.length > MAX_LINE_LENGTH
        ? fail(`the line is over ${MAX_LINE_LENGTH} characters`)
        : parseMoveList(line, game);
    const answered = list.ok ? await answer(list.value, flags) : list;
    if (!answered.ok && flags.json) printJson({ type: 'error', message: answered.reason });
    else if (!answered.ok) printLine(`error: ${answered.reason}`);
    // Lets a closed pipe be noticed, which lines that are already read would not.
    await new Promise(setImmediate);
  }
}

async function readPosition(game: GameId, words: readonly string[]): Promise<PositionWithMoves> {
  const text = words.join(' ');
  const list = parseMoveList(text, game);
  if (list.ok) return list.value;
  const namesFile =
    words.length === 1 && !text.includes('://') && (existsSync(text) || /\/|\.[a-z]{3,5}$/.test(text));
  if (!namesFile) throw new UsageError(list.reason);
  const [{ openSavedFile }, { restore }] = await Promise.all([
    import('../net/saved-file.ts'),
    import('../records/saved-game.ts'),
  ]);
  const saved = unwrap(openSavedFile(text, game));
  const { moves, position } = restore(saved);
  return { moves, position, notices: saved.notices };
}

async function answer(
  { moves, position, notices = [] }: PositionWithMoves,
  flags: AnalyseFlags,
): Promise<Result> {
  for (const notice of notices) warn(notice);
  if (flags.perft !== undefined) {
    const count = countSequences(position, flags.perft);
    if (flags.json) printJson({ type: 'perft', depth: flags.perft, count });
    else printLine(`${count}`);
    return OK;
  }
  if (position.outcome) return fail(`the game is over (${position.outcome.reason}): leave the last move out`);
  const solve = Boolean(flags.solve) && ENGINES[position.game].hasSolver;
  const timeMs = flags.time ?? (solve ? Number.POSITIVE_INFINITY : DEFAULT_MS);
  const lines = flags.lines ?? (solve ? 1 : DEFAULT_LINES);
  const request = {
    setup: { game: position.game, variant: position.variant },
    position,
    history: moves,
    lines,
    solve,
    book: flags.book,
  };
  // An engine's failure ends a batch too, since every later line would fail in the same way.
  const { analysis, ms } = unwrap(await searchPosition(request, timeMs));
  print(analysis, Math.round(ms * 1000) / 1000, flags);
  return OK;
}

function print(analysis: Analysis, ms: number, { json, batch }: AnalyseFlags): void {
  const { lines, exact, depth, nodes, source } = analysis;
  const [{ move: best, score, moves: line }] = lines;
  if (json) {
    printJson({ type: 'analysis', best, score, exact, line, depth, nodes, ms, source, lines });
    return;
  }
  const effort = `${basisText(analysis)}, ${countText(nodes)} nodes, ${Math.round(ms)} ms`;
  printLine(`${best}: ${valueText(lines[0])}${exact ? `, score ${score}` : ''} (${effort})`);
  if (batch) return;
  for (const [index, each] of lines.entries())
    printLine(`  ${index + 1}  ${valueText(each).padEnd(10)}  ${each.moves.join(' ')}`);
}
