import { fail, type Result } from '../common/result.ts';
import { titlesOf } from '../games/games.ts';
import { GAME_IDS, type GameId } from '../games/rules.ts';
import { ARENA_GAMES } from '../net/arena/names.ts';
import { DEFAULT_PORT } from '../santorini/settings.ts';
import type { ServedBot } from './bot.ts';

const LOOPBACK = '127.0.0.1';
const ARENA_BOT_PORT = 4100;
const ARENA_URL = `http://${LOOPBACK}:4000`;

const PROTOCOL_GAMES = {
  line: GAME_IDS,
  qtp: ['quoridor'],
  tcp: ['santorini'],
  arena: ARENA_GAMES,
} satisfies Record<string, readonly GameId[]>;

interface ServeSettings {
  readonly protocol?: keyof typeof PROTOCOL_GAMES;
  readonly host?: string;
  readonly port?: number;
  readonly arenaUrl?: string;
}

/** The protocol that the addresses imply. Undefined is either of those on stdin. */
function impliedProtocol(
  bot: ServedBot,
  { host, port, arenaUrl }: ServeSettings,
): 'tcp' | 'arena' | undefined {
  const { env } = process;
  if (arenaUrl !== undefined) return 'arena';
  if ((host ?? port) !== undefined) return bot.games.includes('santorini') ? 'tcp' : 'arena';
  // In a program that tableflip has started, an ARENA_URL may be left over from the user's shell.
  if (env.TABLEFLIP_NAME ? env.TABLEFLIP_ARENA : env.ARENA_URL) return 'arena';
  return env.TABLEFLIP_HOST ? 'tcp' : undefined;
}

/** Serves the bot as the settings say, or else as the environment does, where tableflip puts a command's placeholders. */
export async function serveAsAsked(bot: ServedBot, settings: ServeSettings): Promise<Result> {
  const { env } = process;
  const protocol = settings.protocol ?? impliedProtocol(bot, settings);
  const games: readonly GameId[] = PROTOCOL_GAMES[protocol ?? 'line'];
  if (!bot.games.some((game) => games.includes(game)))
    return fail(
      `the ${protocol} protocol is for ${titlesOf(games)}, and this bot plays ${titlesOf(bot.games)}`,
    );
  if (protocol !== 'tcp' && protocol !== 'arena')
    return (await import('./stdio.ts')).serveStdio(bot, protocol);

  const [variable, usualPort] =
    protocol === 'tcp' ? ['TABLEFLIP_PORT', DEFAULT_PORT] : ['PORT', ARENA_BOT_PORT];
  const port = settings.port ?? Number(env[variable] || usualPort);
  if (!Number.isInteger(port) || port < 0 || port > 65_535)
    return fail(`the variable ${variable} must be a port, not ${env[variable]}`);
  const { serveArena, serveTcp } = await import('./network.ts');
  if (protocol === 'tcp')
    return serveTcp(bot, { host: settings.host ?? env.TABLEFLIP_HOST ?? LOOPBACK, port });
  const arenaUrl = settings.arenaUrl ?? env.ARENA_URL ?? ARENA_URL;
  if (!/^https?:\/\//.test(arenaUrl) || !URL.canParse(arenaUrl))
    return fail(`the variable ARENA_URL must be an http:// or https:// address, not ${arenaUrl}`);
  return serveArena(bot, { host: settings.host ?? LOOPBACK, port }, arenaUrl.replace(/\/+$/, ''));
}
