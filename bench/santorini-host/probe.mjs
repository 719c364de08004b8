// Loaded into the host's process: answers each message with what that process has used so far.
const usage = () => {
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  return {
    cpuMs: (userCPUTime + systemCPUTime) / 1000,
    peakMb: maxRSS / 1024,
    liveMb: (heapUsed + external) / 2 ** 20,
  };
};

process.on('message', () => process.send(usage()));
