import { fail, ok, type Result } from '../../common/result.ts';
import { Match } from '../../match/match.ts';
import type { SavedGame } from '../../records/saved-game.ts';
import { Witness } from './client/witness.ts';
import { ARENA_GAMES } from './names.ts';
import { isFlip, parseFields, readAction, readPlayer, variantOf } from './protocol.ts';

const DATA_LINE = /^[ \t]*data:(.*)$/gm;

export const looksLikeStream = (text: string): boolean => /^[ \t]*data:\s*\{/m.test(text);

/** Reads a battle's event stream as curl prints it, judging each event as a live client would. */
export function readSavedStream(text: string, name: string): Result<SavedGame> {
  const [opening = '', ...events] = [...text.matchAll(DATA_LINE)].map(([, data = '']) => data.trim());
  const { youAre, id } = parseFields(opening) ?? {};
  const game = ARENA_GAMES.find((each) => readPlayer(each, youAre));
  const seat = game && readPlayer(game, youAre);
  if (!game || !seat) return fail('an Arena stream must start with its "youAre" event');
  const isCut = events.length > 0 && !parseFields(events.at(-1) ?? '') && !/[\r\n]\s*$/.test(text);
  if (isCut) events.pop();

  // The stream does not name its dialect, and either one's walls pass the standard rule.
  const setup = { id: typeof id === 'string' ? id : name, game, variant: variantOf(game, 'standard') };
  const match = new Match({ ...setup, source: 'file' });
  const witness = new Witness(match, game, seat, 'Team');
  for (const data of events) {
    const fields = parseFields(data);
    const own = fields && readPlayer(game, fields.player) === seat ? readAction(game, fields) : undefined;
    if (own) witness.say(own, 'bot', data);
    witness.hear(data, 'message');
    if (own && isFlip(own)) witness.flipTaken();
  }
  witness.conclude();
  // A post that the Arena refuses is not echoed, so its closing flip may have had a cause that the stream lacks.
  const cheat = match.result?.flippedBy === match.cheat?.seat && !witness.fault ? undefined : match.cheat;
  const problem = cheat
    ? `the Arena cheated: ${cheat.reason}`
    : witness.fault && `the team ${witness.fault.why}`;
  return ok({
    setup: { ...setup, source: 'file', label: 'saved Arena stream', players: match.players },
    plies: match.plies.map(({ move, by }) => ({ move, by })),
    cheat,
    result: match.result,
    notice: isCut
      ? `the stream is cut off in mid-line, so it ends at move ${match.plies.length}`
      : problem && `move ${match.plies.length + 1}: ${problem}`,
  });
}
