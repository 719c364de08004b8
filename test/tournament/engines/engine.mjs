// A Connect 4 engine for the line protocol, which plays the first open column. Its arguments name its faults.
import { spawn } from 'node:child_process';
import { appendFileSync, writeSync } from 'node:fs';
import { createInterface } from 'node:readline';

const has = (fault) => process.argv.includes(fault);

if (has('stubborn')) {
  process.on('SIGTERM', () => {});
  setInterval(() => {}, 1000);
  const child = spawn('sh', ['-c', "trap '' TERM; while :; do sleep 60; done"], { stdio: 'ignore' });
  appendFileSync(process.env.PID_FILE, `${process.pid}\n${child.pid}\n`);
}

createInterface({ input: process.stdin }).on('line', (line) => {
  const [request, , ...moves] = line.split(' ');
  if (request === 'new') return console.log(has('windows') ? '\uFEFFready\r' : 'ready');
  if (has('crash')) {
    console.error('out of ideas');
    process.exit(3);
  }
  if (has('hang')) return;
  while (has('flood')) {
    try {
      writeSync(1, 'thinking\n'.repeat(1000));
    } catch {}
  }
  const open = [...'ABCDEFG'].find((column) => moves.filter((move) => move === column).length < 6);
  const answer = has('windows') ? `  move ${open.toLowerCase()} \r` : `move ${has('illegal') ? 'Z' : open}`;
  setTimeout(() => console.log(`moves considered: 1\n${answer}`), has('slow') && moves.length < 6 ? 150 : 0);
});
