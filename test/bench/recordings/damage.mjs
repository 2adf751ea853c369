import fc from "fast-check";
import { errorsOf } from "./verdicts.mjs";

const damagesEach = 5;
const replacements = ["damaged", 12345, true];

function scalarsIn(holder) {
  return Object.entries(holder).flatMap(([key, value]) =>
    typeof value === "object" && value !== null
      ? scalarsIn(value)
      : [{ holder, key, value }],
  );
}

function parse(text) {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Copies of a recording, in each of which one scalar has another type. The seed decides which. */
function* damaged(recording, seed) {
  const body = parse(recording.body);
  const scalars = typeof body === "object" && body ? scalarsIn(body) : [];
  if (scalars.length === 0) return;
  const choice = fc.noBias(fc.tuple(fc.nat(scalars.length - 1), fc.nat(5)));
  for (const [at, pick] of fc.sample(choice, { seed, numRuns: damagesEach })) {
    const { holder, key, value } = scalars[at];
    const others = replacements.filter((it) => typeof it !== typeof value);
    holder[key] = others[pick % others.length];
    yield { ...recording, body: JSON.stringify(body) };
    holder[key] = value;
  }
}

/**
 * Of the damage that `strict` catches, how much `loose` catches too. Both find a recording's operation. `strict` may
 * reject the recording as it is, so it has caught a damage only when that gives it a new error.
 */
export async function damageCaught(recordings, strict, loose) {
  let [caught, of] = [0, 0];
  for (const [seed, recording] of recordings.entries()) {
    const linesOf = async (each) =>
      (await errorsOf(strict(each), each)).map((it) => JSON.stringify(it));
    const known = new Set(await linesOf(recording));
    for (const copy of damaged(recording, seed)) {
      if ((await linesOf(copy)).every((line) => known.has(line))) continue;
      of++;
      if ((await errorsOf(loose(copy), copy)).length > 0) caught++;
    }
  }
  return [caught, of];
}
