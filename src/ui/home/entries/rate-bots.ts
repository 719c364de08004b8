import { ok } from '../../../common/result.ts';
import { GAME_IDS } from '../../../games/games.ts';
import { parseSprt, parseWholeNumber } from '../../../plans/inputs.ts';
import { MATCH_DEFAULTS, MATCH_LIMITS } from '../../../tournament/runner/settings.ts';
import { gameField, gameOptions, optionalText, REPORT, requiredText } from '../fields.ts';
import { defineEntry, type ListField, startPlan } from '../home-entry.ts';

/** An example for each player that a match cannot do without. */
const EXAMPLES = ['run:./my-bot', 'engine:2'];

const PLAYERS: ListField<string[]> = {
  type: 'list',
  row(index) {
    const [label, hint] = [`Player ${index + 1}`, EXAMPLES[index]];
    return hint
      ? requiredText<string>(label, ok, { hint })
      : optionalText<string>(label, ok, { hint: 'nobody' });
  },
};

export const rateBots = defineEntry({
  name: 'Match and rate bots',
  description: 'A player is engine:1 to engine:5, or a command after run:, tcp: or arena:.',
  command: 'match',
  fields: {
    game: gameField(gameOptions(GAME_IDS)),
    players: PLAYERS,
    games: optionalText('Games a pair', parseWholeNumber(1, MATCH_LIMITS.games), {
      flag: '--games',
      hint: `${MATCH_DEFAULTS.games}`,
    }),
    time: optionalText('Ms a move', parseWholeNumber(1, MATCH_LIMITS.ms), {
      flag: '--time',
      hint: 'the usual time',
    }),
    sprt: optionalText('SPRT', parseSprt, { flag: '--sprt', hint: 'none, or such as 0,20' }),
    report: REPORT,
  },
  async start(settings, app) {
    const { matchPlan } = await import('../../../plans/match.ts');
    return startPlan(app, matchPlan(settings));
  },
});
