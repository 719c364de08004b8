// Reads what progress needs of thousands of records, several times as fast as checking each of their lines.

import { readFileSync } from 'node:fs';
import { ok, type Result } from '../common/result.ts';
import { readTextFile } from '../records/files.ts';
import { type GameRecord, parseRecord } from '../records/format.ts';

export interface SkimmedRecord extends Pick<GameRecord, 'header' | 'result'> {
  /** Use this one, since records that are alike share a header. */
  readonly id: string;
  /** Whether someone else made a move in the person's seat of a local game. */
  readonly hasOtherMover: boolean;
  /** The same for games whose first four moves are. Undefined for a shorter game. */
  readonly opening?: string;
}

/** Runs of moves, exactly as the recorder writes them, in which each seat's `by` matches its pattern. */
function movesPattern(first: string, second: string): RegExp {
  const move = (seat: string, by: string) => `${seat}","move":"[\\w-]+","by":"${by}"`;
  const either = `(?:${move('first', first)}|${move('second', second)})`;
  return new RegExp(`(?:\\{"type":"move","seat":"${either}(?:,"clockMs":\\d+)?\\}\\n)+`, 'g');
}

const ANYONE = '(?:person|engine|baseline|advanced|arena|bot|unknown)';
const ANY_MOVES = movesPattern(ANYONE, ANYONE);
const PERSON_FIRST = movesPattern('person', ANYONE);
const PERSON_SECOND = movesPattern(ANYONE, 'person');
const HEADER = /^(.*?"id":")([\w-]+)(".*?"startedAt":")[\d:.TZ-]+(".*\n)/;
const OPENING = /\n(?:\{"type":"move".*\n){4}/;

/** Without their ids, times and ordinary moves, most records are alike. It checks each of those forms once. */
export class RecordSkimmer {
  private readonly checked = new Map<string, Result<GameRecord>>();

  read(path: string): Result<SkimmedRecord> {
    const skimmed = this.skim(readOrEmpty(path));
    if (skimmed) return ok(skimmed);
    const text = readTextFile(path);
    if (!text.ok) return text;
    const record = parseRecord(text.value);
    if (!record.ok) return record;
    const { header, result } = record.value;
    return ok({ header, result, id: header.id, hasOtherMover: false, opening: openingOf(text.value) });
  }

  /** Undefined for a record that is damaged, or that another program has written. */
  private skim(text: string): SkimmedRecord | undefined {
    const [line, beforeId, id, beforeTime, end] = HEADER.exec(text) ?? [];
    if (!line || !id) return undefined;
    const ownMoves = line.includes('"seat":"second"') ? PERSON_SECOND : PERSON_FIRST;
    const unusual = text.slice(line.length).replace(ownMoves, '');
    const rest = unusual.replace(ANY_MOVES, '');
    const form = `${beforeId}${beforeTime}2000-01-01T00:00:00Z${end}${rest}`;
    const record = this.checked.get(form) ?? parseRecord(form);
    this.checked.set(form, record);
    if (!record.ok) return undefined;
    const { header, result } = record.value;
    return { header, result, id: copyOf(id), hasOtherMover: rest !== unusual, opening: openingOf(text) };
  }
}

/** A part of a string keeps the whole in memory, which for every record's text makes much work for the collector. */
const copyOf = (part: string): string => Buffer.from(part).toString();

const openingOf = (text: string) => OPENING.exec(text)?.[0].replaceAll(/,"clockMs":\d+/g, '');

const AS_TEXT = { encoding: 'utf8' } as const;

/** The full reading says why a file cannot be read. */
function readOrEmpty(path: string): string {
  try {
    return readFileSync(path, AS_TEXT);
  } catch {
    return '';
  }
}
