// Which of a match's players a worker has. Its commands come only from its own command line and roster.

import { hashOfCommand } from '../bots/identity.ts';
import { fail, OK, ok, type Result } from '../common/result.ts';
import { GAME_IDS } from '../games/games.ts';
import type { GameId } from '../games/rules.ts';
import type { QueueSetup } from '../net/queue/format.ts';
import type { PlayerSpec } from '../tournament/competitor.ts';
import type { RunnerEntrant } from '../tournament/journal-format.ts';
import { builtInPlayer, type GivenPlayers, parsePlayer, parsePlayers } from './match-players.ts';

/** A program that was given no name takes the one that it has in the match. */
type OwnPlayer = PlayerSpec & { readonly isNamed: boolean };

/** The game is not known until a match comes, so a player only has to fit one. */
export function checkWorkerPlayers({ players, roster }: GivenPlayers): Result {
  const readers = [
    ...players.map((text) => (game: GameId) => parsePlayer(text, game)),
    (game: GameId) => parsePlayers({ players: [], roster }, game, { minPlayers: 0 }),
  ];
  for (const read of readers) {
    const results = GAME_IDS.map<Result<unknown>>(read);
    const [first] = results;
    if (first && !first.ok && results.every((result) => !result.ok)) return first;
  }
  return OK;
}

/** For each entrant, the player to run, or why there is none. Files are read anew, so a rebuilt program is seen. */
export function findWorkerPlayers({ players, roster }: GivenPlayers, { entrants, rules }: QueueSetup) {
  const listed = parsePlayers({ players: [], roster }, rules.game, { minPlayers: 0 });
  const own: OwnPlayer[] = [
    ...(listed.ok ? listed.value.map((spec) => ({ ...spec, isNamed: true })) : []),
    ...players
      .map((text) => parsePlayer(text, rules.game))
      .flatMap((parsed) => (parsed.ok ? parsed.value : [])),
  ];
  return entrants.map((entrant): Result<PlayerSpec> => {
    const builtIn = builtInPlayer(entrant.name, entrant.player, rules.game);
    if (builtIn) return ok(builtIn);
    const found = findProgram(own, entrant);
    return found.ok || listed.ok ? found : fail("the worker's roster cannot be used for this game");
  });
}

function findProgram(
  own: readonly OwnPlayer[],
  { name, player, fingerprint = '' }: RunnerEntrant,
): Result<PlayerSpec> {
  const programs = own.filter(({ program }) => program);
  const hasCommand = (spec: OwnPlayer) => fingerprint.startsWith(hashOfCommand(spec.argument));
  const candidates = programs.filter((spec) => spec.name === name || (!spec.isNamed && hasCommand(spec)));
  const same = candidates.find((spec) => spec.player === player && spec.program?.fingerprint === fingerprint);
  if (same) return ok({ ...same, name });
  const nearest = candidates.find(hasCommand) ?? candidates[0];
  if (nearest) {
    const change =
      nearest.program?.changeSince(fingerprint)?.text ?? `the match has it as a ${player}: player`;
    return fail(`${name} is not the match's program (${change})`);
  }
  const renamed = programs.find(hasCommand);
  return fail(
    renamed ? `${name} is named ${renamed.name} on the worker` : `${name} was not given to the worker`,
  );
}
