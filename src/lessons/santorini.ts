import type { Lesson } from './lesson.ts';

const EMPTY_BOARD = `${'0'.repeat(25)}/1/-/-`;
const MIDDLE_HINT = 'Keep off the edge: a worker there has fewer fields to step to and build on.';
const MIDDLE_PRAISE = 'From the middle, your workers soon reach any tower: to climb it, or to spoil it.';

/** The positions are for 5x5. Nothing in them depends on the upper or right edge, so they hold on 6x6 too. */
export const SANTORINI_LESSON: Lesson = {
  game: 'santorini',
  title: 'Santorini',
  summary: 'Stepping, building, climbing and domes, and how to get to the top first.',
  steps: [
    {
      title: 'The aim',
      text: 'You win by stepping up onto floor 3 of a tower. Digits count floors: your worker on c3 stands on floor 2. Step across to d3.',
      keys: 'Enter picks the framed worker, and dots show where it can step. Press → and then Enter. Or click on both.',
      from: '0000000000012300000000000/1/c3,e1/a5,e5',
      accept: 'c3d3',
      hint: 'Pick the worker on c3, and then the tall tower on d3.',
      praise: 'That wins the game! All the rest is about getting up there first. Now for how a game begins.',
      claims: { moves: 'win' },
    },
    {
      title: 'Placing workers',
      size: 5,
      text: 'A game starts on a flat board, where each side places two workers. Place yours away from the edge.',
      keys: 'Arrows move the cursor, and Enter picks each field.',
      from: EMPTY_BOARD,
      accept: '([b-d][2-4]){2}',
      hint: MIDDLE_HINT,
      praise: MIDDLE_PRAISE,
    },
    {
      title: 'Placing workers',
      size: 6,
      text: 'A game starts on a flat board. The sides take turns to place two workers each. Place your first away from the edge.',
      keys: 'Arrows move the cursor, and Enter places the worker.',
      from: EMPTY_BOARD,
      accept: '[b-e][2-5]',
      hint: MIDDLE_HINT,
      praise: MIDDLE_PRAISE,
    },
    {
      title: 'Step, then build',
      text: 'On each turn, one worker steps to a free field next to it, and then builds beside it. Diagonals count for both. Step to c3, and build.',
      keys: 'Enter three times: on the worker, its step, its build. Esc takes one back.',
      from: '0000000000000000000000000/1/b2,d2/b4,d4',
      accept: '..c3..',
      hint: 'That is a fair turn, but try a diagonal: from b2 or d2 to c3.',
      praise:
        'A build adds one floor to a free field. Towers belong to nobody: either side may build on them, and climb them.',
      claims: { refused: { b2c3d4: 'illegal' } },
    },
    {
      title: 'Climbing',
      text: 'A step may go up one floor at most, or down any number. So b3, on floor 2, is too high for you. Climb to floor 1, and build.',
      from: '0000000000020100000000000/1/c3,a1/a5,b5',
      accept: 'c3d3..',
      hint: 'Floor 1 is on d3. Step there from c3.',
      praise:
        'From floor 1 you can reach floor 2. Climb whenever you can, and try not to step down: height wins games.',
      claims: { refused: { c3b3c3: 'illegal' } },
    },
    {
      title: 'Domes',
      text: 'Your opponent is on floor 2, and will win on c3! A build on floor 3 is a dome, which closes the tower for good. Step near c3, and build on it.',
      from: '0000000200003000000000000/1/a2,e1/c4,a5',
      accept: '....c3',
      hint: 'Step to a field next to c3, such as b2, and build on c3.',
      praise:
        'Saved! You can build at any height, even from the ground. Before every turn, ask: can they step onto floor 3?',
      claims: { moves: 'safe' },
    },
    {
      title: 'Keep them down',
      text: 'It is better to stop them early. Their worker on floor 1 is about to climb to c3. Build on c3, so that it is too high for them.',
      from: '0000000100002000000000000/1/b1,e1/c4,a5',
      accept: '....c3',
      hint: 'Step next to c3 and build on it. From floor 1, they cannot reach floor 3.',
      praise:
        'Now they are stuck on floor 1. Keep one worker near theirs to spoil their stairs, while your other one climbs.',
      claims: { moves: 'keep-down' },
    },
    {
      title: 'Out of their reach',
      text: 'Build a third floor where they can neither climb it nor dome it in time. Climb to c3, and then choose which tower to raise.',
      from: '0000002200002000012000000/1/c2,e1/b4,a5',
      accept: 'c2c3d2',
      hints: {
        c2c3c4: 'Their worker on b4 is on floor 2 as well, and would win on c4. Raise the far tower.',
      },
      hint: 'Step from c2 to c3, and build on d2, far from their workers.',
      praise:
        'They are too far away to dome d2. Never build a third floor beside a worker of theirs that is on floor 2.',
      claims: { moves: 'force' },
    },
    {
      title: 'Out of their reach',
      text: 'They came closer, but too late. Win the game.',
      moves: ['b4c4b3'],
      accept: 'c3d2',
      hint: 'Step from c3 onto floor 3 on d2.',
      praise: 'Won! But a watchful opponent stays close. The last idea beats even them.',
      claims: { moves: 'win' },
    },
    {
      title: 'Two threats',
      text: 'They can build only one dome a turn. Step to c3, next to the tall tower on d4, and build another third floor beside you.',
      from: '0000000030002000020000000/1/c2,a1/e4,c5',
      accept: 'c2c3c2',
      hints: {
        'c2c3..': 'Then they dome d4. The field that you have just left has two floors: build there.',
      },
      hint: 'Step from c2 to c3, and build on c2.',
      praise: 'Now you threaten to win on both c2 and d4, and they can stop only one.',
      claims: { moves: 'force' },
    },
    {
      title: 'Two threats',
      text: 'They put a dome on d4. Take the other tower.',
      moves: ['e4d3d4'],
      accept: 'c3c2',
      hint: 'Step from c3 to c2.',
      praise:
        'You know Santorini! Climb first, keep them down, and make two threats. One last rule: a side that cannot step loses.',
      claims: { moves: 'win' },
    },
  ],
};
