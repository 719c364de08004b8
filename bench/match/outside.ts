import { spawn } from 'node:child_process';
import { on } from 'node:events';
import { createInterface } from 'node:readline';
import type { GameId } from '../../src/games/rules.ts';
import { type Player, wallClock } from './player.ts';

/** How long past its time an engine may stay silent before it counts as hung. */
const PATIENCE_MS = 30_000;

class EngineProcess {
  private readonly child;
  private readonly output;
  hasEnded = false;

  constructor(command: string) {
    this.child = spawn(command, { shell: true, stdio: ['pipe', 'pipe', 'inherit'] });
    // A write to an engine that has died fails; `ask` reports the death itself.
    this.child.stdin.on('error', () => {});
    this.output = createInterface({ input: this.child.stdout }).on('close', () => {
      this.hasEnded = true;
    });
  }

  /** Sends a line, and gives what follows `keyword` on the first line that starts with it. */
  async ask(request: string, keyword: string, ms: number): Promise<string> {
    if (this.hasEnded) throw new Error('the engine has exited');
    const hung = setTimeout(() => this.stop(), ms + PATIENCE_MS);
    try {
      const lines = on(this.output, 'line', { close: ['close'] });
      this.child.stdin.write(`${request}\n`);
      for await (const [line] of lines) {
        const [first, ...rest] = String(line).trim().split(/\s+/);
        if (first === keyword) return rest.join(' ');
      }
      throw new Error(`the engine exited or hung before it answered "${keyword}"`);
    } finally {
      clearTimeout(hung);
    }
  }

  stop(): void {
    this.output.close();
    this.child.stdin.end();
    this.child.stdout.destroy();
    this.child.kill();
  }
}

/** An engine in another process, over the line protocol in docs/engines/levels.md. One that dies is started anew. */
export function outsidePlayer(command: string, game: GameId): Player {
  let engine = new EngineProcess(command);
  return {
    clock: wallClock,
    async prepare() {
      if (engine.hasEnded) engine = new EngineProcess(command);
      await engine.ask(`new ${game}`, 'ready', 0);
    },
    move: ({ history, ms }) => engine.ask(['go', ms, ...history].join(' '), 'move', ms),
    close: () => engine.stop(),
  };
}
