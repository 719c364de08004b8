import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { z } from 'zod';
import { packagePath } from '../src/engines/assets.ts';

const OURS = `node "${packagePath('dist', 'tableflip.cjs')}" analyse connect4 --batch --solve --no-book --json`;
const DEFAULT_SETS = ['Test_L2_R2', 'Test_L1_R2:100', 'Test_L1_R3:10'];
const OUTPUT_BYTES = 1 << 26;

interface SolvedPosition {
  readonly moves: string;
  readonly score: number;
}

function readSet(folder: string, set: string): SolvedPosition[] {
  const [, name, count] = /^([^:]+)(?::([1-9]\d*))?$/.exec(set) ?? [];
  if (!name) throw new Error(`"${set}" is no set: write a file's name, or name:count`);
  const lines = readFileSync(join(folder, name), 'utf8').trim().split('\n');
  return lines.slice(0, Number(count ?? lines.length)).map((line, index) => {
    const [, moves, score] = /^([1-7]+)\s+(-?\d+)$/.exec(line.trim()) ?? [];
    if (!moves) throw new Error(`${name}, line ${index + 1}: expected moves as digits, then a score`);
    return { moves, score: Number(score) };
  });
}

const scoreIn = (answer: string): number =>
  answer.startsWith('{')
    ? z.object({ score: z.number() }).parse(JSON.parse(answer)).score
    : Number.parseInt(answer.trim().split(/\s+/).at(-1) ?? '', 10);

/** The shell's `times` gives the CPU time of the solver with all its threads, start-up included. */
function run(command: string, cases: readonly SolvedPosition[]): { ms: number; right: number } {
  const { output } = spawnSync('sh', ['-c', `(${command}); times >&3`], {
    input: cases.map(({ moves }) => `${moves}\n`).join(''),
    stdio: ['pipe', 'pipe', 'inherit', 'pipe'],
    encoding: 'utf8',
    maxBuffer: OUTPUT_BYTES,
  });
  const [, answers, , times] = output;
  const scores = (answers ?? '').split('\n').map(scoreIn);
  const seconds = [...(times ?? '').matchAll(/(\d+)m([\d.]+)s/g)].reduce(
    (sum, [, minutes, rest]) => sum + 60 * Number(minutes) + Number(rest),
    0,
  );
  return {
    ms: (1000 * seconds) / cases.length,
    right: cases.filter(({ score }, index) => score === scores[index]).length,
  };
}

function compare(folder: string, solvers: readonly string[], { sets }: { sets: readonly string[] }): void {
  for (const set of sets) {
    const cases = readSet(folder, set);
    let ourMs: number | undefined;
    for (const command of [OURS, ...solvers]) {
      const { ms, right } = run(command, cases);
      ourMs ??= ms;
      const name = command === OURS ? 'tableflip' : command;
      const time = `${ms.toFixed(2)} ms a position  ${(ms / ourMs).toFixed(2)}x`;
      console.log(`${set}  ${right}/${cases.length} right  ${time}  ${name}`);
      if (right < cases.length) process.exitCode = 1;
    }
  }
}

const program = new Command('connect4-solve')
  .description("Checks and times exact solvers on Pascal Pons' test sets, by CPU time. Build first.")
  .argument('<folder>', 'holds the sets')
  .argument('[solvers...]', 'commands that read moves, a position a line, and end each answer with its score')
  .option('--sets <names...>', 'each a whole set, or name:count for its first positions', DEFAULT_SETS)
  .action(compare);

await program.parseAsync().catch((error: Error) => program.error(`error: ${error.message}`));
