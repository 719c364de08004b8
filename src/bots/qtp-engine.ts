// Engines that speak the Quoridor Text Protocol. See docs/formats/other-protocols.md.

import { existsSync } from 'node:fs';
import { fail, OK, ok, type Result } from '../common/result.ts';
import { SYSTEM } from '../common/system.ts';
import { parseQtpMove, QTP_COLOURS, qtpPlayCommand, qtpSetupCommands } from '../games/quoridor/qtp.ts';
import { QuoridorPosition } from '../games/quoridor/quoridor.ts';
import type { Move } from '../games/rules.ts';
import { type PlayerFailure, playerFault } from '../match/causes.ts';
import type { Match } from '../match/match.ts';
import type { Turn } from '../match/player.ts';
import { LinePlayer } from './line-engine.ts';
import { linePattern, MAX_ANSWER_LENGTH } from './line-process.ts';
import type { PlayerContext, PlayerKind } from './player-kind.ts';

/** The protocol cannot tell an engine its time, and many take several seconds of CPU time, however busy the machine. */
const DEFAULT_MOVE_MS = 60_000;
/** It may follow a prompt. A line of `=====` is part of a drawing. */
const ANSWER = linePattern(`(?:>+[ \t]*)?([=?](?![=?]).{0,${MAX_ANSWER_LENGTH}})`);
const ANSWER_HINT = 'An answer must start with "=" or "?", and be flushed.';
const STDBUF = '/usr/bin/stdbuf';

const isRefusal = (answer: string): boolean => answer.startsWith('?');

/** A C program that was written for a terminal never flushes. `stdbuf` makes it do so after each line. */
function lineBuffered(command: string) {
  if (!SYSTEM.hasProc || !existsSync(STDBUF)) return { command };
  // A build with AddressSanitizer would refuse to run with stdbuf's library loaded.
  const env = { ASAN_OPTIONS: `verify_asan_link_order=0:${process.env.ASAN_OPTIONS ?? ''}` };
  return { command: `${STDBUF} -oL /bin/sh -c ${SYSTEM.quote(command)}`, env };
}

class QtpEngine extends LinePlayer {
  protected readonly lateHint =
    `It thought too long: QTP cannot tell it the time, so allow it more. ${ANSWER_HINT}`;
  /** How many of the game's moves it has on its board. */
  private knownPlies = 0;
  private wantsCapitals = false;

  constructor(context: PlayerContext) {
    super(context, lineBuffered(context.argument));
  }

  protected async getReady({ start }: Match): Promise<Result> {
    const { name, startMs } = this.context;
    const commands = start instanceof QuoridorPosition ? qtpSetupCommands(start) : fail('it is not Quoridor');
    if (!commands.ok) return fail(`${name} cannot start from ${start}: ${commands.reason}`);
    this.knownPlies = 0;
    let waitsFor = '';
    // The supervisor reports an exit by itself.
    const send = async (line: string) => {
      const answer = await this.program.ask(line, ANSWER);
      return typeof answer === 'string' ? ok(answer) : fail(answer.summary);
    };
    const setUp = async () => {
      for (const command of commands.value) {
        waitsFor = command;
        const answer = await this.tell(command, send);
        if (!answer.ok) break;
        if (!isRefusal(answer.value)) continue;
        const why = command.startsWith('play')
          ? ', so it cannot be given a position by moves out of turn'
          : '';
        return fail(`answered "${command}" with "${answer.value}"${why}`);
      }
      return OK;
    };
    return this.program.getReady(
      setUp,
      () => `did not answer "${waitsFor}" with a flushed "=" within ${startMs} ms`,
    );
  }

  async chooseMove({ match, seat }: Turn): Promise<Result<Move, PlayerFailure>> {
    for (const move of match.moves.slice(this.knownPlies)) {
      const command = qtpPlayCommand(match.turnAt(this.knownPlies++), move);
      const told = await this.tell(command, (line) => this.ask(match, line, ANSWER));
      if (!told.ok) return told;
      if (isRefusal(told.value))
        return playerFault('illegal', `refused the legal move ${move}`, {
          lastAnswer: told.value,
          likelyCause: 'Its rules differ, or it does not name a wall by the upper left of its four squares.',
        });
    }
    const answer = await this.ask(match, `genmove ${QTP_COLOURS[seat]}`, ANSWER);
    if (!answer.ok) return answer;
    this.knownPlies++;
    const lastAnswer = answer.value;
    const move = isRefusal(lastAnswer) ? undefined : parseQtpMove(lastAnswer.slice(1));
    if (!move)
      return playerFault('illegal', `answered "${lastAnswer}", which is no move`, {
        lastAnswer,
        refusal: 'a move is a square such as "= e2", or a wall from a2 to h9 such as "= e3 horizontal"',
      });
    const played = match.position.play(move);
    return played.ok
      ? ok(move)
      : playerFault('illegal', `made an illegal move: ${played.reason}`, {
          lastAnswer,
          refusal: played.reason,
        });
  }

  /** Some engines read `e2` and others only `E2`, so a move that is refused is sent again in capitals. */
  private async tell<Answer extends Result<string>>(
    command: string,
    send: (line: string) => Promise<Answer>,
  ): Promise<Answer> {
    const inCapitals = command.replace(/ [a-i]\d/, (square) => square.toUpperCase());
    const answer = await send(this.wantsCapitals ? inCapitals : command);
    if (this.wantsCapitals || inCapitals === command || !answer.ok || !isRefusal(answer.value)) return answer;
    const again = await send(inCapitals);
    this.wantsCapitals = again.ok && !isRefusal(again.value);
    return again;
  }
}

/** `qtp:COMMAND`. */
export const QTP_KIND: PlayerKind = {
  argument: 'command',
  games: ['quoridor'],
  defaultMoveMs: DEFAULT_MOVE_MS,
  createCopy: (context) => new QtpEngine(context),
};
