import { after } from '../../src/games/walk.ts';

/** A search with no time limit, so give it a `maxDepth` or a `timeLeft` wherever the game is too big to solve. */
export const searchOf = (position, options = {}) => ({
  position,
  history: [],
  lines: 1,
  solve: false,
  book: true,
  timeLeft: () => Infinity,
  report() {},
  ...options,
});

/** Plays two move choosers against each other, and gives the last position. */
export function playOut(start, players, maxPlies = 300) {
  const history = [];
  let position = start;
  while (!position.outcome && history.length < maxPlies) {
    history.push(players[position.turn](position, [...history]));
    position = after(position, history.at(-1));
  }
  return position;
}
