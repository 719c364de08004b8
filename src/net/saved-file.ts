import { basename } from 'node:path';
import { parseJsonObject } from '../common/json.ts';
import { fail, ok, type Result, withContext } from '../common/result.ts';
import { checkOwnStart, GAMES, startOf } from '../games/games.ts';
import type { GameId } from '../games/rules.ts';
import { Match } from '../match/match.ts';
import { isAnalysisFile, parseAnalysis } from '../records/analysis-file.ts';
import { findEpisodes, fromEpisode } from '../records/connectx-episode.ts';
import { readTextFile } from '../records/files.ts';
import { parseRecord } from '../records/format.ts';
import {
  chooseGame,
  type FileOptions,
  fromMoveLists,
  fromRecord,
  type GameList,
  type SavedGame,
} from '../records/saved-game.ts';
import { BattleValidator } from './arena/client/battle-validator.ts';
import { ARENA_GAMES } from './arena/names.ts';
import { isFlip, readPlayer, readTeamAction, variantOf } from './arena/protocol.ts';

const DATA_LINE = /^[ \t]*data:(.*)$/gm;
/** Such as a proxy's `event: ping`, which a client ignores. */
const NAMED_EVENT = /^[ \t]*event:(?![ \t]*message[ \t]*$).+[\r\n]+[ \t]*data:.*$/gm;

const looksLikeStream = (text: string): boolean => /^[ \t]*data:\s*\{/m.test(text);

/** Cuts a text before each line that begins a game, as where files were joined. */
function cutBefore(text: string, firstLine: RegExp): string[] {
  const starts = [...text.matchAll(firstLine)].map(({ index }) => index).slice(1);
  return [0, ...starts].map((start, index) => text.slice(start, starts[index]));
}

function parseByContent(content: string, path: string, options: FileOptions): Result<GameList> {
  const name = basename(path);
  // JSON that was copied from a chat or a page of notes.
  const text = content.replace(/^\s*```\w*\s+(?=[[{]\s*["[{])/, '').replace(/(?<=[\]}]\s{1,4})```\s*$/, '');
  if (isAnalysisFile(text)) return ok([() => parseAnalysis(text, name)]);
  const episodes = findEpisodes(text);
  if (episodes)
    return episodes.ok ? ok(episodes.value.map((each) => () => fromEpisode(each, name))) : episodes;
  const isBoard = /^\s*\{[^{}]*"board"\s*:/.test(text);
  if ((!isBoard && /^\s*\{\s*("|$)/.test(text)) || text.includes('"type":"match"'))
    return ok(
      cutBefore(text, /^\{"type":"match"/gm).map((part) => () => {
        const record = parseRecord(part);
        return record.ok ? fromRecord(record.value, path) : record;
      }),
    );
  if (!looksLikeStream(text)) return ok(fromMoveLists(text, name, options));
  return ok(
    cutBefore(text, /^[ \t]*data:.{0,200}"youAre"/gm).map((part) => () => readSavedStream(part, name)),
  );
}

function checkFlags(saved: Result<SavedGame>, { game, from }: FileOptions): Result<SavedGame> {
  const fits = saved.ok && from && checkOwnStart(startOf(saved.value.setup), from);
  if (fits && !fits.ok) return fits;
  if (!saved.ok || !game || saved.value.setup.game === game) return saved;
  return fail(`it is a game of ${GAMES[saved.value.setup.game].title}, not ${GAMES[game].title}`);
}

/** Opens a file of records, saved Arena streams, ConnectX episodes, positions or move lists. */
export function openSavedGames(path: string, options: FileOptions = {}): Result<GameList> {
  const context = `cannot read ${path}`;
  const text = readTextFile(path);
  const games = withContext(context, text.ok ? parseByContent(text.value, path, options) : text);
  return games.ok
    ? ok(games.value.map((read) => () => withContext(context, checkFlags(read(), options))))
    : games;
}

/** Opens a file that must hold just one game. */
export function openSavedFile(path: string, game?: GameId): Result<SavedGame> {
  const games = openSavedGames(path, { game });
  if (!games.ok) return games;
  const { length } = games.value;
  return length === 1
    ? chooseGame(games.value)
    : fail(`${path} holds ${length} games: take one out with replay --number and --export`);
}

/** Reads a battle's event stream as curl prints it, and validates each event as a live client would. */
function readSavedStream(text: string, name: string): Result<SavedGame> {
  const [greeting = '', ...events] = [...text.replace(NAMED_EVENT, '').matchAll(DATA_LINE)].map(
    ([, data = '']) => data.trim(),
  );
  const { youAre, id } = parseJsonObject(greeting) ?? {};
  const game = ARENA_GAMES.find((each) => readPlayer(each, youAre));
  const seat = game && readPlayer(game, youAre);
  if (!game || !seat) return fail('an Arena stream must start with its "youAre" event');
  const isCut = events.length > 0 && !parseJsonObject(events.at(-1) ?? '') && !/[\r\n]\s*$/.test(text);
  if (isCut) events.pop();

  // The stream does not name its dialect. A wall that is legal in either dialect passes the standard rule.
  const setup = { id: typeof id === 'string' ? id : name, game, variant: variantOf(game, 'standard') };
  const match = new Match({ ...setup, source: 'file' });
  const validator = new BattleValidator(match, game, seat, 'Team');
  for (const data of events) {
    const fields = parseJsonObject(data);
    const ownAction =
      fields && readPlayer(game, fields.player) === seat
        ? readTeamAction(game, fields, 'original')
        : undefined;
    if (ownAction) validator.onOwnAction(ownAction, 'bot', data);
    validator.onMessage(data);
    if (ownAction && isFlip(ownAction)) validator.onFlipAccepted();
  }
  validator.finishIfDecided();
  // The Arena does not echo a post that it refuses. So a final flip by the Arena may have had a cause that the
  // stream does not show, and is not called a cheat.
  const cheat = match.result?.flippedBy === match.cheat?.seat && !validator.fault ? undefined : match.cheat;
  const problem = cheat
    ? `the Arena cheated: ${cheat.reason}`
    : validator.fault && `the team ${validator.fault.why}`;
  const notice = isCut
    ? `the stream is cut off in mid-line, so it ends at move ${match.plies.length}`
    : problem && `move ${match.plies.length + 1}: ${problem}`;
  return ok({
    setup: { ...setup, source: 'file', label: 'saved Arena stream', players: match.players, ...match.place },
    plies: match.plies.map(({ move, by }) => ({ move, by })),
    cheat,
    result: match.result,
    notices: notice ? [notice] : [],
  });
}
