import type { Lesson } from './lesson.ts';

export const TIC_TAC_TOE_LESSON: Lesson = {
  game: 'tic-tac-toe',
  title: 'Tic-Tac-Toe',
  summary: 'Three in a line, forks, and how not to lose.',
  steps: [
    {
      title: 'The aim',
      text: 'You win with three of your marks in a line: across, down or on a slant. You are O. Finish your line.',
      keys: 'Arrows move the cursor, and Enter plays. Or click on a cell.',
      from: 'OO./X../.X.',
      accept: 'NE',
      hint: 'The top right cell is free.',
      praise:
        'Three in a line! The sides take turns to mark a free cell, and O begins. A full board with no line is a draw.',
      claims: { moves: 'win' },
    },
    {
      title: 'Block',
      text: 'If you cannot win at once, check whether X can. Stop them.',
      from: 'XO./.X./O..',
      accept: 'SE',
      hint: 'X has two on the slant from the top left.',
      praise: 'Blocked. First look for your own win, and then for theirs.',
      claims: { moves: 'safe' },
    },
    {
      title: 'The fork',
      text: 'X can block only one line a turn. Find the cell that gives you two lines with two marks each.',
      from: 'O.X/.X./..O',
      accept: 'SW',
      hint: 'Try the corner that is left.',
      praise: 'That is a fork: you threaten the left side and the bottom row at once.',
      claims: { moves: 'force' },
    },
    {
      title: 'The fork',
      text: 'X blocked one line. Take the other.',
      keys: 'You can also type a move, by its compass point: press : and then s and Enter.',
      moves: ['W'],
      accept: 'S',
      hint: 'Finish the bottom row.',
      praise: 'Won! Corners make good forks, so start in one.',
      claims: { moves: 'win' },
    },
    {
      title: 'Going second',
      text: 'Now you are X, and O has started in a corner. Only one answer does not lose.',
      from: 'O../.../...',
      accept: 'C',
      hint: 'One cell is part of four lines. Take it.',
      praise: 'Always answer a corner with the centre.',
      claims: { moves: 'best' },
    },
    {
      title: 'The corner trap',
      text: 'O took the opposite corner, and hopes for a fork. Make a threat that keeps O out of the other corners.',
      moves: ['SE'],
      accept: 'N|W|E|S',
      hint: 'After a corner, O blocks in the last corner, and that is a fork. Play on a side.',
      praise:
        'O must block, and the game is a draw. That is all of it: win, block, fork, and take the centre.',
      claims: { moves: 'best' },
    },
  ],
};
