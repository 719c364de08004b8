import { sliceColumns, widthOf } from '../utils/text-width.ts';

interface Piece {
  readonly x: number;
  readonly width: number;
  readonly text: string;
}

interface Clip {
  readonly x1?: number;
  readonly x2?: number;
  readonly y1?: number;
  readonly y2?: number;
}

function between(piece: Piece, from: number, to: number): Piece[] {
  const [start, end] = [Math.max(from, piece.x), Math.min(to, piece.x + piece.width)];
  if (start >= end) return [];
  if (end - start === piece.width) return [piece];
  const text = sliceColumns(piece.text, start - piece.x, end - piece.x);
  return [{ x: start, width: widthOf(text), text }];
}

/** Keeps the row's pieces in order from the left, and cuts away what the new one covers. */
function addPiece(row: Piece[], piece: Piece): void {
  const last = row.at(-1);
  const others = last && last.x + last.width > piece.x ? row.splice(0) : [];
  for (const other of others) row.push(...between(other, 0, piece.x));
  row.push(piece);
  for (const other of others) row.push(...between(other, piece.x + piece.width, Infinity));
}

/**
 * Replaces Ink's own compositor in the bundle. That one takes every frame apart into styled characters,
 * which is too slow for a large board; this one joins whole pieces of lines.
 */
export default class Output {
  private readonly rows: Piece[][];
  private readonly clips: Clip[] = [];

  constructor(private readonly size: { width: number; height: number }) {
    this.rows = Array.from({ length: size.height }, () => []);
  }

  write(
    x: number,
    top: number,
    block: string,
    options: { transformers: ((line: string, index: number) => string)[] },
  ): void {
    const { x1 = 0, x2 = this.size.width, y1 = 0, y2 = this.size.height } = this.clips.at(-1) ?? {};
    for (const [index, line] of block.split('\n').entries()) {
      const y = top + index;
      const row = this.rows[y];
      if (!row || y < y1 || y >= y2) continue;
      const text = options.transformers.reduce((result, transform) => transform(result, index), line);
      const [piece] = between({ x, width: widthOf(text), text }, x1, x2);
      if (piece) addPiece(row, piece);
    }
  }

  clip(clip: Clip): void {
    this.clips.push(clip);
  }

  unclip(): void {
    this.clips.pop();
  }

  get(): { output: string; height: number } {
    const lines = this.rows.map((row) => {
      let [line, end] = ['', 0];
      for (const { x, width, text } of row) {
        line += ' '.repeat(Math.max(0, x - end)) + text;
        end = x + width;
      }
      return line.trimEnd();
    });
    return { output: lines.join('\n'), height: lines.length };
  }
}
