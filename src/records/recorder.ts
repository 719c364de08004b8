import { join } from 'node:path';
import type { Match, MatchEvent } from '../match/match.ts';
import { localSetups } from '../session/local-game.ts';
import type { Session } from '../session/session.ts';
import { freshName, gamesFolder, RECORD_VERSION } from './folders.ts';
import type { RecordHeader, RecordLine } from './format.ts';
import { JsonlWriter } from './jsonl-writer.ts';

/** Keeps a record of every match that is added to the room from now on. */
export function recordRoom(room: Session): void {
  const open = new Set<JsonlWriter>();
  room.onClose(() => {
    for (const journal of open) journal.close();
  });
  room.subscribe((event) => event.type === 'match' && recordMatch(event.match, room, open));
}

/** The file is made with the first thing that happens, so a game that nobody played leaves none. */
function recordMatch(match: Match, room: Session, open: Set<JsonlWriter>): void {
  let journal: JsonlWriter | undefined;
  match.subscribe((event) => {
    const line = lineOf(event);
    if (!line) return;
    if (!journal) {
      const path = join(room.recordFolder ?? gamesFolder(), `${freshName()}.jsonl`);
      journal = new JsonlWriter(path, (error) => room.warnOfDisk(error));
      journal.append(headerOf(match));
    }
    journal.append(line);
    open.add(journal);
    if (line.type === 'result') {
      journal.close();
      open.delete(journal);
    }
    match.record = journal.hasFailed ? undefined : journal.path;
  });
}

function headerOf(match: Match): RecordHeader {
  const { id, game, source, label, players, position } = match;
  const setup = localSetups.get(match);
  return {
    type: 'match',
    version: RECORD_VERSION,
    id,
    game,
    variant: position.variant,
    source,
    label,
    players,
    startedAt: new Date().toISOString(),
    local: setup && {
      vs: setup.vs,
      seat: setup.seat,
      level: setup.level,
      clock: setup.clock,
      continues: setup.continues,
    },
  };
}

function lineOf(event: MatchEvent): RecordLine | undefined {
  switch (event.type) {
    case 'move':
      return { type: 'move', seat: event.seat, ...event.ply };
    case 'undo':
      return event;
    case 'cheat':
      return { type: 'cheat', ...event.cheat };
    case 'result':
      return { type: 'result', ...event.result };
    default:
      return undefined;
  }
}
