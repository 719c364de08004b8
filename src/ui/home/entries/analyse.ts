import { ok } from '../../../common/result.ts';
import { GAME_IDS } from '../../../games/games.ts';
import { gameField, gameOptions } from '../fields.ts';
import { defineEntry, type TextField } from '../home-entry.ts';

const MOVES: TextField<string> = {
  type: 'text',
  label: 'Moves',
  flag: '--moves',
  hint: 'none: the start',
  isAlwaysShown: true,
  parse: ok,
};

export const analyse = defineEntry({
  name: 'Analyse',
  description:
    "The engine's view of any position. Give the moves that lead to it, or make them on the board.",
  command: 'replay',
  fields: { game: gameField(gameOptions(GAME_IDS, '--game')), moves: MOVES },
  async start({ game, moves }, app) {
    const { fromMoveList } = await import('../../../records/saved-game.ts');
    const { showReplay } = await import('../../review/show-replay.ts');
    const saved = fromMoveList(moves, 'moves', game);
    return saved.ok ? showReplay(app, saved.value, { isAnalysis: true }) : saved;
  },
});
