// Times `replay --review` on games of 60 plies, start-up included. With --against, it also compares another build.
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { parseArgs, promisify } from 'node:util';
import * as z from 'zod/mini';
import { packagePath } from '../src/engines/assets.ts';
import { GAMES } from './review/games.ts';

const MAX_TIME_RATIO = 1;
/** A build that searches by the clock proves a little more or less in each run. */
const MAX_PROOFS_LOST = 2;

const reviewLine = z.object({
  moves: z.array(z.object({ outlook: z.number(), exact: z.boolean(), kind: z.optional(z.string()) })),
});

const { values } = parseArgs({
  options: { against: { type: 'string' } },
});

async function review(executable: string, game: string, moves: string) {
  const args = ['replay', '--game', game, '--moves', moves.replaceAll(/\s+/g, ' '), '--review', '--json'];
  const start = performance.now();
  const { stdout } = await promisify(execFile)(process.execPath, [executable, ...args]);
  const seconds = (performance.now() - start) / 1000;
  const plies = reviewLine.parse(JSON.parse(stdout.trimEnd().split('\n').at(-1) ?? '')).moves;
  return {
    seconds,
    plies,
    proofs: plies.filter(({ exact }) => exact).length,
    slips: plies.filter(({ kind }) => kind).length,
  };
}

type Reviewed = Awaited<ReturnType<typeof review>>;

const describe = ({ seconds, plies, proofs, slips }: Reviewed): string =>
  `${seconds.toFixed(1)} s, ${proofs} of ${plies.length} positions proven, ${slips} slips`;

function check(isMet: boolean, text: string): void {
  if (!isMet) process.exitCode = 1;
  console.log(`  ${isMet ? 'ok  ' : 'MISS'} ${text}`);
}

function compare(ours: Reviewed, theirs: Reviewed): void {
  const ratio = ours.seconds / theirs.seconds;
  const pairs = ours.plies.map((ply, index) => [ply, theirs.plies[index] ?? ply] as const);
  const contradicted = pairs.filter(([a, b]) => a.exact && b.exact && a.outlook !== b.outlook).length;
  const distance = pairs.reduce((sum, [a, b]) => sum + Math.abs(a.outlook - b.outlook), 0) / pairs.length;
  const missed = pairs.filter(([a, b]) => b.kind === 'blunder' && !a.kind).length;
  check(ratio <= MAX_TIME_RATIO, `${ratio.toFixed(2)} times as long (limit ${MAX_TIME_RATIO})`);
  check(ours.proofs >= theirs.proofs - MAX_PROOFS_LOST, `${ours.proofs} proofs against ${theirs.proofs}`);
  check(contradicted === 0, `${contradicted} proofs contradict each other`);
  console.log(
    `       outlooks differ by ${distance.toFixed(3)} on average; ${missed} of its blunders are not marked`,
  );
}

for (const [game, moves] of Object.entries(GAMES)) {
  const ours = await review(packagePath('dist', 'tableflip.cjs'), game, moves);
  console.log(`${game}\n  this build:  ${describe(ours)}`);
  if (values.against === undefined) continue;
  const other = values.against.endsWith('.cjs')
    ? values.against
    : join(values.against, 'dist', 'tableflip.cjs');
  const theirs = await review(other, game, moves);
  console.log(`  other build: ${describe(theirs)}`);
  compare(ours, theirs);
}
