import { once } from "node:events";
import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { typeCheck } from "../../support/index.mjs";
import {
  body,
  collect,
  compileApi,
  integer,
  listOf,
  record,
  reply,
  serve,
  string,
} from "../../support/operations.js";

const sse = "text/event-stream";
const item = record({ n: integer });

let api, output;
beforeAll(async () => {
  const event = record(
    { event: string, data: string, id: string, retry: integer },
    ["data"],
  );
  const responses = {
    data: body(item, sse),
    text: body(string, sse),
    events: { content: { [sse]: { itemSchema: event } } },
    lines: {
      content: {
        "application/jsonl": { itemSchema: item },
        "application/x-ndjson": { schema: item },
      },
    },
    sequence: body(listOf(item), "application/json-seq"),
  };
  const paths = Object.entries(responses).map(([name, response]) => [
    `/${name}`,
    { get: { operationId: name, responses: { 200: response } } },
  ]);
  ({ api, output } = await compileApi(Object.fromEntries(paths), {
    openapi: "3.2.0",
  }));
});

async function itemsOf(name, content, type = sse, options = undefined) {
  const result = await api[`${name}Operation`].decodeResponse(
    reply(content, 200, type),
    options,
  );
  return collect(result.value.body);
}

function streamOf(chunks) {
  return new ReadableStream({
    start(controller) {
      for (const chunk of chunks) controller.enqueue(Buffer.from(chunk));
      controller.close();
    },
  });
}

test("the output type-checks", async () => {
  expect(await typeCheck([output])).toEqual([]);
});

describe("server-sent events", () => {
  const text =
    "\ufeff: hello\r\nevent: add\rid: 1\ndata: é😀\r\ndata\r\ndata:  two\r\n\r\nretry: 5\nid: a\0\nother: x\ndata:b\r\revent: idle\n\nretry: soon\ndata:\n\ndata: unfinished\n";
  const expected = [
    { event: "add", id: "1", data: "é😀\n\n two" },
    { event: "message", retry: 5, data: "b" },
    { event: "message", data: "" },
  ];

  test("are parsed as the HTML standard says, wherever the chunks end", async () => {
    const bytes = Buffer.from(text);
    expect(
      await itemsOf("events", streamOf([...bytes].map((byte) => [byte]))),
    ).toEqual(expected);
    await fc.assert(
      fc.asyncProperty(fc.array(fc.nat(bytes.length)), async (cuts) => {
        const ends = [0, ...cuts.toSorted((a, b) => a - b), bytes.length];
        const chunks = ends
          .slice(1)
          .map((end, index) => bytes.subarray(ends[index], end));
        expect(await itemsOf("events", streamOf(chunks))).toEqual(expected);
      }),
      { seed: 1 },
    );
  });

  test("with a schema, data is the item, a bad one is a value, and [DONE] ends the stream", async () => {
    const events = [
      '{"n":\ndata: 1}',
      "{",
      '{"n":"x"}',
      '{"n":2}',
      "[DONE]",
      '{"n":3}',
    ];
    expect(
      await itemsOf("data", events.map((data) => `data: ${data}\n\n`).join("")),
    ).toEqual([
      { n: 1 },
      { errorAt: ["body", 1] },
      { errorAt: ["body", 2, "n"] },
      { n: 2 },
    ]);
  });

  test("with an itemSchema, [DONE] is data like any other", async () => {
    expect(await itemsOf("events", "data: [DONE]\n\n")).toEqual([
      { event: "message", data: "[DONE]" },
    ]);
  });

  test("a string needs no quotes", async () => {
    expect(
      await itemsOf("text", 'data: hi\n\ndata: "hi"\n\ndata: 1\n\n'),
    ).toEqual(["hi", "hi", "1"]);
  });

  test.each([
    [
      "one line",
      ["data: ", "x".repeat(30), "x".repeat(30), "\ndata: more\n\n"],
    ],
    ["many lines", ["data: xxxxxxx\n".repeat(10), "\n"]],
  ])(
    "an oversized event of %s is refused once, and the stream goes on",
    async (_, chunks) => {
      const items = await itemsOf(
        "data",
        streamOf([...chunks, 'data: {"n":1}\n\n']),
        sse,
        { maxItemSize: 20 },
      );
      expect(items).toEqual([{ errorAt: ["body", 0] }, { n: 1 }]);
    },
  );

  test("an endless line is refused at the default limit", async () => {
    const chunk = Buffer.alloc(1 << 20, "x");
    const endless = new ReadableStream({
      pull: (controller) => controller.enqueue(chunk),
    });
    const { value } = await api.dataOperation.decodeResponse(
      reply(endless, 200, sse),
    );
    const iterator = value.body[Symbol.asyncIterator]();
    expect((await iterator.next()).value.errors[0].expected).toBe(
      "an item of at most 8388608 characters",
    );
    await iterator.return();
  });
});

describe("JSON Lines", () => {
  test.each(["application/jsonl", "application/x-ndjson"])(
    "%s skips blank lines and needs no last line end",
    async (type) => {
      const chunks = ['{"n":1}\r', '\n\n{"n"', ':2}\nnope\n{"n":3}'];
      expect(await itemsOf("lines", streamOf(chunks), type)).toEqual([
        { n: 1 },
        { n: 2 },
        { errorAt: ["body", 2] },
        { n: 3 },
      ]);
    },
  );

  test("a JSON text sequence may have items of several lines", async () => {
    expect(
      await itemsOf(
        "sequence",
        '\x1e{\n"n":1}\n\x1e{"n":2}\n',
        "application/json-seq",
      ),
    ).toEqual([{ n: 1 }, { n: 2 }]);
  });

  test("the plain decoder takes the whole text", async () => {
    expect(
      await collect(
        api.linesOperation.response.parse({ status: 200, body: '{"n":1}\n' })
          .body,
      ),
    ).toEqual([{ n: 1 }]);
  });
});

describe("over a real connection", () => {
  async function open(first = '{"n":1}', init = undefined) {
    let outgoing;
    const origin = await serve((_, response) =>
      (outgoing = response)
        .writeHead(200, { "content-type": sse })
        .write(`data: ${first}\n\n`),
    );
    const { value } = await api.dataOperation.decodeResponse(
      await fetch(origin, init),
    );
    return { stream: value.body, outgoing, closed: once(outgoing, "close") };
  }

  test("leaving the loop cancels the body", async () => {
    const { stream, closed, outgoing } = await open();
    for await (const result of stream) if (result.ok) break;
    await closed;
    expect(outgoing.writableEnded).toBe(false);
  });

  test("[DONE] cancels the body", async () => {
    const { stream, closed } = await open("[DONE]");
    expect(await collect(stream)).toEqual([]);
    await closed;
  });

  test("a dropped connection is the last item", async () => {
    const { stream, outgoing } = await open();
    setTimeout(() => outgoing.destroy(), 20);
    expect(await collect(stream)).toEqual([{ n: 1 }, { errorAt: ["body"] }]);
  });

  test("an abort rejects", async () => {
    const controller = new AbortController();
    const { stream } = await open(undefined, { signal: controller.signal });
    setTimeout(() => controller.abort(), 20);
    await expect(collect(stream)).rejects.toMatchObject({ name: "AbortError" });
  });
});

test("one name of JSON Lines stands in for another, and is logged as text", async () => {
  const type = "application/jsonlines";
  expect(await itemsOf("lines", '{"n":1}\n', type)).toEqual([{ n: 1 }]);
  expect(
    await api.dataOperation.decodeResponse(reply("{}", 200, type)),
  ).toMatchObject({ ok: false, body: "{}" });
});
