import { join } from "node:path";
import { text } from "node:stream/consumers";
import { beforeAll, expect, test, vi } from "vitest";
import { loadModule, root, runCommand, tempFolder } from "../support/index.mjs";
import { serve } from "../support/operations.js";

const example = join(root, "examples/client");
const cat = { kind: "cat", name: "Tom", lives: 9 };
const byId = { path: { id: 1 } };

let recipes;
beforeAll(async () => {
  const all = ["recipes.ts", "api/index.ts"].map(
    (path) => `export * from ${JSON.stringify(join(example, path))};`,
  );
  recipes = await loadModule(
    join(tempFolder({ "all.ts": all.join("\n") }), "all.ts"),
  );
});

function answer(response, status, value, headers) {
  response.writeHead(status, {
    "content-type": "application/json",
    "x-calls-left": "1",
    ...headers,
  });
  response.end(JSON.stringify(value));
}

test("retrying sends the body again, three times at most", async () => {
  const bodies = [];
  const baseUrl = await serve(async (request, response) => {
    bodies.push(await text(request));
    if (bodies.length === 2) answer(response, 201, 5);
    else answer(response, 503, "Busy", { "retry-after": "0.01" });
  });
  const add = () => recipes.addPet(recipes.retrying(baseUrl), { body: cat });
  expect(recipes.unwrap(await add())).toBe(5);
  expect(await add()).toMatchObject({ code: 503 });
  expect(bodies).toEqual(Array(5).fill(JSON.stringify(cat)));
});

test("a time-out rejects", async () => {
  const client = recipes.createClient({ baseUrl: await serve(() => {}) });
  await expect(recipes.impatient(client, 20)).rejects.toMatchObject({
    name: "TimeoutError",
  });
});

test("logging notes each exchange", async () => {
  const log = vi.fn();
  const baseUrl = await serve((_, response) => answer(response, 200, cat));
  await recipes.getPet(recipes.logging(baseUrl, log), {
    ...byId,
    query: { fields: ["a"] },
  });
  expect(log.mock.calls).toEqual([["GET /pets/1 200"]]);
});

test("a token that has expired is renewed once for all calls, also after a renewal that failed", async () => {
  const baseUrl = await serve(({ headers }, response) =>
    headers.authorization === "Bearer new"
      ? answer(response, 200, cat)
      : answer(response, 401, { title: "Old" }),
  );
  const renew = vi
    .fn()
    .mockRejectedValueOnce(new Error("down"))
    .mockResolvedValueOnce("old")
    .mockResolvedValue("new");
  const client = recipes.renewing(baseUrl, renew);
  const call = () => recipes.getPet(client, byId);
  expect(await call()).toMatchObject({ code: 0, cause: { message: "down" } });
  expect((await Promise.all([call(), call()])).map(recipes.unwrap)).toEqual([
    cat,
    cat,
  ]);
  expect(renew).toHaveBeenCalledTimes(3);
});

test("what is recorded teaches learn, and the response then decodes", async () => {
  const drifted = { ...cat, lives: null };
  const baseUrl = await serve((_, response) => answer(response, 200, drifted));
  const cwd = tempFolder();
  const client = recipes.recording(baseUrl, join(cwd, "drift.jsonl"));
  expect((await recipes.getPet(client, byId)).ok).toBe(false);

  const input = join(example, "openapi.yaml");
  for (const words of [
    ["learn", input, "drift.jsonl", "-o", "api.overlay.yaml"],
    [input, "-o", "api", "--client", "--overlay", "api.overlay.yaml"],
  ])
    expect(await runCommand(words, { cwd })).toMatchObject({ status: 0 });
  const api = await loadModule(join(cwd, "api/index.ts"));
  expect(
    api.unwrap(await api.getPet(api.createClient({ baseUrl }), byId)),
  ).toEqual(drifted);
});
