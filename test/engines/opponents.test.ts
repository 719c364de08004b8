import { describe, expect, it } from 'vitest';
import { advancedMove, baselineMove } from '../../src/engines/opponents.ts';
import { seededRandom } from '../../src/engines/random.ts';
import { GAME_IDS } from '../../src/games/games.ts';
import { positionAfter, randomGame } from '../support/games.ts';
import { playOut } from './searches.ts';

const choicesOf = (opponent, position, tries) => {
  const random = seededRandom(1);
  return new Set(Array.from({ length: tries }, () => opponent(position, random)));
};

describe('the baseline', () => {
  it('takes the first free Tic-Tac-Toe cell', () => {
    expect(choicesOf(baselineMove, positionAfter('tic-tac-toe', 'NW C NE'), 5)).toEqual(new Set(['N']));
  });

  it.each([
    ['connect4', 8],
    ['quoridor', 16],
    ['quoridor', 40],
    ['santorini', 20],
  ])('plays every legal %s move and no other, %i plies in', (game, plies) => {
    const { position } = randomGame(game, 3, plies);
    expect(choicesOf(baselineMove, position, 1500)).toEqual(new Set(position.legalMoves()));
  });
});

describe('the advanced opponent', () => {
  it.each([
    ['tic-tac-toe', 'answers a corner in the centre', 'NW', ['C']],
    ['tic-tac-toe', 'varies among equal moves', 'NW C SE', ['N', 'W', 'E', 'S']],
    ['connect4', 'wins rather than blocks', 'A B A B A B', ['A']],
    ['connect4', 'makes an open three', 'C C D D', ['B', 'E']],
    [
      'quoridor',
      'walls off a pawn about to arrive',
      'e2 d9 e3 c9 e4 b9 e5 a9 e6 a8 e7 a7 e8',
      ['d8h', 'e8h'],
    ],
  ])('%s: %s', (game, _, moves, best) => {
    expect(choicesOf(advancedMove, positionAfter(game, moves), 14)).toEqual(new Set(best));
  });

  it.each(GAME_IDS)('beats the baseline at %s', (game) => {
    const random = seededRandom(2);
    const end = playOut(positionAfter(game, ''), {
      first: (position) => baselineMove(position, random),
      second: (position) => advancedMove(position, random),
    });
    expect(end.outcome.winner).toBe('second');
  });
});

it.each([baselineMove, advancedMove])('%o refuses a finished game', (opponent) => {
  const won = positionAfter('connect4', 'A B A B A B A');
  expect(() => opponent(won, seededRandom(1))).toThrow('the game is over');
});
