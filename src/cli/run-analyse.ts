import { existsSync } from 'node:fs';
import { fail, OK, type Result } from '../common/result.ts';
import type { Analysis } from '../engines/engine.ts';
import { basisText, countText, valueText } from '../engines/engine.ts';
import { ENGINES } from '../engines/engines.ts';
import { setupOf } from '../games/games.ts';
import { parseMoveList } from '../games/move-list.ts';
import { findPosition } from '../games/position-reading.ts';
import type { GameId, Move, Position } from '../games/rules.ts';
import { countSequences, searchPosition } from './analyse-work.ts';
import { UsageError, unwrap } from './errors.ts';
import { inputLines, MAX_LINE_LENGTH } from './input-lines.ts';
import { printJson, printLine, warn } from './output.ts';

const DEFAULT_MS = 1000;
const DEFAULT_LINES = 3;

export interface AnalyseFlags {
  readonly from?: string;
  readonly legal?: boolean;
  readonly time?: number;
  readonly solve?: boolean;
  readonly book: boolean;
  readonly lines?: number;
  readonly perft?: number;
  readonly batch?: boolean;
  readonly json?: boolean;
}

interface PositionWithMoves {
  readonly start: Position;
  readonly moves: readonly Move[];
  readonly position: Position;
  /** What was skipped or assumed when the moves were read. */
  readonly notices?: readonly string[];
}

export async function analyse(game: GameId, words: readonly string[], flags: AnalyseFlags): Promise<void> {
  if (flags.solve && !ENGINES[game].hasSolver)
    warn(`${game} has no solver, so the score is exact only where the search sees the end`);
  const from =
    flags.from === undefined
      ? undefined
      : unwrap((await import('../plans/given-game.ts')).openPosition(flags.from, game));
  for (const notice of from?.notices ?? []) warn(notice);
  if (!flags.batch) return unwrap(await answer(await readPosition(game, words, from?.position), flags));
  if (words.length > 0) throw new UsageError('--batch reads its move lists from stdin: leave the moves out');
  for await (const line of inputLines(process.stdin)) {
    const list =
      line.length > MAX_LINE_LENGTH
        ? fail(`the line is over ${MAX_LINE_LENGTH} characters`)
        : parseMoveList(line, game, from?.position);
    const answered = list.ok ? await answer(list.value, flags) : list;
    if (!answered.ok && flags.json) printJson({ type: 'error', message: answered.reason });
    else if (!answered.ok) printLine(`error: ${answered.reason}`);
    // Lets a closed pipe be noticed, which lines that are already read would not.
    await new Promise(setImmediate);
  }
}

async function readPosition(
  game: GameId,
  words: readonly string[],
  from?: Position,
): Promise<PositionWithMoves> {
  const text = words.join(' ');
  const list = parseMoveList(text, game, from);
  if (list.ok) return list.value;
  const namesFile =
    words.length === 1 &&
    !text.includes('://') &&
    (existsSync(text) || (/\/|\.[a-z]{3,5}$/.test(text) && !findPosition(text)));
  if (!namesFile) throw new UsageError(list.reason);
  const [{ openSavedFile }, { restore }] = await Promise.all([
    import('../net/saved-file.ts'),
    import('../records/saved-game.ts'),
  ]);
  const saved = unwrap(openSavedFile(text, game, from));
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
    if (flags.json)
      printJson({
        type: 'position',
        position: String(position),
        turn: position.turn,
        legal,
        outcome: position.outcome,
      });
    else
      for (const line of flags.batch ? [[position, ...legal].join(' ')] : [String(position), legal.join(' ')])
        printLine(line);
    return OK;
  }
  if (position.outcome)
    return fail(
      `the game is over (${position.outcome.reason})${moves.length > 0 ? ': leave the last move out' : ''}`,
    );
  const solve = Boolean(flags.solve) && ENGINES[position.game].hasSolver;
  const timeMs = flags.time ?? (solve ? Number.POSITIVE_INFINITY : DEFAULT_MS);
  const lines = flags.lines ?? (solve ? 1 : DEFAULT_LINES);
  const request = {
    setup: setupOf(start),
    position,
    history: moves,
    lines,
    solve,
    book: flags.book,
  };
  // An engine's failure ends a batch too, since every later line would fail in the same way.
  const { analysis, ms } = unwrap(await searchPosition(request, timeMs));
  print(String(position), analysis, Math.round(ms * 1000) / 1000, flags);
  return OK;
}

function print(position: string, analysis: Analysis, ms: number, { json, batch }: AnalyseFlags): void {
  const { lines, exact, depth, nodes, source } = analysis;
  const [{ move: best, score, moves: line }] = lines;
  if (json) {
    printJson({ type: 'analysis', position, best, score, exact, line, depth, nodes, ms, source, lines });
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
}
