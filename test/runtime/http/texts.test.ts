import fc from "fast-check";
import { afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import {
  binary,
  body,
  collect,
  compileApi,
  integer,
  pathsOf,
  record,
  reply,
  serve,
  string,
} from "../../support/operations.js";

let api;
beforeAll(async () => {
  const responses = {
    json: body(record({ name: string })),
    text: body(string, "text/plain"),
    count: body(integer, "text/plain"),
    any: { content: { "*/*": {} } },
    file: body(binary, "application/octet-stream"),
    versioned: body(integer, "application/json; version=2"),
    lines: body(string, "application/jsonl"),
    sequence: body({}, "application/json-seq"),
  };
  ({ api } = await compileApi(
    Object.fromEntries(
      Object.entries(responses).map(([name, response]) => [
        `/${name}`,
        { get: { operationId: name, responses: { 200: response } } },
      ]),
    ),
  ));
});
afterEach(() => vi.unstubAllGlobals());

const bytes = (text) => new Uint8Array(Buffer.from(text, "latin1"));
const decode = (name, content, type) =>
  api[`${name}Operation`].decodeResponse(reply(content, 200, type));
const streamOf = (chunks) =>
  new ReadableStream({
    start(controller) {
      for (const chunk of chunks) controller.enqueue(Buffer.from(chunk));
      controller.close();
    },
  });

describe.each(["with", "without"])("%s TextDecoder", (having) => {
  const read = (...args) => {
    if (having === "without") vi.stubGlobal("TextDecoder", undefined);
    return decode(...args);
  };

  test.each([
    ["utf-8", Buffer.from("é%20😀\ufffd"), "é%20😀\ufffd"],
    ["ISO-8859-1", bytes("\x80\x93\xe9\x81\x9f"), "€“é\x81Ÿ"],
    ["us-ascii", bytes("\x99"), "™"],
    ["iso-8859-1", Buffer.from("é"), "Ã©"],
    ["iso-8859-1", Buffer.from("\ufeff\ufeffé"), "\ufeffé"],
    ["utf-16", Buffer.from("é😀", "utf16le"), "é😀"],
    ["utf-8", bytes("\xfe\xff\0a"), "a"],
    ["klingon", Buffer.from("é"), "é"],
  ])("text labelled %s is read", async (charset, content, text) => {
    const result = await read(
      "text",
      content,
      `text/plain; charset=${charset}`,
    );
    expect(result.value.body).toBe(text);
  });

  test.each([
    ["text", "text/plain", "caf\xe9"],
    ["text", "text/plain", "\xed\xa0\x80"],
    ["text", "text/plain; charset=utf-16le", "\0\xd8"],
    ["text", "text/plain; charset=utf-16le", "a\0b"],
    ["text", "text/plain; charset=shift_jis", "\x82"],
    ["json", "application/json", '{"name":"caf\xe9"}'],
  ])(
    "%s under %s that is none fails, and keeps its bytes",
    async (name, type, content) => {
      expect(await read(name, bytes(content), type)).toMatchObject({
        errors: [{ path: ["body"], expected: "text" }],
        body: bytes(content),
      });
    },
  );

  test("JSON is UTF-8 whatever its label, and of any length", async () => {
    const name = "é".repeat(200_000);
    for (const charset of ["latin1", "utf-16le", "shift_jis"]) {
      const type = `application/json; charset=${charset}`;
      const result = await read("json", JSON.stringify({ name }), type);
      expect(result.value.body.name === name).toBe(true);
    }
  });

  test("a long text keeps each character, wherever its bytes fall", async () => {
    for (const start of ["", "a", "ab", "abc"]) {
      const text = start + "😀".repeat(5000) + "\ufeff".repeat(9000);
      const result = await read("text", text, "text/plain");
      expect(result.value.body === text).toBe(true);
    }
    const cut = bytes(`${"a".repeat(16383)}\xc3${"a".repeat(9)}`);
    expect((await read("text", cut, "text/plain")).ok).toBe(false);
  });

  test("a body of which nothing is declared stays bytes if it is no text", async () => {
    expect((await read("any", bytes("\xff"), "text/plain")).value.body).toEqual(
      bytes("\xff"),
    );
  });

  test("stray bytes fail their item alone, wherever the chunks end", async () => {
    const content = Buffer.concat([
      Buffer.from('\ufeff"é😀"\n'),
      bytes('"\xe9"\n'),
      Buffer.from('"\ufffd€"'),
    ]);
    await fc.assert(
      fc.asyncProperty(fc.array(fc.nat(content.length)), async (cuts) => {
        const ends = [0, ...cuts.toSorted((a, b) => a - b), content.length];
        const chunks = ends
          .slice(1)
          .map((end, at) => content.subarray(ends[at], end));
        const { value } = await read(
          "lines",
          streamOf(chunks),
          "application/jsonl",
        );
        expect(await collect(value.body)).toEqual([
          "é😀",
          { errorAt: ["body", 1] },
          "\ufffd€",
        ]);
      }),
      { seed: 1, numRuns: 50 },
    );
  });
});

test.each([
  ["shift_jis", "\x82\xa0", "あ"],
  ["gb2312", "\x81\x30\x81\x30\xc4\xe3", "\x80你"],
  ["euc-kr", "\xb0\xa1", "가"],
  ["windows-1251", "\xdf", "Я"],
])("the platform's table reads %s", async (charset, content, text) => {
  const result = await decode(
    "text",
    bytes(content),
    `text/plain; charset=${charset}`,
  );
  expect(result.value.body).toBe(text);
});

test("a character that the platform's table lacks does not come out as another", async () => {
  const result = await decode(
    "text",
    bytes("\x8c\x63"),
    "text/plain; charset=euc-kr",
  );
  expect(result.ok ? result.value.body : "똠").toBe("똠");
});

test("white space is dropped around a number, and kept around a string", async () => {
  expect((await decode("count", "42\r\n", "text/plain")).value.body).toBe(42);
  expect((await decode("text", "42\n", "text/plain")).value.body).toBe("42\n");
  expect(pathsOf(await decode("count", "4 2\n", "text/plain"))).toEqual([
    ["body"],
  ]);
});

describe("Content-Type", () => {
  test.each([
    ["text/html, text/plain; charset=latin1", "Ã©"],
    ["text/plain; charset=latin1, text/plain", "Ã©"],
    ["text/html; charset=latin1, text/plain", "é"],
    ["text/plain, */*, nonsense,", "é"],
    ['text/plain; note="a, text/html"', "é"],
  ])("%s is read as Fetch reads it", async (type, text) => {
    expect((await decode("text", "é", type)).value.body).toBe(text);
  });

  test("a mismatch in a parameter names it", async () => {
    const { errors } = await decode(
      "versioned",
      "1",
      "application/json; charset=utf-8; version=1",
    );
    expect(errors).toEqual([
      {
        path: ["headers", "content-type"],
        expected: "application/json; version=2",
        found: '"application/json; version=1"',
      },
    ]);
  });

  test("a file that is JSON stays bytes, and they fill their buffer", async () => {
    const { value } = await decode(
      "file",
      streamOf(["[1]"]),
      "application/json",
    );
    expect(new Uint8Array(value.body.buffer)).toEqual(bytes("[1]"));
  });

  test("an open stream under the wrong label is given up, with what came", async () => {
    const origin = await serve((_, response) =>
      response.writeHead(200, { "content-type": "text/plain" }).write('"a"\n'),
    );
    expect(
      await api.linesOperation.decodeResponse(await fetch(origin)),
    ).toMatchObject({
      errors: [{ path: ["headers", "content-type"] }],
      body: '"a"\n',
    });
  });
});

describe("a JSON text sequence", () => {
  const itemsOf = async (content) =>
    (await decode("sequence", content, "application/json-seq")).value.body;

  test("delivers an item before the next begins", async () => {
    const open = new ReadableStream({
      start: (controller) =>
        controller.enqueue(Buffer.from('\x1e{\n"a":"}\\""\n}\n')),
    });
    const items = (await itemsOf(open))[Symbol.asyncIterator]();
    expect((await items.next()).value.value).toEqual({ a: '}"' });
    await items.return();
  });

  test("refuses a number or a word that no white space follows, and goes on after a broken item", async () => {
    const text = '\x1e1\n\x1e2\x1e{"a":"\n\x1e3 \x1e[4]\x1etrue\x1e56';
    for (const chunks of [[text], [...text]]) {
      const items = [];
      for await (const item of await itemsOf(streamOf(chunks)))
        items.push(item.ok ? item.value : `bad ${item.body}`);
      expect(items).toEqual([
        1,
        "bad 2",
        'bad {"a":"',
        3,
        [4],
        "bad true",
        "bad 56",
      ]);
    }
  });
});
