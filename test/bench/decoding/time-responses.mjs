// Times `decodeResponse` beside `response.json()`, in a process of its own, and prints microseconds per response.
// Usage: node time-responses.mjs <module> <responses.json> <passes>
import { readFileSync } from "node:fs";
import { setImmediate } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { median } from "../statistics.mjs";

const [module, responsesFile, passes] = process.argv.slice(2);
const exports = await import(pathToFileURL(module).href);
const recordings = JSON.parse(readFileSync(responsesFile, "utf8")).map(
  (each) => ({ ...each, body: Buffer.from(each.body) }),
);

const readers = {
  json: (response) => response.json(),
  ours: (response, operation) => operation.decodeResponse(response),
};

/** Microseconds for one response. To make the `Response` is the network's work, and is not counted. */
async function timeOne(side, { name, status, headers, body }) {
  const operation = exports[name];
  const response = new Response(body, { status, headers });
  // Without a turn of the event loop, a call would pay for what the one before left queued, and nothing would be freed.
  await setImmediate();
  const began = performance.now();
  const result = await readers[side](response, operation);
  const microseconds = (performance.now() - began) * 1000;
  if (side === "ours" && !result.ok)
    throw new Error(`${name} rejects a response.`);
  return microseconds;
}

let seed = 1;
function random() {
  seed = (seed * 48271) % 2147483647;
  return seed;
}

/** Each side's time for each recording. In a fixed order, the collector would pause the same calls in every pass. */
async function timePass(chosen) {
  const turns = Object.keys(readers)
    .flatMap((side) => chosen.map((_, at) => ({ side, at, rank: random() })))
    .sort((a, b) => a.rank - b.rank);
  const times = { json: [], ours: [] };
  for (const { side, at } of turns)
    times[side][at] = await timeOne(side, chosen[at]);
  return times;
}

// The platform loads its own code on the first read, which neither side is to pay for.
await new Response("{}").json();

const firsts = recordings.filter(
  ({ name }, at) => recordings.findIndex((each) => each.name === name) === at,
);
const first = {
  json: await timeOne("json", recordings[0]),
  ours: await timeOne("ours", recordings[0]),
};
const cold = await timePass(firsts.slice(1));
const warm = [];
while (warm.length < Number(passes)) warm.push(await timePass(recordings));

/** On a busy machine a long call is interrupted about every other time, which makes its median jump. */
const lowerQuartile = (times) => times.sort((a, b) => a - b)[times.length >> 2];
const mean = (times) => times.reduce((a, b) => a + b) / times.length;
const figuresOf = (side) => ({
  inProcess: first[side],
  ofOperation: median(cold[side]),
  warm: mean(
    recordings.map((_, at) =>
      lowerQuartile(warm.map((times) => times[side][at])),
    ),
  ),
});
console.log(
  JSON.stringify({ json: figuresOf("json"), ours: figuresOf("ours") }),
);
