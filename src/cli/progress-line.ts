/** One line on standard error that is written over as long work goes on. Without a terminal it shows nothing. */
export class ProgressLine {
  private isShown = false;

  constructor() {
    process.once('exit', () => this.clear());
  }

  show(text: string): void {
    const { stderr } = process;
    if (!stderr.isTTY || process.env.TERM === 'dumb') return;
    stderr.write(`\r${text.slice(0, (stderr.columns || text.length + 1) - 1)}\x1b[K`);
    this.isShown = true;
  }

  clear(): void {
    if (this.isShown) process.stderr.write('\r\x1b[K');
    this.isShown = false;
  }
}
