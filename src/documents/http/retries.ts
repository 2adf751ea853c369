import { setTimeout as sleep } from "node:timers/promises";
import type { Content, Unavailable } from "../content.js";

/** The pauses before the second, third and fourth request, where the server names none. */
const BACKOFF_MS = [500, 1000, 2000];
/** A run waits this long for a server that asks for it, or as long as its time-out if that is more. */
const MAX_WAIT_MS = 60_000;

/** Whether a status says that the same request may work later. */
export function isBusy(status: number): boolean {
  return [408, 429, 502, 503, 504].includes(status);
}

/** The wait that `Retry-After` asks for in milliseconds, or 0. A date counts by the server's clock, where it is given. */
export function retryAfterOf(headers: Headers): number {
  const value = headers.get("retry-after") ?? "";
  if (/^\d+(?:\.\d+)?$/.test(value)) return Number(value) * 1000;
  const now = timeOf(headers.get("date") ?? "") || Date.now();
  return Math.max(0, timeOf(value) - now || 0);
}

/** Every HTTP date is in GMT, but the oldest form does not say so. */
function timeOf(date: string): number {
  return Date.parse(/ \d{4}$/.test(date) ? `${date} GMT` : date);
}

/** Repeats a download while its server is busy. One that asks for a long wait is not asked again. */
export async function retrying(
  download: () => Promise<Content | Unavailable>,
  timeout: number,
): Promise<Content | Unavailable> {
  let result = await download();
  for (const backoff of BACKOFF_MS) {
    if (result.status === "read" || result.retryAfter === undefined) break;
    if (result.retryAfter > Math.max(timeout, MAX_WAIT_MS)) break;
    await sleep(Math.max(result.retryAfter, backoff));
    result = await download();
  }
  return result;
}
