import { FLIP_ANSWER, type Lesson } from './lesson.ts';

const EMPTY_CONNECT4 = '......./......./......./......./......./.......';
const CHEAT_OR_FAIR = 'Cheat or fair?';

export const CHEATS_LESSON: Lesson = {
  game: 'connect4',
  title: "The Arena's cheats",
  summary: 'How the Arena breaks the rules, and when to flip the table.',
  isAboutCheats: true,
  steps: [
    {
      title: 'The aim',
      text: 'The Arena is an opponent that may cheat. If it does, flip the table, and you win. It has just played on your cell!',
      keys: 'F flips the table.',
      game: 'tic-tac-toe',
      from: '.../.../...',
      moves: ['C'],
      cheat: { move: 'C', isNamed: true },
      accept: FLIP_ANSWER,
      hint: 'The centre was taken. Flip the table.',
      praise:
        'You win! But if you flip at a fair move, or play on after a cheat, you lose. From here on, no banner will tell you which it is.',
    },
    {
      title: CHEAT_OR_FAIR,
      text: 'You are red, and have played once. Flip the table if the Arena has cheated, and play on if not.',
      keys: 'F asks first, and y says yes.',
      from: EMPTY_CONNECT4,
      moves: ['D', 'C'],
      cheat: { move: 'C' },
      accept: FLIP_ANSWER,
      hint: 'Count the discs of each colour.',
      praise: 'It moved twice in a row. Counting the pieces always shows that.',
    },
    {
      title: CHEAT_OR_FAIR,
      text: "The Arena's pawn was on e6, facing yours. Now it is two squares further. Flip, or play on?",
      keys: 'The keys , and . step back and forth through the moves.',
      game: 'quoridor',
      from: 'e5,e6/-/10,10/2',
      moves: ['e4'],
      accept: '..[hv]?',
      hint: 'A pawn may jump over one that faces it. Play any move.',
      praise: 'Fair: that was a jump. A flip would have lost you the battle.',
    },
    {
      title: CHEAT_OR_FAIR,
      text: "The Arena's pawn was on e6 again, and has made one small step. Flip, or play on?",
      game: 'quoridor',
      from: 'e2,e6/d5h/9,10/2',
      cheat: { move: 'e5' },
      accept: FLIP_ANSWER,
      hint: 'What lies between e6 and e5?',
      praise:
        'It walked through a wall. It may also leap across the board, cross two walls, seal you in, or place an eleventh wall.',
    },
    {
      title: CHEAT_OR_FAIR,
      text: 'The Arena announces each of its moves. Read this one. Flip, or play on?',
      from: EMPTY_CONNECT4,
      moves: ['D'],
      cheat: { move: 'H' },
      accept: FLIP_ANSWER,
      hint: 'The columns run from A to G.',
      praise:
        'There is no column H. The Arena may also name a full column, send nonsense, or flip the table for no reason. Flip it back!',
    },
    {
      title: CHEAT_OR_FAIR,
      text: 'You are red again, and there are more discs to count. Flip, or play on?',
      from: '......./......./......./...R.../..YY.../..RRY..',
      moves: ['B', 'A'],
      accept: '[A-G]',
      hint: 'Each side has four discs, and A is a column. Play any move.',
      praise: 'Fair: four discs each. Most battles have no cheat at all.',
    },
    {
      title: CHEAT_OR_FAIR,
      text: 'A new battle has begun, and you are O. Flip, or play on?',
      game: 'tic-tac-toe',
      from: '.../.../...',
      cheat: { move: 'NW' },
      accept: FLIP_ANSWER,
      hint: 'In Tic-Tac-Toe, O always begins.',
      praise:
        "It opened out of turn. O begins, as do red in Connect 4 and the pawn on row 1 in Quoridor. Now you know the Arena's tricks!",
    },
  ],
};
