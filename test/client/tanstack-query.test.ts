import { MutationObserver, QueryClient } from "@tanstack/query-core";
import { once } from "node:events";
import { beforeAll, expect, test, vi } from "vitest";
import { body, integer, record, serve, string } from "../support/operations.js";
import { compileClient, ok, parameter, recordingClient } from "./calling.js";

const pet = record({ name: string });
let api;
beforeAll(async () => {
  ({ api } = await compileClient(
    {
      "/pets/{id}": {
        parameters: [parameter("path", "id", { ...integer, format: "int64" })],
        get: {
          operationId: "getPet",
          responses: { 200: body(pet), 404: body(string) },
        },
        put: {
          operationId: "putPet",
          requestBody: body(pet),
          responses: { 200: body(pet) },
        },
      },
      "/ping": { get: { operationId: "ping", ...ok } },
    },
    { options: { bigint: true } },
  ));
});

const newCache = () =>
  new QueryClient({ defaultOptions: { queries: { staleTime: Infinity } } });
const withId = (id) => ({ path: { id } });

test("a query is cached by its operation, its arguments and its server", async () => {
  const answer = ({ url }) => Response.json({ name: url });
  const { client, requests } = recordingClient(api, {}, answer);
  const other = recordingClient(
    api,
    { baseUrl: "http://127.0.0.1:10" },
    answer,
  );
  const cache = newCache();
  const fetchPet = (id, from = client) =>
    cache.fetchQuery(api.queryOptions(api.getPet, from, withId(id)));
  const large = 2n ** 60n;
  for (const id of [large, large + 1n, large])
    expect(await fetchPet(id)).toEqual({
      name: `http://127.0.0.1:9/pets/${id}`,
    });
  await fetchPet(large, other.client);
  expect([requests.length, other.requests.length]).toEqual([2, 1]);

  await cache.invalidateQueries({ queryKey: ["GET /pets/{id}"] });
  await fetchPet(large);
  expect(requests).toHaveLength(3);
});

test("a query without a body gives null, and a declared error is an ApiError", async () => {
  const cache = newCache();
  expect(
    await cache.fetchQuery(
      api.queryOptions(api.ping, recordingClient(api).client),
    ),
  ).toBeNull();
  const { client } = recordingClient(api, {}, () =>
    Response.json("No", { status: 404 }),
  );
  await expect(
    cache.fetchQuery(api.queryOptions(api.getPet, client, withId(1n))),
  ).rejects.toMatchObject({
    name: "ApiError",
    code: 404,
    body: "No",
  });
});

test("cancelling a query closes its connection", async () => {
  let closed;
  const baseUrl = await serve(
    (_, response) => (closed = once(response, "close")),
  );
  const cache = newCache();
  const pending = cache.prefetchQuery(
    api.queryOptions(api.ping, api.createClient({ baseUrl })),
  );
  await vi.waitUntil(() => closed !== undefined, 10_000);
  await cache.cancelQueries();
  await pending;
  expect(await closed).toEqual([]);
});

test("a mutation takes the arguments as its variables", async () => {
  const { client } = recordingClient(api, {}, async (request) =>
    Response.json(await request.json()),
  );
  const observer = new MutationObserver(
    newCache(),
    api.mutationOptions(api.putPet, client),
  );
  expect(
    await observer.mutate({ ...withId(1n), body: { name: "Tom" } }),
  ).toEqual({ name: "Tom" });
});
