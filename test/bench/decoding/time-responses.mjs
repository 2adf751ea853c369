// Times `decodeResponse` beside `response.json()`, in a process of its own, and prints microseconds per response.
// Usage: node time-responses.mjs <module> <responses.json> <passes>
import { readFileSync } from "node:fs";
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
  const began = performance.now();
  const result = await readers[side](response, operation);
  const microseconds = (performance.now() - began) * 1000;
  if (side === "ours" && !result.ok)
    throw new Error(`${name} rejects a response.`);
  return microseconds;
}

/** Each side's time for each recording. They take turns, half the list apart, so that neither reads what the other just has. */
async function timePass(chosen) {
  const times = { json: [], ours: [] };
  for (let at = 0; at < chosen.length; at++) {
    const other = (at + (chosen.length >> 1)) % chosen.length;
    times.json[other] = await timeOne("json", chosen[other]);
    times.ours[at] = await timeOne("ours", chosen[at]);
  }
  return times;
}

// The platform loads its own code on the first read, which neither side is to pay for.
await new Response("{}").json();

const firsts = recordings.filter(
  ({ name }, at) => recordings.findIndex((each) => each.name === name) === at,
);
const cold = await timePass(firsts);
const warm = [];
while (warm.length < Number(passes)) warm.push(await timePass(recordings));

const mean = (times) => times.reduce((a, b) => a + b) / times.length;
const figuresOf = (side) => ({
  inProcess: cold[side][0],
  ofOperation: median(cold[side]),
  warm: mean(
    recordings.map((_, at) => median(warm.map((times) => times[side][at]))),
  ),
});
console.log(
  JSON.stringify({ json: figuresOf("json"), ours: figuresOf("ours") }),
);
