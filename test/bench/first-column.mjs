// An outside Connect 4 engine that plays A even when the column is full, or with `quit` exits instead of moving.
import { createInterface } from 'node:readline';

createInterface({ input: process.stdin }).on('line', (line) => {
  if (line.startsWith('new ')) console.log('ready');
  else if (process.argv[2] === 'quit') process.exit();
  else console.log('info thinking\nmove A');
});
