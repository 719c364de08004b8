import { truncate, wrap } from '../utils/text-width.ts';

/**
 * Replaces Ink's text wrapper in the bundle. Ink's own keeps every result for ever, and cuts some emoji by
 * another measure than it lays them out by. All kinds of truncation cut at the end.
 */
export default function wrapText(text: string, maxWidth: number, mode: string): string {
  const fit = (line: string) =>
    mode === 'wrap' ? wrap(line, maxWidth) : truncate(line, Math.floor(maxWidth));
  return text.split('\n').flatMap(fit).join('\n');
}
