/** Milliseconds of CPU time. It stands still while other processes have the core, so a busy machine weakens nobody. */
export function cpuClock(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}
