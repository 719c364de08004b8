import { connect } from 'node:net';
import { pick, type Random, seededRandom } from '../src/engines/random.ts';
import {
  FIELDS,
  fieldAt,
  neighbours,
  type SantoriniField,
  xOf,
  yOf,
} from '../src/games/santorini/notation.ts';
import { CAPPED_HEIGHT } from '../src/games/santorini/santorini.ts';

type NamedWorkers = [name: string, workers: number[]];
type StateTuple = [
  status: string,
  turn: string,
  heights: number[][],
  first: NamedWorkers,
  second: NamedWorkers,
];

/** Gives a random legal answer to each question that is put to one bot. */
export function randomAnswers(random: Random): (state: StateTuple) => string {
  let movedTo: SantoriniField = 0;
  const text = (field: SantoriniField) => `${xOf(field)} ${yOf(field)}`;
  const fieldsOf = ([, [x1, y1 = 0, x2, y2 = 0]]: NamedWorkers): SantoriniField[] =>
    x1 === undefined ? [] : x2 === undefined ? [fieldAt(x1, y1)] : [fieldAt(x1, y1), fieldAt(x2, y2)];
  return ([status, turn, heights, first, second]) => {
    const taken = [...fieldsOf(first), ...fieldsOf(second)];
    const height = (field: SantoriniField) => heights[xOf(field)]?.[yOf(field)] ?? 0;
    const isFree = (field: SantoriniField) => height(field) < CAPPED_HEIGHT && !taken.includes(field);
    if (status === 'placeWorker') return text(pick(FIELDS.filter(isFree), random));
    if (status === 'build') return text(pick(neighbours(movedTo).filter(isFree), random));
    const steps: [worker: number, to: SantoriniField][] = [];
    for (const [index, from] of fieldsOf(first[0] === turn ? first : second).entries())
      for (const to of neighbours(from))
        if (isFree(to) && height(to) <= height(from) + 1) steps.push([index + 1, to]);
    const [worker, to] = pick(steps, random);
    movedTo = to;
    return `${worker} ${text(to)}`;
  };
}

interface SwarmOptions {
  /** Of a host on this machine. */
  readonly port: number;
  readonly bots: number;
  readonly seed?: number;
  /** How long each bot seems to think. */
  readonly delayMs?: number;
  /** Called as each game ends, once for each of its bots. */
  readonly onGameOver?: () => void;
}

interface Swarm {
  /** Lines so far, over all the bots. */
  readonly counts: { sent: number; received: number; refusals: number; reports: number };
  /** Resolves when every connection has closed. */
  readonly done: Promise<unknown>;
  stop(): void;
}

/** Connects random Santorini bots, named bot-1 and up, from this one process. */
export function startSwarm({ port, bots, seed = 1, delayMs, onGameOver }: SwarmOptions): Swarm {
  const counts = { sent: 0, received: 0, refusals: 0, reports: 0 };
  const sockets = Array.from({ length: bots }, (_, index) => {
    const name = `bot-${index + 1}`;
    const answer = randomAnswers(seededRandom(seed * bots + index));
    const socket = connect({ host: '127.0.0.1', port, noDelay: true }).setEncoding('utf8');
    const send = (text: string) => {
      counts.sent++;
      socket.write(`${text}\n`);
    };
    // Half the states are the opponent's questions, and are not worth parsing.
    const question = new RegExp(`^\\["\\w+","${name}"`);
    const onLine = (line: string) => {
      counts.received++;
      if (line.startsWith('["gameOver"')) onGameOver?.();
      else if (line.startsWith('["results"')) counts.reports++;
      else if (line.startsWith('"')) counts.refusals++;
      else if (question.test(line)) {
        const text = answer(JSON.parse(line));
        if (delayMs) setTimeout(send, delayMs, text);
        else send(text);
      }
    };
    let rest = '';
    socket.on('data', (chunk: string) => {
      const lines = (rest + chunk).split('\n');
      rest = lines.pop() ?? '';
      for (const line of lines) onLine(line);
    });
    // A host that is stopped resets its connections; the counts show how far it got.
    socket.on('error', () => {});
    send(name);
    return socket;
  });
  return {
    counts,
    done: Promise.all(sockets.map((socket) => new Promise((resolve) => socket.on('close', resolve)))),
    stop() {
      for (const socket of sockets) socket.destroy();
    },
  };
}
