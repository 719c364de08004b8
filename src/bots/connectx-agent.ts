// Kaggle's ConnectX agents, which data/connectx-launcher.py loads and calls.

import { OK, ok, type Result } from '../common/result.ts';
import { SYSTEM } from '../common/system.ts';
import { packagePath } from '../engines/assets.ts';
import type { Move } from '../games/rules.ts';
import { type PlayerFailure, playerFault } from '../match/causes.ts';
import type { Turn } from '../match/player.ts';
import { LinePlayer } from './line-engine.ts';
import { keywordPattern } from './line-process.ts';
import { type PlayerContext, type PlayerKind, timeForMove } from './player-kind.ts';

/** Kaggle's time for a move. */
const DEFAULT_MOVE_MS = 2000;
const COLUMNS = 'ABCDEFG';
const CONFIG = { rows: 6, columns: 7, inarow: 4, episodeSteps: 1000, agentTimeout: 60, runTimeout: 1200 };
const ANSWER = keywordPattern('column');

class ConnectXAgent extends LinePlayer {
  protected readonly lateHint =
    'It thought too long. Kaggle allows 60 s more over a game, as a match does with --clock 60+2.';

  constructor(context: PlayerContext) {
    super(context, {
      command: `python3 ${SYSTEM.quote(packagePath('data', 'connectx-launcher.py'))} ${context.argument}`,
    });
  }

  protected getReady() {
    return this.program.getReady(
      () => this.program.ask('new', keywordPattern('ready')).then(() => OK),
      () => `did not load within ${this.context.startMs} ms`,
    );
  }

  async chooseMove(turn: Turn): Promise<Result<Move, PlayerFailure>> {
    const { match, seat } = turn;
    const moveMs = timeForMove(turn, this.context);
    const spareMs = this.context.clock ? Math.max(0, (match.timeLeft(seat) ?? 0) - moveMs) : 0;
    const board = [...String(match.position).replaceAll('/', '')].map((cell) => '.RY'.indexOf(cell));
    const obs = {
      board,
      mark: seat === 'first' ? 1 : 2,
      step: board.filter(Boolean).length,
      remainingOverageTime: Math.floor(spareMs) / 1000,
    };
    const config = { ...CONFIG, timeout: moveMs / 1000, actTimeout: moveMs / 1000 };
    const answer = await this.ask(match, `act ${JSON.stringify([obs, config])}`, ANSWER, 'column ');
    if (!answer.ok) return answer;
    const column = /^\d$/.test(answer.value) ? COLUMNS[Number(answer.value)] : undefined;
    if (column && match.position.legalMoves().includes(column)) return ok(column);
    return playerFault('illegal', `returned ${answer.value}, which is ${column ? 'a full' : 'no'} column`, {
      lastAnswer: answer.value,
      refusal: column ? `that is column ${column}, which is full` : 'an agent returns a number from 0 to 6',
    });
  }
}

/** `connectx:FILE.py`. */
export const CONNECTX_KIND: PlayerKind = {
  argument: 'command',
  file: 'FILE.py',
  games: ['connect4'],
  defaultMoveMs: DEFAULT_MOVE_MS,
  createCopy: (context) => new ConnectXAgent(context),
};
