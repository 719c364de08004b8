// A game with its names, result, marks and variations, as text in the manner of PGN. See docs/formats/files.md.
import * as z from 'zod/mini';
import { parseJson } from '../common/json.ts';
import { fail, ok, type Result } from '../common/result.ts';
import { checkSetup, GAMES, setupOf, startOf } from '../games/games.ts';
import { MAX_MOVES } from '../games/move-list/tokens.ts';
import { type Position, SEATS } from '../games/rules.ts';
import { playMoves } from '../games/walk.ts';
import { winnerOf } from '../match/ending.ts';
import { readCheat, readResult } from '../match/legacy.ts';
import { DEFAULT_PLAYERS } from '../match/match.ts';
import { cheatSchema, pointsSchema, resultSchema, seatSchema, setupShape } from '../match/schemas.ts';
import { childOf, type MoveNode, type MoveTree, type Path, type SlipNote } from './move-tree.ts';
import type { SavedGame } from './saved-game.ts';

const VERSION = 1;
const MAX_DEPTH = 100;
const MAX_CHARACTERS = 1_000_000;
const MARKS = { mistake: '?', blunder: '??' } as const;
const SCORES = { first: '1-0', second: '0-1', draw: '1/2-1/2' } as const;
const NAME_TAGS = { first: 'First', second: 'Second' } as const;

const VERSION_TAG = /^\[Tableflip "(\d+)"\]/m;
const TAG_LINE = /^\[(\w+) (".*")\]\s*$/;
const DETAILS_LINE = /^# (\{.*)$/;
const TOKEN = /\{[^{}]*\}|[^\s(){}]+|\S/g;
const NUMBER_OR_SCORE = /^(?:\d+\.+|1-0|0-1|1\/2-1\/2|\*)$/;
const SLIP_COMMENT = /^\{\s*\[%better ([^\]]+)\]([^}]*)\}$/;

/** What PGN has no tags for. */
const detailsSchema = z.object({
  variant: setupShape.variant,
  ownSeat: z.optional(seatSchema),
  arenaSeat: z.optional(seatSchema),
  result: z.optional(resultSchema),
  cheat: z.optional(cheatSchema),
  points: z.optional(pointsSchema),
});

export const isAnalysisFile = (text: string): boolean => VERSION_TAG.test(text);

/** `mainLine` is the game's moves, as a path into the tree. */
export function formatAnalysis(
  { setup, result, cheat, points }: Omit<SavedGame, 'plies'>,
  tree: MoveTree,
  mainLine: Path,
): string {
  const { game, players = DEFAULT_PLAYERS, ownSeat, arenaSeat } = setup;
  const start = startOf(setup);
  const winner = winnerOf({ result });
  const hasOptions = Object.values(start.variant).some((value) => value !== undefined);
  const tags = {
    Tableflip: `${VERSION}`,
    Game: game,
    ...Object.fromEntries(SEATS.map((seat) => [NAME_TAGS[seat], players[seat]])),
    Result: winner ? SCORES[winner] : '*',
    // Releases that know neither positions nor this format refuse a FEN tag, where they would miss the options.
    ...((setup.from !== undefined || hasOptions) && { FEN: String(start) }),
  };
  const variant = hasOptions ? start.variant : undefined;
  const details = JSON.stringify({ variant, ownSeat, arenaSeat, result, cheat, points });
  const head = Object.entries(tags).map(([name, value]) => `[${name} ${JSON.stringify(value)}]`);
  const moves = formatLine(tree, mainLine, start.turn === 'second' ? 1 : 0, true);
  return `${[...head, ...(details === '{}' ? [] : [`# ${details}`]), '', moves].join('\n').trimEnd()}\n`;
}

/** `firstPly` counts from the first player's first move. The main line has a pair of moves on each row. */
function formatLine(parent: MoveTree, line: Path, firstPly: number, isMain: boolean): string {
  let text = '';
  let needsNumber = true;
  const aside = (before: MoveTree, nodes: MoveNode[], ply: number) => {
    for (let [next] = nodes.at(-1)?.children ?? []; next; [next] = next.children) nodes.push(next);
    text += `${isMain ? '\n  ' : ' '}(${formatLine(before, nodes, ply, false)})`;
    needsNumber = true;
  };
  for (const [index, node] of line.entries()) {
    const [ply, before, { slip }] = [firstPly + index, line[index - 1] ?? parent, node];
    const number = ply % 2 === 0 ? `${ply / 2 + 1}. ` : needsNumber ? `${(ply + 1) / 2}... ` : '';
    text += `${isMain && number ? '\n' : ' '}${number}${node.move}${slip ? formatSlip(slip) : ''}`;
    needsNumber = Boolean(slip);
    if (isMain || index > 0)
      for (const other of before.children) if (other !== node) aside(before, [other], ply);
  }
  // Moves after the end of the game are variations that repeat its last move, if it has one.
  const last = line.at(-1);
  for (const node of (last ?? parent).children) {
    const head = last ? { ...last, slip: undefined, children: [node] } : node;
    aside(parent, [head], firstPly + Math.max(0, line.length - 1));
  }
  return text.trimStart();
}

const formatSlip = ({ kind, line, why }: SlipNote): string =>
  `${MARKS[kind]} {[%better ${line.join(' ')}] ${why.replaceAll(/[{}\s]+/g, ' ').trim()}}`;

export function parseAnalysis(text: string, id: string): Result<SavedGame> {
  const version = Number(VERSION_TAG.exec(text)?.[1]);
  if (version !== VERSION)
    return fail(`it is an analysis of version ${version}, which needs a newer tableflip`);
  if (text.length > MAX_CHARACTERS) return fail(`it is too long, at over ${MAX_CHARACTERS} characters`);
  const tags = new Map<string, string>();
  let json: unknown = {};
  const body = text.split(/\r\n?|\n/).filter((line) => {
    const [, name, quoted = ''] = TAG_LINE.exec(line) ?? [];
    const value = parseJson(quoted);
    if (name && typeof value === 'string') return !tags.set(name, value);
    const details = DETAILS_LINE.exec(line)?.[1];
    if (details) json = parseJson(details);
    return !line.startsWith('#');
  });
  const game = setupShape.game.safeParse(tags.get('Game'));
  if (!game.success) return fail('its Game tag names none of the games');
  const details = detailsSchema.safeParse(json);
  if (!details.success) return fail('the line of details, which begins with #, is damaged');
  const { variant, ownSeat, arenaSeat, points, ...stored } = details.data;
  const start = checkSetup({ game: game.data, variant, from: tags.get('FEN') });
  if (!start.ok) return start;
  const read = parseMoves(body.join('\n'), start.value);
  if (!read.ok) return read;

  const { tree, mainLine, position, notices } = read.value;
  const players = {
    first: tags.get(NAME_TAGS.first) ?? DEFAULT_PLAYERS.first,
    second: tags.get(NAME_TAGS.second) ?? DEFAULT_PLAYERS.second,
  };
  const cheat = stored.cheat && readCheat(stored.cheat, position);
  const result = stored.result && readResult(stored.result, { players, position, cheat, points, arenaSeat });
  const ownParity = ownSeat && Number(ownSeat !== start.value.turn);
  return ok({
    setup: { id, ...setupOf(start.value), source: 'file', players, ownSeat, arenaSeat },
    plies: mainLine.map(({ move }, ply) => ({ move, by: ply % 2 === ownParity ? 'person' : 'unknown' })),
    tree,
    result,
    cheat,
    points,
    notices,
  });
}

/** A place in the tree, with the place before its move. */
interface TreePlace {
  readonly node: MoveTree & Partial<MoveNode>;
  readonly position: Position;
  readonly before?: TreePlace;
  readonly mark?: SlipNote['kind'];
}

function parseMoves(text: string, start: Position) {
  const tree: MoveTree = { children: [] };
  const mainLine: MoveNode[] = [];
  const notices = new Set<string>();
  const outer: TreePlace[] = [];
  let place: TreePlace = { node: tree, position: start };
  let count = 0;
  for (const [token] of text.matchAll(TOKEN)) {
    if (token === '(') {
      if (outer.push(place) > MAX_DEPTH) return fail(`its variations are over ${MAX_DEPTH} deep`);
      place = place.before ?? place;
    } else if (token === ')') {
      const resumed = outer.pop();
      if (!resumed) return fail('it closes a variation that it never opened');
      place = resumed;
    } else if (token.length > 1 && token.startsWith('{')) {
      const slip = parseSlip(token, place);
      if (slip) place.node.slip = slip;
      else notices.add('skipped the comments that are not a review’s');
    } else if (!NUMBER_OR_SCORE.test(token)) {
      if (++count > MAX_MOVES) return fail(`it has more than ${MAX_MOVES} moves`);
      const [, word = '', marks] = /^(?:\d+\.+)?(.*?)(\?{0,2})$/.exec(token) ?? [];
      const move = GAMES[start.game].readMove(word) ?? word;
      const next: Result<Position> = place.position.play(move);
      const where = `move ${place.position.ply + 1}${outer.length > 0 ? ' of a variation' : ''}`;
      if (!next.ok) return fail(`${where}: ${next.reason}`);
      const node = childOf(place.node, { move, by: 'unknown' });
      const mark = marks === MARKS.blunder ? 'blunder' : marks ? 'mistake' : undefined;
      place = { node, position: next.value, before: place, mark };
      if (outer.length === 0) mainLine.push(node);
    }
  }
  if (outer.length > 0) return fail('it ends inside a variation');
  return ok({ tree, mainLine, position: place.position, notices: [...notices] });
}

/** The comment after a marked move. Undefined unless it gives a legal better line. */
function parseSlip(comment: string, { mark, before }: TreePlace): SlipNote | undefined {
  const [, moves = '', why = ''] = SLIP_COMMENT.exec(comment) ?? [];
  const line = moves.trim().split(/\s+/);
  const [better] = line;
  if (!mark || !before || !better || !playMoves(before.position, line).ok) return undefined;
  return { kind: mark, better, line, why: why.trim() };
}
