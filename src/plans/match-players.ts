import { type NamedCommand, nameOfCommand, parseNamedCommand, tellApart } from '../bots/command.ts';
import { CONNECTX_KIND } from '../bots/connectx-agent.ts';
import { Program } from '../bots/identity.ts';
import { LINE_ENGINE_KIND } from '../bots/line-engine.ts';
import type { PlayerKind } from '../bots/player-kind.ts';
import { QTP_KIND } from '../bots/qtp-engine.ts';
import { readRoster } from '../bots/roster.ts';
import { ok, type Result, usageFailure } from '../common/result.ts';
import { SYSTEM } from '../common/system.ts';
import { freeName } from '../common/text.ts';
import { titlesOf } from '../games/games.ts';
import type { GameId } from '../games/rules.ts';
import { ARENA_BOT_KIND } from '../net/arena/bot/arena-player.ts';
import { tcpBotKind } from '../santorini/host/bot-launcher.ts';
import { BUILT_IN_KINDS, type PlayerSpec } from '../tournament/competitor.ts';
import { RUNNER_LIMITS } from '../tournament/settings.ts';

/** Every kind of player of `tableflip match`, under the word before its colon. */
const PLAYER_KINDS: Readonly<Record<string, PlayerKind>> = {
  ...BUILT_IN_KINDS,
  run: LINE_ENGINE_KIND,
  arena: ARENA_BOT_KIND,
  tcp: tcpBotKind(),
  connectx: CONNECTX_KIND,
  qtp: QTP_KIND,
};

/** A player before it has a name of its own. */
interface ParsedPlayer extends PlayerSpec {
  readonly isNamed: boolean;
}

function playerForms(): string {
  const forms = Object.entries(PLAYER_KINDS).map(([word, { argument, file = 'COMMAND' }]) => {
    if (argument === 'command') return `${word}:${file}`;
    return argument.length > 1 ? `${word}, ${word}:${argument[1]} to ${word}:${argument.at(-1)}` : word;
  });
  return forms.join(', ');
}

/** Reads `[NAME=]KIND[:ARGUMENT]`. */
export function parsePlayer(text: string, game: GameId): Result<ParsedPlayer> {
  const named = parseNamedCommand(text);
  if (named.ok) return playerOf(named.value, game, text);
  return invalidPlayer(text, text.includes('=') ? named.reason : `Give one of ${playerForms()}.`);
}

const invalidPlayer = (text: string, why: string) =>
  usageFailure(`the player ${JSON.stringify(text)} is invalid. ${why}`);

function playerOf(named: NamedCommand, game: GameId, text = named.command): Result<ParsedPlayer> {
  const refusal = (why: string) => invalidPlayer(text, why);
  const [first = '', ...rest] = named.command.split(':');
  const [word, given] = [first.toLowerCase(), rest.join(':').trim()];
  const kind = Object.hasOwn(PLAYER_KINDS, word) ? PLAYER_KINDS[word] : undefined;
  // A file's name is one word of a command, whether or not it came in quotes.
  const argument = kind?.file && given ? SYSTEM.quote(given.replace(/^(["'])(.+)\1$/s, '$2')) : given;
  const isCommand = kind?.argument === 'command';
  if (!kind || !(isCommand ? argument : kind.argument.includes(argument)))
    return refusal(`Give one of ${playerForms()}.`);
  if (kind.games && !kind.games.includes(game))
    return refusal(`${word}: plays only ${titlesOf(kind.games)}.`);
  const player = isCommand || !argument ? word : `${word}:${argument}`;
  const name = named.name ?? (isCommand ? nameOfCommand(argument) : player);
  const program = isCommand ? new Program(argument, named) : undefined;
  return ok({ name, player, kind, argument, program, isNamed: named.name !== undefined });
}

/** The players that a command gives: one by one, in a roster, or both. */
export interface GivenPlayers {
  readonly players: readonly string[];
  readonly roster?: string;
}

interface FieldOptions {
  readonly naming?: 'commands' | 'numbers';
  readonly minPlayers?: number;
}

/**
 * Reads a match's players. Those without a name get one. Programs that would share it are told apart by their commands,
 * as bot-new and bot-old, unless `naming` is `numbers`. A name that is still taken gets a number: baseline-2.
 */
export function parsePlayers(
  { players: texts, roster }: GivenPlayers,
  game: GameId,
  { naming = 'commands', minPlayers = 2 }: FieldOptions = {},
): Result<PlayerSpec[]> {
  const listed = roster === undefined ? ok([]) : readRoster(roster, (bot) => playerOf(bot, game));
  if (!listed.ok) return listed;
  const players: ParsedPlayer[] = listed.value;
  const count = players.length + texts.length;
  if (count < minPlayers || count > RUNNER_LIMITS.players)
    return usageFailure(
      `a match needs ${minPlayers} to ${RUNNER_LIMITS.players} players, such as: engine baseline`,
    );
  const taken = new Set(players.map(({ name }) => name));
  for (const text of texts) {
    const parsed = parsePlayer(text, game);
    if (!parsed.ok) return parsed;
    const { name, isNamed } = parsed.value;
    if (isNamed && taken.has(name)) return usageFailure(`two players are named "${name}": rename one`);
    if (isNamed) taken.add(name);
    players.push(parsed.value);
  }
  return ok(
    players.map(({ isNamed, ...spec }) => {
      const namesakes = players.flatMap(
        ({ name, program }) => (name === spec.name && program?.command) || [],
      );
      const own =
        spec.program && naming === 'commands' ? tellApart(spec.name, spec.argument, namesakes) : spec.name;
      const name = isNamed ? spec.name : freeName(own, (each) => taken.has(each));
      taken.add(name);
      return { ...spec, name };
    }),
  );
}

/** Gives a built-in player of a journal. A command is never read from one. */
export function builtInPlayer(name: string, player: string, game: GameId): PlayerSpec | undefined {
  const parsed = parsePlayer(player, game);
  return parsed.ok && parsed.value.kind.argument !== 'command' ? { ...parsed.value, name } : undefined;
}
