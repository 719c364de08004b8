import { shellCommand } from '../../../bots/command.ts';
import { ok } from '../../../common/result.ts';
import { GAMES } from '../../../games/games.ts';
import { DEFAULT_PORT } from '../../../santorini/settings.ts';
import {
  findJournal,
  newestUnfinishedTournament,
  type UnfinishedTournament,
} from '../../../tournament/find-journal.ts';
import { readJournalHeader } from '../../../tournament/journal.ts';
import { BUILT_IN_KINDS } from '../../../tournament/runner/built-in-kinds.ts';
import { MATCH_JOURNAL_SCHEMA, type MatchEntrant } from '../../../tournament/runner/journal-schema.ts';
import { formatDate } from '../../utils/times.ts';
import { HOST, HOSTED_BOTS, PORT, requiredText } from '../fields.ts';
import { defineEntry, type HomeEntry, startPlan } from '../home-entry.ts';

/** The entry that goes on with the unfinished tournament or match that was played last. */
export function resumeTournament(): HomeEntry | undefined {
  const [hosted, match] = [newestUnfinishedTournament('host'), newestUnfinishedTournament('match')];
  const isMatchNewer = match && (!hosted || match.lastPlayed > hosted.lastPlayed);
  return (isMatchNewer && resumeMatch(match)) || (hosted && resumeHosted(hosted));
}

const resumeHosted = ({ name, lastPlayed }: UnfinishedTournament): HomeEntry =>
  defineEntry({
    name: 'Resume tournament',
    description: `Last played ${formatDate(lastPlayed)}. Finished games stand, and the bots come back under their names.`,
    command: `santorini host --resume ${name}`,
    game: 'santorini',
    fields: { host: HOST, port: PORT, bot: HOSTED_BOTS },
    async start({ port = DEFAULT_PORT, ...settings }, app) {
      const { santoriniHostPlan } = await import('../../../plans/santorini-host.ts');
      return startPlan(app, santoriniHostPlan({ ...settings, port, resume: name }));
    },
  });

const isProgram = ({ player }: MatchEntrant): boolean =>
  !Object.hasOwn(BUILT_IN_KINDS, player.replace(/:.*/s, ''));

/** A name with a colon cannot be given, and comes by itself: it is that of an unnamed `engine:3`. */
const builtInArgument = ({ name, player }: MatchEntrant): string =>
  name.includes(':') ? player : `${name}=${player}`;

/** A journal keeps no command, so each program has a field for its own. */
function resumeMatch({ name, lastPlayed }: UnfinishedTournament): HomeEntry | undefined {
  const path = findJournal(name);
  const header = path.ok ? readJournalHeader(path.value, MATCH_JOURNAL_SCHEMA) : path;
  if (!header.ok) return undefined;
  const { players, terms } = header.value;
  const { game } = terms;
  const builtIn = players.filter((each) => !isProgram(each)).map(builtInArgument);
  const fields = players.filter(isProgram).map(({ name, player }) => {
    const prefix = `${name}=${player}:`;
    return [prefix, requiredText(name, (text) => ok(prefix + text), { prefix, hint: './my-bot' })] as const;
  });
  const hint = fields.length > 0 ? ' Commands are never stored, so give them again.' : '';
  return defineEntry<Record<string, string>>({
    name: 'Resume match',
    description: `${GAMES[game].title}, last played ${formatDate(lastPlayed)}. Finished games stand.${hint}`,
    command: shellCommand(['match', game, '--resume', name, ...builtIn]),
    game,
    fields: Object.fromEntries(fields),
    async start(programs, app) {
      const { matchPlan } = await import('../../../plans/match.ts');
      return startPlan(
        app,
        matchPlan({ game, players: [...builtIn, ...Object.values(programs)], resume: name }),
      );
    },
  });
}
