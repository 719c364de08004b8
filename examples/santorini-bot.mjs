// A Santorini bot that climbs when it can. Change `choose` to make it yours.
//   node santorini-bot.mjs [host:port] [name]
import { connect } from 'node:net';
import { createInterface } from 'node:readline';

const [address = '127.0.0.1:4500', name = 'js-bot'] = process.argv.slice(2);
const [, host, port] = /^\[?(.*?)]?:(\d+)$/.exec(address); // An IPv6 host has brackets: [::1]:4500.
const anyOf = (items) => items[Math.floor(Math.random() * items.length)];
let movedTo;

function choose(status, heights, mine, theirs) {
  const fields = heights.flatMap((column, x) => column.map((_, y) => [x, y]));
  const height = ([x, y]) => heights[x][y];
  const distance = ([x, y], [toX, toY]) => Math.max(Math.abs(x - toX), Math.abs(y - toY));
  const free = fields.filter((f) => height(f) < 4 && [...mine, ...theirs].every((w) => distance(w, f) > 0));
  const around = (field) => free.filter((other) => distance(field, other) === 1);
  if (status === 'placeWorker') return anyOf(free);
  if (status === 'build') return anyOf(around(movedTo));
  const steps = mine.flatMap((from, index) =>
    around(from)
      .filter((to) => height(to) <= height(from) + 1)
      .map((to) => ({ worker: index + 1, to })),
  );
  const highest = Math.max(...steps.map(({ to }) => height(to)));
  const step = anyOf(steps.filter(({ to }) => height(to) === highest));
  movedTo = step.to;
  return [step.worker, ...step.to];
}

const pairs = (numbers) => [numbers.slice(0, 2), numbers.slice(2)].filter((pair) => pair.length > 0);

const socket = connect({ host, port: Number(port), noDelay: true });
socket.write(`${name}\n`);
for await (const line of createInterface({ input: socket })) {
  const message = JSON.parse(line);
  if (typeof message === 'string' || message[0] === 'results') {
    console.log(line);
    continue;
  }
  const [status, turn, heights, first, second] = message;
  const [mine, theirs] = first[0] === name ? [first[1], second[1]] : [second[1], first[1]];
  if (status === 'gameOver') console.log(`${first[0]} against ${second[0]}: ${turn}`);
  else if (turn === name) socket.write(`${choose(status, heights, pairs(mine), pairs(theirs)).join(' ')}\n`);
}
