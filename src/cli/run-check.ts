// The commands that put positions to someone's player: `check`, and `analyse --player`.

import { plural } from '../common/text.ts';
import { type GameHistory, positionAfter } from '../games/games.ts';
import type { GameId } from '../games/rules.ts';
import type { CHECK } from '../plans/commands/puzzles.ts';
import type { ValuesOf } from '../plans/declaration.ts';
import { parsePlayer } from '../plans/match-players.ts';
import { openSuite, type PositionTest, passes } from '../records/suite.ts';
import { Session } from '../session/session.ts';
import {
  checkTakesPosition,
  type PlayerAnswer,
  type PlayerTimes,
  SinglePlayer,
} from '../tournament/single-player.ts';
import { CommandError, unwrap } from './errors.ts';
import { printJson, printLine } from './output.ts';
import { withStopSignal } from './signals.ts';

/** A player that gives no move this many times in a row is broken, and its other tests would say no more. */
const MAX_FAULTS_IN_A_ROW = 3;

type AskPlayer = (history: GameHistory) => Promise<PlayerAnswer>;

/** Starts a player for `work`, and gives the end of what it printed. After a stop signal, `work` is left undone. */
async function withPlayer(
  text: string,
  game: GameId,
  times: PlayerTimes,
  work: (ask: AskPlayer, name: string) => Promise<void>,
): Promise<string[]> {
  const spec = unwrap(parsePlayer(text, game));
  unwrap(checkTakesPosition(spec));
  const session = new Session({ title: 'Check', layout: 'single' });
  const player = new SinglePlayer(session, spec, game, times);
  await withStopSignal(async (stop) => {
    const stopped = new Promise((resolve) => stop.addEventListener('abort', resolve));
    const ask: AskPlayer = async (history) => {
      const answer = await player.ask(history);
      return stop.aborted ? new Promise(() => {}) : unwrap(answer);
    };
    await Promise.race([work(ask, spec.name), stopped]).finally(() => session.close());
  });
  return session.log.items.flatMap(({ from, text }) => (from === spec.name ? text : []));
}

export type PlayerReply = PlayerAnswer & { readonly name: string; readonly output: readonly string[] };

/** Undefined after a stop signal. */
export async function askPlayer(
  text: string,
  history: GameHistory,
  times: PlayerTimes,
): Promise<PlayerReply | undefined> {
  let reply: (PlayerAnswer & { name: string }) | undefined;
  const output = await withPlayer(text, history.game, times, async (ask, name) => {
    reply = { name, ...(await ask(history)) };
  });
  return reply && { ...reply, output };
}

export async function check(flags: ValuesOf<typeof CHECK>): Promise<void> {
  const { game, json, time: moveMs, startTime: startMs } = flags;
  const tests = unwrap(openSuite(flags.suite, game));
  await withPlayer(flags.player, game, { moveMs, startMs }, async (ask, name) => {
    const failures: object[] = [];
    let faultsInARow = 0;
    for (const test of tests) {
      const answer = await ask(test.history);
      const { line, best, avoid } = test;
      const position = positionAfter(test.history);
      faultsInARow = answer.move ? 0 : faultsInARow + 1;
      if (answer.move && passes(test, answer.move)) continue;
      const { move: played = null, ...fault } = answer;
      failures.push({ line, played, position: String(position), best, avoid, ...fault });
      if (!json) printFailure(test, name, answer);
      if (answer.move === undefined && faultsInARow === MAX_FAULTS_IN_A_ROW && test !== tests.at(-1))
        throw new CommandError(
          `${name} gave no legal move in ${faultsInARow} tests in a row, so the rest were not run. At line ${line} it ${[answer.fault, ...answer.diagnosis].join('. ')}`,
        );
    }
    const [passed, failed] = [tests.length - failures.length, failures.length];
    if (json) printJson({ type: 'check', passed, failed, failures });
    else printLine(`${name} passed ${passed} of ${plural(tests.length, 'test')}.`);
    if (failed > 0) process.exitCode = 1;
  });
}

function printFailure(
  { line, history, best, avoid }: PositionTest,
  name: string,
  answer: PlayerAnswer,
): void {
  const position = positionAfter(history);
  const { picture, symbols } = position.toText();
  const wanted = best
    ? `the test wants ${best.join(' or ')}`
    : `the test says to avoid ${avoid?.join(' and ')}`;
  printLine(
    `Line ${line}: ${name} ${answer.move === undefined ? answer.fault : `played ${answer.move}, but ${wanted}`}.`,
  );
  const details = answer.move === undefined ? answer.diagnosis : [];
  for (const text of [...picture, `${symbols[position.turn]} is to move in ${position}`, ...details])
    printLine(`  ${text}`);
  printLine('');
}
