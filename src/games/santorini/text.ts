import { type BoardText, gridPicture, listSentence } from '../board-text.ts';
import { SEATS } from '../rules.ts';
import { FIELDS, fieldAt, formatField, SIZE } from './notation.ts';
import type { SantoriniPosition } from './santorini.ts';

const SYMBOLS = { first: 'A', second: 'B' };
/** By a field's height. */
const FLOORS = ['.', '1', '2', '3', '#'];
const BUILDINGS = ['Level 1', 'Level 2', 'Level 3', 'Domes (#)'];

/** A worker is its side's letter and the level that it stands on. */
export function santoriniText(position: SantoriniPosition): BoardText {
  const picture = gridPicture([...'abcdef'], SIZE, (x, y) => {
    const field = fieldAt(x, y);
    const [owner, height] = [position.workerAt(field), position.height(field)];
    return owner ? `${SYMBOLS[owner]}${height}` : (FLOORS[height] ?? '');
  });
  const workers = SEATS.map((seat) =>
    listSentence(
      `Workers of ${SYMBOLS[seat]}`,
      position.workers[seat].map((field) => `${formatField(field)} on level ${position.height(field)}`),
    ),
  );
  const buildings = BUILDINGS.flatMap((name, index) => {
    const fields = FIELDS.filter((field) => position.height(field) === index + 1);
    return fields.length > 0 ? listSentence(name, fields.map(formatField)) : [];
  });
  return { symbols: SYMBOLS, picture, sentences: [...workers, ...buildings] };
}
