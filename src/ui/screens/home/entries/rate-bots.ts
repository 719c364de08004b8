import { ok } from '../../../../common/result.ts';
import { GAME_IDS } from '../../../../games/games.ts';
import { parseWholeNumber } from '../../../../plans/inputs.ts';
import { MATCH_DEFAULTS, MATCH_LIMITS } from '../../../../tournament/match/settings.ts';
import { gameField, gameOptions, optionalText, requiredText } from '../fields.ts';
import { defineEntry, startPlan } from '../home-entry.ts';

export const rateBots = defineEntry({
  name: 'Match and rate bots',
  description: 'A player is engine:1 to engine:5, or a command after run:, tcp: or arena:.',
  command: 'match',
  fields: {
    game: gameField(gameOptions(GAME_IDS)),
    first: requiredText<string>('Player 1', ok, { hint: 'run:./my-bot' }),
    second: requiredText<string>('Player 2', ok, { hint: 'engine:2' }),
    third: optionalText<string>('Player 3', ok, { hint: 'nobody' }),
    games: optionalText('Games a pair', parseWholeNumber(1, MATCH_LIMITS.games), {
      flag: '--games',
      hint: `${MATCH_DEFAULTS.games}`,
    }),
    time: optionalText('Ms a move', parseWholeNumber(1, MATCH_LIMITS.ms), {
      flag: '--time',
      hint: 'the usual time',
    }),
  },
  async start({ first, second, third, ...settings }, app) {
    const { matchPlan } = await import('../../../../plans/match.ts');
    return startPlan(app, matchPlan({ ...settings, players: [first, second, ...(third ? [third] : [])] }));
  },
});
