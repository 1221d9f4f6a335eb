// @ts-check
// Makes the clocks that a WebAssembly solver reads count this process's CPU time, so that
// its time limit means the same on a busy machine. Import it before the solver.

/** @returns {number} the CPU seconds used so far */
export function cpuSeconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

const wall = performance.now.bind(performance);
const epoch = Date.now();
let readAt = -Infinity;
let milliseconds = 0;

/**
 * Solvers read the clock often, so this asks the system at most once a millisecond.
 * @returns {number}
 */
function now() {
  const at = wall();
  if (at - readAt >= 1) {
    readAt = at;
    milliseconds = cpuSeconds() * 1000;
  }
  return milliseconds;
}

performance.now = now;
Date.now = () => epoch + Math.floor(now());
