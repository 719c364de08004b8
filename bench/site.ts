// Times the site of 64 bots and 4,032 games of Quoridor, each of 60 plies with output, apart from its reviews.
import { mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { unwrap } from '../src/cli/errors.ts';
import { sum } from '../src/common/numbers.ts';
import { SEATS } from '../src/games/rules.ts';
import { resignation } from '../src/match/causes.ts';
import { Match } from '../src/match/match.ts';
import { tournamentEvent } from '../src/net/site/event.ts';
import { writeSite } from '../src/net/site/pages.ts';
import { Privacy } from '../src/net/site/privacy.ts';
import { JOURNAL_NAME } from '../src/records/files.ts';
import { writeMoveOutput } from '../src/records/move-output.ts';
import { Recorder } from '../src/records/recorder.ts';
import { CrossTable } from '../src/tournament/cross-table.ts';
import { tournamentView } from '../src/tournament/view.ts';
import { GAMES } from './review/games.ts';

const BOTS = 64;
const MAX_SECONDS = 30;

const moves = GAMES.quoridor.trim().split(/\s+/);
const folder = mkdtempSync(join(tmpdir(), 'tableflip-site-'));
const recorder = new Recorder(console.error);
recorder.folder = folder;
writeFileSync(join(folder, JOURNAL_NAME), '{"type":"tournament"}\n');

const entrants = Array.from({ length: BOTS }, (_, id) => ({ name: `bot ${id}`, isPresent: true }));
const table = new CrossTable(BOTS);
for (const [a, first] of entrants.entries())
  for (const [b, second] of entrants.entries()) {
    if (a === b) continue;
    const players = { first: first.name, second: second.name };
    const match = new Match({ id: `${a} ${b}`, game: 'quoridor', source: 'tournament', players });
    const winner = a < b || (a + b) % 5 === 0 ? 'first' : 'second';
    recorder.record(match);
    for (const move of moves) unwrap(match.play(move, 'bot'));
    match.finish(resignation(winner));
    table.add([a, b], winner);
    for (const seat of SEATS) {
      const output = moves.flatMap((move, ply) =>
        match.turnAt(ply) === seat ? { ply, lines: [`depth 7, 81234 nodes, best ${move}`] } : [],
      );
      writeMoveOutput(match.record ?? '', seat, output, console.error);
    }
  }
const view = tournamentView({ entrants, gamesPerPairing: 2, table }, 1, true);

const site = join(folder, 'site');
const [start, startCpu] = [performance.now(), process.cpuUsage()];
const event = await tournamentEvent(view, folder);
unwrap(writeSite(site, { ...event, title: 'Benchmark', reviews: new Map(), privacy: new Privacy([], true) }));
const seconds = (performance.now() - start) / 1000;
const { user, system } = process.cpuUsage(startCpu);
const games = sum(event.bots.map((bot) => bot.games.length)) / 2;
const megabytes = sum(readdirSync(site).map((name) => statSync(join(site, name)).size)) / 2 ** 20;
rmSync(folder, { recursive: true });

console.log(
  `${games} games of ${moves.length} plies: ${seconds.toFixed(1)} s, ${((user + system) / 1e6).toFixed(1)} s of CPU, ${megabytes.toFixed(0)} MB of pages`,
);
if (seconds > MAX_SECONDS || games !== BOTS * (BOTS - 1)) process.exitCode = 1;
