import { appendFileSync, existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { type GameRecord, gameRecord } from './referee.ts';

/** The games that a log already holds. Its first line is the match's settings, so that no other match can resume it. */
export function resumeLog(path: string, settings: object): GameRecord[] {
  const heading = JSON.stringify(settings);
  if (!existsSync(path) || statSync(path).size === 0) writeFileSync(path, `${heading}\n`);
  const [first, ...lines] = readFileSync(path, 'utf8').trimEnd().split('\n');
  if (first !== heading) throw new Error(`${path} is not the log of a match with these settings`);
  return lines.map((line, index) => {
    try {
      return gameRecord.parse(JSON.parse(line));
    } catch {
      throw new Error(`line ${index + 2} of ${path} is not a game`);
    }
  });
}

export const appendToLog = (path: string, game: GameRecord): void =>
  appendFileSync(path, `${JSON.stringify(game)}\n`);
