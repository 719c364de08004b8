import { PtyApp } from '../pty.ts';
import { animationSvg, type Frame, frameOf } from './animation.ts';

/** The first game is between the first player and the last. */
const PLAYERS =
  'Hermes=engine:3 Athena=engine:4 Artemis=engine:2 Pan=engine:2 Icarus=engine:1 Apollo=engine:3';
const COMMAND = `match santorini ${PLAYERS} --games 1 --seed 7 --no-animation`;
const FRAME_MS = { move: 250, caption: 1000, result: 2000, podium: 5000 };

/** The README's animation: one tournament game with a frame for each move, and then the podium. */
export async function filmShow(home: string): Promise<string> {
  const app = new PtyApp(COMMAND.split(' '), { columns: 132, rows: 34, env: { TABLEFLIP_HOME: home } });
  try {
    await app.see('p pause');
    // Changing the game and back keeps the screen on it. At half speed, every move has its evaluation in time.
    app.send('][-');
    const lastFrameOfMove = new Map<string, Frame>();
    await app.see((text) => {
      const move = /(\d+) +›/.exec(text)?.[1];
      const isOver = / won:|Draw/.test(text);
      const hasCaption = /(Watch out|Blunder|Missed win):/.test(text);
      const ms = FRAME_MS[isOver ? 'result' : hasCaption ? 'caption' : 'move'];
      if (move) lastFrameOfMove.set(move, frameOf(app.terminal, ms));
      return isOver;
    }, 180_000);
    app.send('g');
    await app.see('Final standings');
    const frames = [...lastFrameOfMove.values(), frameOf(app.terminal, FRAME_MS.podium)];
    return animationSvg(app.terminal, frames, frames.length - 3);
  } finally {
    await app.stop();
  }
}
