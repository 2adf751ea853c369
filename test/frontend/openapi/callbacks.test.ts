import { expect, test } from "vitest";
import {
  body,
  compileApi,
  integer,
  record,
  string,
} from "../../support/operations.js";

const url = "{$request.body#/callbackUrl}";
const post = (schema, rest) => ({
  post: { requestBody: body(schema), responses: { 204: {} }, ...rest },
});
const send = (operation, value) =>
  operation.decodeRequest(
    new Request("http://localhost/any/path", {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify(value),
    }),
  );
const operationsOf = (api) =>
  Object.keys(api)
    .filter((name) => name.endsWith("Operation"))
    .toSorted();

test("a callback's request is decoded at any path, and the client gets no function for it", async () => {
  const callbacks = { onEvent: { [url]: post(record({ id: integer })) } };
  const { api, diagnostics } = await compileApi(
    { "/subscribe": { post: { operationId: "watch", callbacks } } },
    { options: { client: true, rename: { watch: "subscribe" } } },
  );
  expect(diagnostics).toEqual([]);
  const { subscribeOnEventOperation: operation } = api;
  expect((await send(operation, { id: 1 })).ok).toBe(true);
  expect((await send(operation, { id: "1" })).ok).toBe(false);
  expect(api.subscribeOnEventBodyDecoder.is({ id: 1 })).toBe(true);
  expect(api.subscribeOnEvent).toBeUndefined();
});

test("a shared callback is read once, also where it holds itself", async () => {
  const callbacks = { done: { $ref: "#/components/callbacks/jobDone" } };
  const { api, diagnostics } = await compileApi(
    { "/a": { post: { callbacks } }, "/b": { post: { callbacks } } },
    {
      components: {
        callbacks: {
          jobDone: { [url]: { ...post(string, { callbacks }), put: {} } },
        },
      },
    },
  );
  expect(diagnostics).toEqual([]);
  expect(operationsOf(api)).toEqual([
    "jobDonePostOperation",
    "jobDonePutOperation",
    "postAOperation",
    "postBOperation",
  ]);
});

test("a callback takes no name from an operation or its bodies", async () => {
  const responses = { 200: { $ref: "#/components/responses/200" } };
  const callback = post(record({ late: integer }), {
    operationId: "Ping",
    responses,
  });
  const { api } = await compileApi(
    {
      "/a": { post: { callbacks: { back: { [url]: callback } } } },
      "/z": post(record({ early: integer }), { operationId: "ping" }),
      "/zz": { get: { operationId: "zap", responses } },
    },
    { components: { responses: { 200: body(record({ ok: integer })) } } },
  );
  expect(api.pingOperation.path).toBe("/z");
  expect(api.pingCallbackOperation.path).toBe(url);
  expect(api.pingBodyDecoder.is({ early: 1 })).toBe(true);
  expect(api.zapResponseDecoder.is({ ok: 1 })).toBe(true);
});
