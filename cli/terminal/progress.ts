import { isTerminal } from "./streams.js";

const clearLine = "\r\u001B[2K";

/** In a terminal, shows `label` and the seconds that have passed until `work` ends. */
export async function withProgress<T>(
  label: string,
  work: () => Promise<T>,
): Promise<T> {
  const { stderr } = process;
  if (!isTerminal(stderr)) return work();
  const start = performance.now();
  const draw = (): void => {
    const seconds = Math.floor((performance.now() - start) / 1000);
    const line = seconds > 0 ? `${label}… ${seconds} s` : `${label}…`;
    // A line that wraps could not be cleared.
    stderr.write(clearLine + line.slice(0, (stderr.columns || 80) - 1));
  };
  // At once, because no timer fires while the compiler computes.
  draw();
  const timer = setInterval(draw, 250);
  try {
    return await work();
  } finally {
    clearInterval(timer);
    stderr.write(clearLine);
  }
}
