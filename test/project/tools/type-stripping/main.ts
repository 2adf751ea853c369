import assert from "node:assert/strict";
import {
  ApiError,
  createClient,
  getPet,
  unwrap,
  type Pet,
} from "./api/index.ts";

const tom: Pet = { kind: "cat", name: "Tom" };
const client = createClient({
  fetch: async ({ url }) =>
    url.endsWith("/7")
      ? Response.json(tom)
      : Response.json({ message: "No" }, { status: 404 }),
});

assert.deepEqual(unwrap(await getPet(client, { path: { id: 7n } })), tom);
await assert.rejects(
  getPet(client, { path: { id: 8n } }).then(unwrap),
  ApiError,
);
