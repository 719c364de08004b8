import type { Lesson } from './lesson.ts';

const WALL = '..[hv]';
const NO_WALL_YET = 'Keep your walls for later, and move your pawn.';

export const QUORIDOR_LESSON: Lesson = {
  game: 'quoridor',
  title: 'Quoridor',
  summary: 'Steps, jumps and walls, and how to count a race.',
  steps: [
    {
      title: 'The aim',
      text: 'It is a race. You win by bringing your pawn to any square of the far row. Yours is on e8, one step from row 9. Go!',
      keys: 'Press ↑ to aim, and Enter to step. Or click on the square.',
      from: 'e8,c3/-/10,10/1',
      accept: 'e9',
      hint: 'Step up to e9.',
      praise:
        'You won the race! Your opponent runs the other way, to row 1. A real game starts with each pawn on its own back row.',
      claims: { moves: 'win' },
    },
    {
      title: 'Steps',
      text: 'A pawn steps one square up, down or sideways: never diagonally, and never through a wall. Start round this wall by the shorter way.',
      from: 'e3,e7/e3h/10,9/1',
      accept: 'd3',
      hints: { [WALL]: NO_WALL_YET, f3: 'The wall covers e and f, so that way is a step longer.' },
      hint: 'The wall ends just to your left. Step to d3.',
      praise: 'Yes. Beside each name, you can always see how many steps that pawn still needs.',
      claims: { moves: 'shorten', refused: { e4: 'through-wall', d4: 'out-of-reach' } },
    },
    {
      title: 'Jumps',
      text: 'When the pawns stand face to face, the one to move may jump over the other. Jump!',
      keys: 'Press ↑ twice, and Enter.',
      from: 'e4,e5/-/10,10/1',
      accept: 'e6',
      hint: 'Jump straight over their pawn, to e6.',
      praise:
        'Two squares in one move. So think twice before you step up to their pawn: the jump would be theirs.',
      claims: { moves: 'shorten', refused: { d5: 'out-of-reach' } },
    },
    {
      title: 'Side steps',
      text: 'If a wall or the edge is behind their pawn, you cannot jump. You may then step to either side of it. Do so.',
      from: 'e4,e5/e5h/10,9/1',
      accept: 'd5|f5',
      hint: 'Step beside their pawn, to d5 or f5.',
      praise: 'That is the only diagonal step in the game.',
      claims: { refused: { e6: 'out-of-reach' } },
    },
    {
      title: 'Walls',
      text: 'Instead of stepping, you may place one of your ten walls. Each is two squares long. They are one step from winning: block them!',
      keys: 'w takes a wall. Move it under their pawn, and press Enter.',
      from: 'e4,e2/-/10,10/1',
      accept: '[de]1h',
      hint: 'Put a wall between rows 1 and 2, under their pawn: e1h.',
      praise: 'Blocked! A wall stays for good, and stops both pawns. Walls may not overlap or cross.',
      claims: { moves: 'safe' },
    },
    {
      title: 'No sealing in',
      text: 'A wall must leave each pawn some way to its goal. A lid on their box, a4h, is refused. Make the box deeper instead.',
      keys: 'w takes a wall, and r turns it upright.',
      from: 'f4,b3/a2h,b3v/8,10/1',
      accept: 'b5v',
      hint: 'Put an upright wall on top of the upright one: b5v.',
      praise: 'Four more steps for them. One wall alone costs a step or so; walls that join up cost many.',
      claims: { moves: 'hinder', refused: { a4h: 'wall-seals' }, paths: [5, 7] },
    },
    {
      title: 'Ahead? Run',
      text: 'Count the race before each move. You need 3 steps and they need 5, with no walls left. What do you do?',
      from: 'c6,f6/a2h,c2h,g7h,e7h,h4v,a5v,a7v,c3v,h1v,g2v,h6v,b4h/8,0/1',
      accept: 'c7',
      hints: { [WALL]: 'You are ahead, so a wall gains nothing. Save walls until you need them.' },
      hint: 'Run straight up, to c7.',
      praise: 'They cannot stop you, because they spent their walls too early. Keep yours for the end.',
      claims: { moves: 'shorten', paths: [3, 5] },
    },
    {
      title: 'Behind? Wall',
      text: 'Now you need 4 steps and they need 3, so running loses. Find a wall that makes their way longer than yours.',
      keys: 'w takes a wall, and r turns it.',
      from: 'g5,d3/a2h,c2h/8,10/1',
      accept: 'e2h|d[23]v',
      hints: { '..': 'They would get there first. You need a wall.' },
      hint: 'Join a wall to the end of the long one, such as d3v.',
      praise:
        'Now you lead. That is Quoridor: run while you are ahead, and when you are behind, join walls up.',
      claims: { moves: 'lead', paths: [4, 3] },
    },
  ],
};
