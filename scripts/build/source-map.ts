import { decode, encode, type SourceMapSegment } from '@jridgewell/sourcemap-codec';

interface SourceMap {
  readonly sources: readonly string[];
  readonly names: readonly string[];
  readonly mappings: string;
}

/** Keeps the package small: our code maps to lines, columns and names, but other packages only to lines. */
export function shrinkSourceMap(json: string): string {
  const map = JSON.parse(json) as SourceMap;
  const isOurs = map.sources.map((source) => !source.includes('node_modules/'));
  const names = new Map<string, number>();

  function shrink(segment: SourceMapSegment, previous?: SourceMapSegment): SourceMapSegment[] {
    if (segment.length === 1) return [segment];
    const [column, source, line, sourceColumn] = segment;
    if (!isOurs[source])
      return previous?.[1] === source && previous[2] === line ? [] : [[column, source, line, 0]];
    if (segment.length === 4) return [segment];
    const name = map.names[segment[4]] ?? '';
    const index = names.get(name) ?? names.size;
    names.set(name, index);
    return [[column, source, line, sourceColumn, index]];
  }

  const lines = decode(map.mappings).map((line) =>
    line.flatMap((segment, at) => shrink(segment, line[at - 1])),
  );
  return JSON.stringify({ ...map, mappings: encode(lines), names: [...names.keys()] });
}
