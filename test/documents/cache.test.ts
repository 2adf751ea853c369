import { readFileSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { afterEach, expect, test, vi } from "vitest";
import { createDocumentCache } from "../../src/documents/cache.js";
import { createLoader } from "../../src/documents/loader.js";
import { tempFolder } from "../support/index.mjs";
import { serve } from "./server.js";

vi.mock("node:fs", { spy: true });
afterEach(() => vi.useRealTimers());

/** One build: the input's document, then those of `references`. */
async function build(cache, input, ...references) {
  const loader = createLoader({ input }, cache);
  const urls = [
    loader.entry,
    ...references.map((each) => new URL(each, loader.entry).href),
  ];
  return (await Promise.all(urls.map((url) => loader.load(url)))).map(
    (loaded) => loaded.document,
  );
}

/** Makes every file look as if it had been saved a while ago. */
const later = () =>
  vi.useFakeTimers({ now: Date.now() + 60_000, toFake: ["Date"] });

test("an unchanged file is not read again", async () => {
  const [cache, input] = [
    createDocumentCache(),
    join(tempFolder({ api: "a: 1" }), "api"),
  ];
  later();
  const [first] = await build(cache, input);
  expect((await build(cache, input))[0]).toBe(first);
  expect(
    readFileSync.mock.calls.filter(([path]) => path === input),
  ).toHaveLength(1);
});

test("a file saved with the same bytes is not parsed again", async () => {
  const [cache, input] = [
    createDocumentCache(),
    join(tempFolder({ api: "a: 1" }), "api"),
  ];
  const [first] = await build(cache, input);
  writeFileSync(input, "a: 1");
  expect((await build(cache, input))[0]).toBe(first);
});

test.each([
  ["at once", false],
  ["later", true],
])("an edit %s that keeps the size and the time is seen", async (_, isOld) => {
  const [cache, input] = [
    createDocumentCache(),
    join(tempFolder({ api: "a: 1" }), "api"),
  ];
  utimesSync(input, 1000, 1000);
  if (isOld) later();
  await build(cache, input);
  if (isOld) await sleep(50);
  writeFileSync(input, "a: 2");
  utimesSync(input, 1000, 1000);
  expect((await build(cache, input))[0].value).toEqual({ a: 2 });
});

test("a document that a build no longer asks for is dropped", async () => {
  const [cache, input] = [
    createDocumentCache(),
    join(tempFolder({ api: "a: 1", pet: "b: 1" }), "api"),
  ];
  const [, pet] = await build(cache, input, "pet");
  await build(cache, input);
  const [, again] = await build(cache, input, "pet");
  expect(again).not.toBe(pet);
  expect(again.value).toEqual(pet.value);
});

test("documents outlast a broken input, and the builds of another", async () => {
  const folder = tempFolder({ api: "a: 1", pet: "b: 1", other: "c: 1" });
  const [cache, input] = [createDocumentCache(), join(folder, "api")];
  const [, pet] = await build(cache, input, "pet");
  writeFileSync(input, "a: [");
  await build(cache, input);
  rmSync(input);
  expect(await build(cache, input)).toEqual([undefined]);
  await build(cache, join(folder, "other"));
  writeFileSync(input, "a: 2");
  expect((await build(cache, input, "pet"))[1]).toBe(pet);
});

test.each([
  ["ETag", "if-none-match", (version) => `"v${version}"`],
  [
    "Last-Modified",
    "if-modified-since",
    (version) => new Date(version * 1000).toUTCString(),
  ],
])(
  "a URL is asked for conditionally by %s",
  async (header, condition, validatorOf) => {
    let version = 1;
    const statuses = [];
    const { origin } = await serve({
      "/api": (request, response) => {
        statuses.push(
          request.headers[condition] === validatorOf(version) ? 304 : 200,
        );
        response
          .writeHead(statuses.at(-1), { [header]: validatorOf(version) })
          .end(`a: ${version}`);
      },
    });
    const [cache, input] = [createDocumentCache(), `${origin}/api`];
    const [first] = await build(cache, input);
    expect(await cache.remoteChanged()).toBe(false);
    expect((await build(cache, input))[0]).toBe(first);
    version = 2;
    expect(await cache.remoteChanged()).toBe(true);
    expect((await build(cache, input))[0].value).toEqual({ a: 2 });
    expect(statuses).toEqual([200, 304, 304, 200, 304]);
  },
);

test("without validators, polling compares bytes and notices a server that goes and comes back", async () => {
  const routes = { "/api": "a: 1" };
  const { origin, port, close } = await serve(routes);
  const [cache, input] = [createDocumentCache(), `${origin}/api`];
  const pollTwice = async () => [
    await cache.remoteChanged(),
    await cache.remoteChanged(),
  ];
  await build(cache, input);
  expect(await pollTwice()).toEqual([false, false]);
  routes["/api"] = "a: 2";
  expect(await pollTwice()).toEqual([true, false]);
  await close();
  expect(await pollTwice()).toEqual([true, false]);
  expect(await build(cache, input)).toEqual([undefined]);
  await serve(routes, port);
  expect(await pollTwice()).toEqual([true, false]);
  expect((await build(cache, input))[0].value).toEqual({ a: 2 });
});
