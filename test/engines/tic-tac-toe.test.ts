import { describe, expect, it } from 'vitest';
import { baselineMove } from '../../src/engines/opponents.ts';
import { seededRandom } from '../../src/engines/random.ts';
import { ticTacToeEngine } from '../../src/engines/tic-tac-toe/engine.ts';
import { otherSeat, SEATS } from '../../src/games/rules.ts';
import { after } from '../../src/games/walk.ts';
import { positionAfter } from '../support/games.ts';
import { playOut, searchOf } from './searches.ts';

const analyse = (moves, options) => ticTacToeEngine(searchOf(positionAfter('tic-tac-toe', moves), options));
const engineMove = (position) => ticTacToeEngine(searchOf(position)).lines[0].move;
const start = positionAfter('tic-tac-toe', '');

describe.each(SEATS)('in the %s seat', (seat) => {
  it('beats the baseline', () => {
    const baseline = (position) => baselineMove(position, seededRandom(1));
    expect(playOut(start, { [seat]: engineMove, [otherSeat(seat)]: baseline }).outcome.winner).toBe(seat);
  });

  it('loses to no sequence of replies', () => {
    const winners = (position) => {
      if (position.outcome) return [position.outcome.winner];
      const moves = position.turn === seat ? [engineMove(position)] : position.legalMoves();
      return moves.flatMap((move) => winners(after(position, move)));
    };
    expect(new Set(winners(start))).toEqual(new Set([seat, 'draw']));
  });
});

it('opens in a corner, where seven of eight replies lose', () => {
  expect(analyse('').lines).toMatchObject([{ move: 'NW', verdict: { result: 'draw', plies: 9 } }]);
});

it('values as many moves as asked, each with its result', () => {
  expect(analyse('NW W N C', { lines: 3 }).lines).toMatchObject([
    { move: 'NE', outlook: 1, verdict: { result: 'win', plies: 1 } },
    { move: 'E', outlook: 0, verdict: { result: 'draw', plies: 5 } },
    { move: 'SW', outlook: -1, verdict: { result: 'loss', plies: 2 }, moves: ['SW', 'E'] },
  ]);
});

it('proves nothing that lies past its depth', () => {
  expect(analyse('NW N', { maxDepth: 4 })).toMatchObject({ exact: false, depth: 4, source: 'search' });
  expect(analyse('NW N', { maxDepth: 5 }).lines[0].verdict).toEqual({ result: 'win', plies: 5 });
});
