import { once } from "node:events";
import { beforeAll, describe, expect, test, vi } from "vitest";
import {
  body,
  collect,
  integer,
  record,
  ref,
  reply,
  serve,
  string,
} from "../support/operations.js";
import {
  baseUrl,
  compileClient,
  parameter,
  recordingClient,
  sent,
} from "./calling.js";

const get = (operationId, responses, parameters) => ({
  get: { operationId, responses, parameters },
});
const problem = body(record({ title: string }), "application/problem+json");
const paths = {
  "/pets/{id}": get(
    "getPet",
    {
      200: {
        content: {
          ...body(ref("Pet")).content,
          ...body(ref("Pet"), "application/vnd.shelter.v2+json").content,
        },
        headers: { "X-Left": { schema: integer } },
      },
      204: { description: "Gone" },
      default: problem,
    },
    [parameter("path", "id", integer), parameter("query", "q", string)],
  ),
  "/vague": get("vague", { default: body(ref("Pet")) }),
  "/bare": get("bare", { 200: { description: "Something" } }),
  "/several": get("several", { 200: body(ref("Pet")), 201: body(ref("Pet")) }),
  "/events": get("events", {
    200: {
      content: {
        "text/event-stream": {
          itemSchema: record({ event: { const: "born" }, data: string }),
        },
      },
    },
  }),
  "/watch": get("watch", { 200: body(ref("Pet"), "text/event-stream") }),
};
const schemas = { Pet: record({ name: string, age: integer }) };
const views = { PetName: { from: "Pet", fields: { called: "name" } } };
const [pet, drifted] = [
  { name: "Tom", age: 3 },
  { name: "Tom", age: "3" },
];
const args = { path: { id: 7 }, query: { q: "private" } };

let api, lenient;
beforeAll(async () => {
  ({ api } = await compileClient(paths, { schemas, options: { views } }));
  ({ api: lenient } = await compileClient(paths, {
    schemas,
    options: { views, lenient: true, server: false, runtime: "minimal" },
  }));
});

const answering = (answer, settings, from = api) =>
  recordingClient(from, settings, answer).client;
const json = (value, status, headers) => () =>
  reply(JSON.stringify(value), status, "application/json", headers);

function thrownBy(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
}

test("a call gives what decodeResponse gives", async () => {
  for (const answer of [json(pet), json(drifted), json({ title: "No" }, 404)])
    expect(await api.getPet(answering(answer), args)).toEqual(
      await api.getPetOperation.decodeResponse(answer()),
    );
});

test("Accept has the declared types, and headers and init of a call win over the client's", async () => {
  for (const from of [api, lenient])
    expect((await sent(from, "getPet", args)).headers.get("accept")).toBe(
      "application/json, application/problem+json",
    );
  const request = await sent(
    api,
    "bare",
    undefined,
    { headers: new Headers({ A: "call" }), init: { cache: "no-store" } },
    {
      headers: { a: "client", B: "client", C: undefined },
      init: { credentials: "include" },
    },
  );
  expect(Object.fromEntries(request.headers)).toEqual({
    accept: "*/*",
    a: "call",
    b: "client",
  });
  expect([request.cache, request.credentials]).toEqual(["no-store", "include"]);
});

test("server: false leaves out the decoding of requests", () => {
  expect(api.getPetOperation).toHaveProperty("decodeRequest");
  expect(lenient.getPetOperation).not.toHaveProperty("decodeRequest");
  expect(lenient.getPetOperation).not.toHaveProperty("request");
});

describe("no response", () => {
  test("a dropped connection is a result with its cause", async () => {
    const origin = await serve((request) => request.socket.destroy());
    const result = await api.bare(api.createClient({ baseUrl: origin }));
    expect(result).toMatchObject({
      ok: false,
      code: 0,
      cause: expect.any(TypeError),
    });
    expect(thrownBy(() => api.unwrap(result))).toMatchObject({
      code: 0,
      cause: result.cause,
      message: expect.stringMatching(
        /^GET \S+ got no response\n.*found fetch failed \(\w+\)/,
      ),
    });
  });

  test("an abort rejects with its reason: before, during the wait and during the body", async () => {
    const reason = new Error("left the page");
    const idle = api.createClient({ baseUrl, fetch: vi.fn() });
    await expect(
      api.bare(idle, {}, { signal: AbortSignal.abort(reason) }),
    ).rejects.toBe(reason);
    for (const begins of [false, true]) {
      const controller = new AbortController();
      const origin = await serve((_, response) => {
        if (begins)
          response.setHeader("content-type", "application/json").write("{");
        setTimeout(() => controller.abort(reason), 20);
      });
      const client = api.createClient({ baseUrl: origin });
      await expect(api.getPet(client, args, controller)).rejects.toBe(reason);
    }
  });
});

test("an abort ends a call and closes its stream, even where fetch has lost the signal", async () => {
  const reason = new Error("left the page");
  for (const begins of [false, true]) {
    const controller = new AbortController();
    let closed;
    const origin = await serve((_, response) => {
      closed = once(response, "close");
      if (!begins) return controller.abort(reason);
      response.setHeader("content-type", "text/event-stream");
      response.write(`data: ${JSON.stringify(pet)}\n\n`);
    });
    const client = api.createClient({
      baseUrl: origin,
      fetch: ({ url }) => fetch(url),
    });
    const watch = async () => {
      for await (const _ of api.unwrap(await api.watch(client, {}, controller)))
        controller.abort(reason);
    };
    await expect(watch()).rejects.toBe(reason);
    if (begins) await closed;
  }
});

test("with a signal, a connection that drops in the body is still a result", async () => {
  const origin = await serve((request, response) =>
    response
      .setHeader("content-type", "application/json")
      .write("{", () => request.socket.end()),
  );
  const result = await api.getPet(
    api.createClient({ baseUrl: origin }),
    args,
    new AbortController(),
  );
  expect(result).toMatchObject({
    code: 200,
    errors: [{ expected: "a complete body" }],
  });
});

describe("unwrap", () => {
  test("gives the body of a 2xx", async () => {
    expect(api.unwrap(await api.getPet(answering(json(pet)), args))).toEqual(
      pet,
    );
    expect(api.unwrap(await api.vague(answering(json(pet))))).toEqual(pet);
    expect(
      lenient.unwrap(await lenient.vague(answering(json(pet), {}, lenient))),
    ).toEqual(pet);
  });

  test.each([
    [
      "a declared error",
      json({ title: "No" }, 404),
      {
        code: 404,
        body: { title: "No" },
        errors: [],
        message: "GET /pets/{id} answered 404",
      },
    ],
    [
      "a 2xx that was decoded as the error",
      json({ title: "No" }, 202),
      {
        code: 202,
        errors: [],
        message:
          "GET /pets/{id} answered 202, a success that its document does not declare",
      },
    ],
    [
      "a body that drifted",
      json(drifted),
      {
        code: 200,
        body: JSON.stringify(drifted),
        errors: [{ path: ["body", "age"] }],
        message: expect.stringContaining(
          "GET /pets/{id} answered 200, which does not decode\n$.body.age: ",
        ),
      },
    ],
  ])("throws an ApiError for %s", async (_, answer, expected) => {
    const result = await api.getPet(answering(answer), args);
    const error = thrownBy(() => api.unwrap(result));
    expect(error).toBeInstanceOf(api.ApiError);
    expect(error).toMatchObject({ name: "ApiError", ...expected });
  });

  test("throws for an error under a lone default, and for a 2xx of which lenient knows no type", async () => {
    const failed = await api.vague(answering(json(pet, 500)));
    expect(thrownBy(() => api.unwrap(failed))).toMatchObject({ code: 500 });
    const stray = await lenient.several(answering(json(1, 202), {}, lenient));
    expect(stray.value).toMatchObject({ status: "2XX", body: 1 });
    expect(thrownBy(() => lenient.unwrap(stray))).toMatchObject({
      code: 202,
      body: 1,
    });
  });
});

describe("the decoder of one call", () => {
  const view = async (from, name, answer) =>
    from[name](answering(answer, {}, from), args, {
      decoder: from.petNameDecoder,
    });

  test.each(["getPet", "vague", "bare"])(
    "checks only what it reads, in %s",
    async (name) => {
      for (const from of [api, lenient]) {
        expect(from.unwrap(await view(from, name, json(drifted)))).toEqual({
          called: "Tom",
        });
        expect(
          (await view(from, name, json({ name: 1 }))).errors,
        ).toMatchObject([{ path: ["body", "name"] }]);
      }
    },
  );

  test("leaves headers, errors and a 204 as they are", async () => {
    const valueOf = async (answer) => (await view(api, "getPet", answer)).value;
    expect((await valueOf(json(pet, 200, { "x-left": "4" }))).headers).toEqual({
      "X-Left": 4,
    });
    expect((await valueOf(json({ title: "No" }, 404))).body).toEqual({
      title: "No",
    });
    expect(await valueOf(() => reply(null, 204, null))).toMatchObject({
      status: 204,
    });
  });
});

describe("onMismatch", () => {
  test("hears of a response that does not decode, and of no other", async () => {
    const onMismatch = vi.fn();
    await api.getPet(answering(json(pet), { onMismatch }), args);
    const result = await api.getPet(
      answering(json(drifted), { onMismatch }),
      args,
    );
    expect(result.ok).toBe(false);
    expect(onMismatch).toHaveBeenCalledOnce();
    const { recording, ...mismatch } = onMismatch.mock.calls[0][0];
    expect(mismatch).toEqual({
      method: "GET",
      path: "/pets/{id}",
      code: 200,
      errors: result.errors,
    });
    expect(JSON.parse(recording)).toEqual({
      method: "GET",
      url: `${baseUrl}/pets/7`,
      status: 200,
      headers: { "content-type": "application/json" },
      body: JSON.stringify(drifted),
    });
  });

  test("may accept JSON, but nothing else", async () => {
    const call = (answer) =>
      api.getPet(answering(answer, { onMismatch: async () => "accept" }), args);
    expect((await call(json(drifted, 200, { "x-left": "4" }))).value).toEqual({
      status: 200,
      code: 200,
      headers: { "X-Left": 4 },
      body: drifted,
    });
    expect(
      (await call(json(pet, 200, { "x-left": "many" }))).value.headers.get(
        "x-left",
      ),
    ).toBe("many");
    expect((await call(() => reply("<html>", 200, "text/html"))).ok).toBe(
      false,
    );
    expect((await call(() => reply("404", 200, "text/plain"))).ok).toBe(false);
  });

  test("does not make the call reject when it throws", async () => {
    const client = answering(json(drifted), {
      onMismatch: () => Promise.reject(new Error("disk full")),
    });
    expect(await api.getPet(client, args)).toMatchObject({
      ok: false,
      code: 200,
    });
  });

  test("records the name of an event, and does not put data in the place of a whole event", async () => {
    const event = "event: sold\nid: 4\ndata: [1,\ndata: 2]\n\n";
    const onMismatch = vi.fn(() => "accept");
    const client = answering(() => reply(event, 200, "text/event-stream"), {
      onMismatch,
    });
    expect(await collect(api.unwrap(await api.events(client)))).toEqual([
      { errorAt: ["body", 0, "event"] },
    ]);
    expect(JSON.parse(onMismatch.mock.calls[0][0].recording).body).toBe(event);
  });

  test("hears of the items of a stream, and may accept them", async () => {
    const events = [pet, drifted, "cut"].map(
      (each) => `data: ${JSON.stringify(each).replace('"cut"', "{")}\n\n`,
    );
    const onMismatch = vi.fn(() => "accept");
    const client = answering(
      () => reply(events.join(""), 200, "text/event-stream"),
      { onMismatch },
    );
    expect(await collect(api.unwrap(await api.watch(client)))).toEqual([
      pet,
      drifted,
      { errorAt: ["body", 2] },
    ]);
    expect(
      onMismatch.mock.calls.map(
        ([{ recording }]) => JSON.parse(recording).body,
      ),
    ).toEqual(events.slice(1));
  });
});

test.each([undefined, () => {}])(
  "leaving the loop over a stream closes the connection",
  async (onMismatch) => {
    let closed;
    const origin = await serve((_, response) => {
      closed = once(response, "close");
      response.setHeader("content-type", "text/event-stream");
      response.write(`data: ${JSON.stringify(pet)}\n\n`);
    });
    const items = [];
    for await (const item of api.unwrap(
      await api.watch(
        api.createClient({ baseUrl: origin, onMismatch }),
        {},
        onMismatch && new AbortController(),
      ),
    )) {
      items.push(item.value);
      break;
    }
    await closed;
    expect(items).toEqual([pet]);
  },
);
