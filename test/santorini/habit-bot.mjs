// habit-bot.mjs PORT NAME [HABIT] [PID_FILE]: a Santorini bot that takes the first legal move, with one bad habit.
import { appendFileSync } from 'node:fs';
import { connect } from 'node:net';

const [port, name, habit, pidFile] = process.argv.slice(2);
if (pidFile) appendFileSync(pidFile, `${process.pid}\n`);
if (habit === 'stubborn' || habit === 'absent') {
  process.on('SIGTERM', () => {});
  setInterval(() => {}, 1000);
}

let moved;
function answer([status, , heights, ...players]) {
  const pairs = ([x, y, ...rest]) => (x === undefined ? [] : [[x, y], ...pairs(rest)]);
  const taken = players.flatMap(([, numbers]) => pairs(numbers)).map(String);
  const fields = heights.flatMap((column, x) => column.map((_, y) => [x, y]));
  const free = fields.filter(([x, y]) => heights[x][y] < 4 && !taken.includes(`${x},${y}`));
  const near = ([x, y]) => free.filter(([a, b]) => Math.max(Math.abs(a - x), Math.abs(b - y)) === 1);
  if (status === 'placeWorker') return free[0];
  if (status === 'build') return near(moved)[0];
  if (habit === 'crash') {
    console.error('cannot move');
    process.exit(3);
  }
  // This blocks it as an endless loop would, and uses no CPU.
  if (habit === 'hang') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
  for (const [worker, [x, y]] of pairs(players.find(([player]) => player === name)[1]).entries()) {
    moved = near([x, y]).find(([a, b]) => heights[a][b] <= heights[x][y] + 1);
    if (moved) return [worker + 1, ...moved];
  }
}

if (habit !== 'absent') {
  const socket = connect(Number(port), '127.0.0.1').on('error', () => {});
  socket.write(name);
  // It takes one read for one message, and sends no line ends.
  socket.on('data', (data) => {
    const message = JSON.parse(data);
    if (message[0] === 'results') console.log(JSON.stringify(message));
    else if (message[0] !== 'gameOver') message[1] === name && socket.write(answer(message).join(' '));
    else if (habit === 'onegame') setTimeout(process.exit, 100) && socket.pause();
  });
}
