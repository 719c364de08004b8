// Loaded into the process being measured: says what that process has used so far.
const usage = () => {
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  globalThis.gc?.();
  const { heapUsed, external } = process.memoryUsage();
  return {
    cpuMs: (userCPUTime + systemCPUTime) / 1000,
    peakMb: maxRSS / 1024,
    liveMb: (heapUsed + external) / 2 ** 20,
  };
};

if (process.send) process.on('message', () => process.send(usage()));
// A pty has no message channel, so there the answer goes out as the window's title.
else process.on('SIGUSR2', () => process.stdout.write(`\x1b]0;${JSON.stringify(usage())}\x07`));
