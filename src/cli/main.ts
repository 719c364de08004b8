import { reportError, reportWorkerCrashes } from './output.ts';
import { runCommand } from './program.ts';

const argv = process.argv.slice(2);

// A reader that has seen enough, such as `head`, is no error.
// A terminal that has gone is a hang-up, which must close the session first.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (process.stdout.isTTY && error.code === 'EIO') process.emit('SIGHUP', 'SIGHUP');
  else process.exit(error.code === 'EPIPE' ? 0 : 1);
});
process.stderr.on('error', () => {});

function exitOn(error: unknown): never {
  process.exit(reportError(error, argv.includes('--json')));
}

process.on('uncaughtException', exitOn);
reportWorkerCrashes();
runCommand(argv).catch(exitOn);
