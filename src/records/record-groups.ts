import { dirname } from 'node:path';
import { isCaseName } from '../match/labels.ts';
import { TRAITS } from '../match/traits.ts';
import { gamesFolder } from './folders.ts';
import type { RecordHeader } from './format.ts';
import { readHeader } from './record-store.ts';

/** More than any evaluation has. It bounds how many files are read for one group. */
const MAX_BATTLES = 16;
/** The battles of an evaluation must start within this time. */
const MAX_GAP_MS = 300_000;

/** One game, or the games of a tournament or an evaluation, the newest first. */
export interface RecordGroup {
  readonly kind: 'game' | 'tournament' | 'evaluation';
  readonly paths: readonly string[];
}

interface OpenGroup extends RecordGroup {
  kind: RecordGroup['kind'];
  readonly paths: string[];
  readonly headers: RecordHeader[];
}

/** A record from before series had ids belongs with those played just after it on the same Arena. */
function looksLikeSameEvaluation(header: RecordHeader, later: readonly RecordHeader[]): boolean {
  const next = later.at(-1);
  if (!next || next.series || next.game !== header.game || next.source !== header.source) return false;
  if (Date.parse(next.startedAt) - Date.parse(header.startedAt) > MAX_GAP_MS) return false;
  if (!isCaseName(header.label)) return header.label === next.label;
  return isCaseName(next.label) && later.every(({ label }) => label !== header.label);
}

/** Sorts records into groups. It reads only as many files as the groups that are asked for need. */
export class RecordGroups {
  readonly items: OpenGroup[] = [];
  /** The ids of the games, among those read, that a later game continues. */
  readonly continuedIds = new Set<string | undefined>();
  private readonly byKey = new Map<string, OpenGroup>();
  private readonly unread: Iterator<string>;

  /** The paths are the newest first. Without `folds`, each record is a group of its own. */
  constructor(
    paths: readonly string[],
    private readonly folds: boolean,
  ) {
    const games = gamesFolder();
    const firsts: string[] = [];
    for (const path of paths) {
      const folder = dirname(path);
      const tournament = this.byKey.get(folder);
      if (tournament) tournament.paths.push(path);
      else {
        firsts.push(path);
        if (folds && folder !== games)
          this.byKey.set(folder, { kind: 'tournament', paths: [path], headers: [] });
      }
    }
    this.unread = firsts.values();
  }

  /** Reads on until this many groups are whole, or there are no more records. */
  load(count: number): void {
    while (this.items.length <= count) {
      const next = this.unread.next();
      if (next.done) return;
      this.add(next.value);
    }
  }

  private add(path: string): void {
    const tournament = this.byKey.get(dirname(path));
    if (tournament) {
      this.items.push(tournament);
      return;
    }
    const header = this.folds ? readHeader(path) : undefined;
    this.continuedIds.add(header?.local?.continues);
    const evaluation = header && this.evaluationOf(header);
    const group: OpenGroup = evaluation ?? { kind: 'game', paths: [], headers: [] };
    if (evaluation) evaluation.kind = 'evaluation';
    else this.items.push(group);
    group.paths.push(path);
    if (header) group.headers.push(header);
    if (header?.series) this.byKey.set(`series ${header.series}`, group);
  }

  private evaluationOf(header: RecordHeader): OpenGroup | undefined {
    if (!TRAITS[header.source].isBattle) return undefined;
    const group = header.series ? this.byKey.get(`series ${header.series}`) : this.items.at(-1);
    if (!group || group.paths.length >= MAX_BATTLES) return undefined;
    return header.series || looksLikeSameEvaluation(header, group.headers) ? group : undefined;
  }
}
