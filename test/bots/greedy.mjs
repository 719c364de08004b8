// Loaded before a bot, with `node --import`. When the bot reads the text `at`, it takes `mb` of memory, in each of
// `children` processes if that is given. With `hang` it then never answers.
import { spawn } from 'node:child_process';
import { Readable } from 'node:stream';

const { at, mb, children = 0, hang } = Object.fromEntries(new URL(import.meta.url).searchParams);
const take = `globalThis.kept = Buffer.alloc(${mb} * 2 ** 20, 1); setInterval(() => {}, 1000)`;
const { emit } = Readable.prototype;
let hasTaken = false;

Readable.prototype.emit = function (type, chunk, ...more) {
  if (type === 'data' && !hasTaken && String(chunk).includes(at)) {
    hasTaken = true;
    for (let child = 0; child < children; child++) spawn(process.execPath, ['-e', take], { detached: true });
    if (!children) Buffer.alloc(mb * 2 ** 20, 1);
    if (hang) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
  }
  return emit.call(this, type, chunk, ...more);
};
