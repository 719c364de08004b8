// A bot's side of the protocols on stdin and stdout. See docs/formats/line-protocol.md.

import { createInterface } from 'node:readline';
import { fail, OK, ok, type Result, withContext } from '../common/result.ts';
import { checkSetup, type GameSetup, titlesOf } from '../games/games.ts';
import { type Position, quote } from '../games/rules.ts';
import { playMoves } from '../games/walk.ts';
import { askForMove, type ServedBot } from './bot.ts';
import { QtpResponder } from './qtp.ts';

interface Responder {
  /** The text to print, which may be empty. */
  answer(line: string): Promise<Result<string>>;
  readonly hasQuit?: boolean;
}

/** The line protocol has no way to refuse a request, so a wrong one is a failure. */
class LineResponder implements Responder {
  private game: { readonly setup: GameSetup; readonly start: Position } | undefined;

  constructor(private readonly bot: ServedBot) {}

  async answer(line: string): Promise<Result<string>> {
    const [request, argument = '', ...rest] = line.trim().split(/\s+/);
    if (request === 'new')
      return withContext(`cannot answer ${quote(line)}`, this.newGame(argument, rest[0]));
    // Later releases may send other lines.
    if (request !== 'go') return ok('');
    if (!this.game) return fail('"go" came before any "new <game>"');
    if (!/^\d+(\.\d+)?$/.test(argument)) return fail(`"go" takes milliseconds first, not ${quote(argument)}`);
    const position = withContext('cannot answer "go"', playMoves(this.game.start, rest));
    if (!position.ok) return position;
    if (position.value.outcome) return fail('cannot answer "go": the game is over');
    const history = { ...this.game.setup, moves: rest };
    const move = await askForMove(this.bot, { position: position.value, history, timeMs: Number(argument) });
    return move.ok ? ok(`move ${move.value}\n`) : move;
  }

  private newGame(name: string, from?: string): Result<string> {
    const game = this.bot.games.find((id) => id === name);
    if (!game) return fail(`this bot plays only ${titlesOf(this.bot.games)}`);
    const start = checkSetup({ game, from });
    if (!start.ok) return start;
    this.game = { setup: { game, from }, start: start.value };
    return ok('ready\n');
  }
}

/** Answers until stdin closes or QTP says `quit`. Without a protocol, the first line tells which one it is. */
export async function serveStdio(bot: ServedBot, protocol?: 'line' | 'qtp'): Promise<Result> {
  const firstLine = protocol === 'qtp' ? 'list_commands' : `new ${bot.games[0]}`;
  if (process.stdin.isTTY) console.error(`Waiting for a referee's lines, such as "${firstLine}".`);
  let responder: Responder | undefined;
  try {
    for await (const line of createInterface({ input: process.stdin })) {
      if (line.trim() === '') continue;
      if (!responder) {
        const isQtp = protocol ? protocol === 'qtp' : !/^\s*(new|go)\b/.test(line);
        if (isQtp && !bot.games.includes('quoridor'))
          return fail(`${quote(line)} is not "new <game>", and QTP is only for Quoridor`);
        responder = isQtp ? new QtpResponder(bot) : new LineResponder(bot);
      }
      const answer = await responder.answer(line);
      if (!answer.ok) return answer;
      process.stdout.write(answer.value);
      if (responder.hasQuit) break;
    }
    return OK;
  } finally {
    // A pipe that is still open would keep the process alive.
    process.stdin.destroy();
  }
}
