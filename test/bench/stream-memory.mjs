// Shows that memory stays flat while a million events, and a million JSON lines, are decoded from a real connection.
// Run it with `node --expose-gc test/bench/stream-memory.mjs`. It exits with 1 when memory grows.
import { once } from "node:events";
import { createServer } from "node:http";
import { Readable } from "node:stream";
import { generate, openApi } from "../support/index.mjs";

if (globalThis.gc === undefined)
  throw new Error("Run this with node --expose-gc.");

const total = 1_000_000;
const sampleEvery = 100_000;
/** Holding on to even one small object for each item would take several times this. */
const allowedGrowth = 1.5;

const framings = {
  "text/event-stream": (json) => `data: ${json}\n\n`,
  "application/jsonl": (json) => `${json}\n`,
};
const schema = {
  type: "object",
  required: ["n", "text"],
  properties: { n: { type: "integer" }, text: { type: "string" } },
};
const content = Object.fromEntries(
  Object.keys(framings).map((type) => [type, { schema }]),
);
const paths = {
  "/": { get: { operationId: "watch", responses: { 200: { content } } } },
};
const { watchOperation } = await (
  await generate({ "openapi.json": openApi({}, { paths }) })
).load();

function* batches(frame) {
  for (let start = 0; start < total; start += 500)
    yield Array.from({ length: 500 }, (_, index) =>
      frame(
        JSON.stringify({ n: start + index, text: "a line of some length" }),
      ),
    ).join("");
}

const server = createServer(({ headers: { accept } }, response) => {
  Readable.from(batches(framings[accept])).pipe(
    response.writeHead(200, { "content-type": accept }),
  );
}).listen(0, "127.0.0.1");
await once(server, "listening");

function megabytesHeld() {
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 2 ** 20;
}

for (const accept of Object.keys(framings)) {
  const response = await fetch(`http://127.0.0.1:${server.address().port}/`, {
    headers: { accept },
  });
  const { value } = await watchOperation.decodeResponse(response);
  const samples = [];
  let count = 0;
  for await (const item of value.body) {
    if (item.value?.n !== count) throw new Error(`Item ${count} is wrong.`);
    if (++count % sampleEvery === 0) samples.push(megabytesHeld());
  }
  const growth = Math.max(...samples) / samples[0];
  console.log(
    `${accept}: ${count} items; MB held at each ${sampleEvery}: ${samples.map((each) => each.toFixed(1)).join(" ")}; growth ×${growth.toFixed(2)}`,
  );
  if (count !== total || growth > allowedGrowth) process.exitCode = 1;
}
server.close();
