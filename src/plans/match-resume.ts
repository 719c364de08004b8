import { shellCommand } from '../bots/command.ts';
import { type Failure, ok, type Result, usageFailure } from '../common/result.ts';
import { unfinishedTournaments } from '../tournament/find-journal.ts';
import { loadTournament } from '../tournament/journal.ts';
import type { PlayerSpec } from '../tournament/runner/competitor.ts';
import { MATCH_JOURNAL_SCHEMA, type SavedMatch } from '../tournament/runner/journal-schema.ts';
import type { MatchOptions } from '../tournament/runner/run-match.ts';
import type { SprtHypotheses } from '../tournament/statistics.ts';
import { DEFAULT_HOST } from './defaults.ts';
import type { MatchSettings } from './match.ts';
import { builtInPlayer, parsePlayers } from './match-players.ts';
import { checkUnchanged, flagWords } from './resume-flags.ts';

export type PlayersAndRules = Pick<MatchOptions, 'players' | 'rules' | 'saved'>;

const sprtText = (sprt?: SprtHypotheses) => sprt && `${sprt.elo0},${sprt.elo1}`;

/** The command that goes on with a match. It repeats the players, and the flags that a journal does not keep. */
export function matchResumeCommand(settings: MatchSettings, name: string): string {
  const { game, players, host } = settings;
  const flags = flagWords([
    ['--concurrency', settings.concurrency],
    ['--start-time', settings.startTime],
    ['--host', host === DEFAULT_HOST ? undefined : host],
    ['--watch-port', settings.watchPort],
    ['--report', settings.report],
    ['--resume', name],
  ]);
  return shellCommand(['tableflip', 'match', ...(game ? [game] : []), ...players, ...flags]);
}

/** `last` is the newest unfinished match that fits the settings, so that another match meanwhile does no harm. */
export function resumedMatch(wanted: string, settings: MatchSettings): Result<PlayersAndRules> {
  let newestFailure: Failure | undefined;
  for (const { name } of wanted === 'last' ? unfinishedTournaments('match') : []) {
    const planned = loadMatch(name, settings);
    if (planned.ok) return planned;
    newestFailure ??= planned;
  }
  return newestFailure ?? loadMatch(wanted, settings);
}

/** The original command may be given again beside `--resume`, but it cannot change the players or the rules. */
function loadMatch(wanted: string, settings: MatchSettings): Result<PlayersAndRules> {
  const loaded = loadTournament(wanted, MATCH_JOURNAL_SCHEMA);
  if (!loaded.ok) return loaded;
  const saved = loaded.value;
  const { rules } = saved;
  if (settings.game && settings.game !== rules.game)
    return usageFailure(`the match in ${saved.path} is of ${rules.game}, not ${settings.game}`);
  const unchanged = checkUnchanged('match', [
    ['--games', settings.games, rules.games],
    ['--time', settings.time, rules.moveMs],
    ['--seed', settings.seed, rules.seed],
    ['--opening-plies', settings.openingPlies, rules.openingPlies],
    ['--max-plies', settings.maxPlies, rules.maxPlies],
    ['--sprt', sprtText(settings.sprt), sprtText(rules.sprt)],
  ]);
  if (!unchanged.ok) return unchanged;
  const players = playersOf(saved, settings.players);
  return players.ok ? ok({ players: players.value, rules, saved }) : players;
}

/** The players in the journal's order. They need not be given again if all are built in. */
function playersOf({ entrants, rules }: SavedMatch, texts: readonly string[]): Result<PlayerSpec[]> {
  const given = texts.length > 0 ? parsePlayers(texts, rules.game) : undefined;
  if (given && !given.ok) return given;
  const players = entrants.flatMap(
    ({ name, player }) =>
      (given
        ? given.value.find((spec) => spec.name === name && spec.player === player)
        : builtInPlayer(name, player, rules.game)) ?? [],
  );
  if (players.length === entrants.length && texts.length <= entrants.length) return ok(players);
  const list = entrants.map(({ name, player }) => `${name} (${player})`).join(', ');
  return usageFailure(
    `this match is between ${list}: give its game and these players again, since commands are never stored`,
  );
}
