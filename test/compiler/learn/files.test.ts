import { truncateSync } from "node:fs";
import { join } from "node:path";
import { check } from "prettier";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { tempFolder } from "../../support/index.mjs";
import { object, ref, string } from "../../support/schemas.js";
import { answer, learn, serving } from "./learning.js";

const pets = serving(ref("Pet"), { Pet: object({ name: string, é: string }) });
const nameless = { é: "ü" };
const line = JSON.stringify(answer(nameless));

function learnFiles(files, recordings, rest = {}) {
  const folder = tempFolder({ "api.json": pets, ...files });
  const at = (path) => (typeof path === "string" ? join(folder, path) : path);
  return learn({
    input: at("api.json"),
    recordings: recordings.map(at),
    output: at(rest.output),
    overlay: rest.overlay?.map(at),
  });
}

const entry = (response, request = {}) => ({
  request: { method: "GET", url: "http://localhost/it", ...request },
  response: {
    status: 200,
    headers: [{ name: "Content-Type", value: "application/json" }],
    ...response,
  },
});
const har = (...entries) => ({ log: { version: "1.2", entries } });
const text = JSON.stringify(nameless);
const plain = har(entry({ content: { text } }));

test("the document may be a value, and a recording the line that onMismatch gives", async () => {
  const { text: overlay, counts } = await learn({
    document: pets,
    recordings: [line, line.slice(0, -1)],
  });
  expect(counts).toMatchObject({ total: 2, departed: 1, skipped: 1 });
  expect(overlay).toBe((await learnFiles({}, [answer(nameless)])).text);
});

describe("recordings", () => {
  test.each([
    ["a.har", plain],
    ["a.har", `\uFEFF${JSON.stringify(plain)}`],
    ["a.json", JSON.stringify(plain, null, 2).replaceAll("\n", "\r\n")],
    [
      "a.har",
      har(
        entry({
          headers: [],
          content: {
            mimeType: "application/json",
            encoding: "base64",
            text: Buffer.from(text).toString("base64"),
          },
        }),
      ),
    ],
    ["a.har", har(entry({ content: { size: -1, _file: "body.json" } }))],
    ["a.jsonl", line],
    ["a.log", `\uFEFF\r\n${line}\r\n\r\n`],
    ["a.jsonl", Buffer.from(`\uFEFF${line}\r\n`, "utf16le")],
    ["a.jsonl", `${JSON.stringify(line)}\n`],
    [
      "a.jsonl",
      JSON.stringify({ ...answer(0), body: nameless, status: "200" }),
    ],
    [
      "a.jsonl",
      JSON.stringify({ ...answer(0), body: nameless, headers: [["a", "b"]] }),
    ],
    ["a.json", [answer(nameless)]],
    ["a.jsonl", [answer(nameless)]],
  ])("%s, form %#", async (name, content) => {
    const files = { [name]: content, "body.json": text };
    const { departures, diagnostics } = await learnFiles(files, [name]);
    expect(diagnostics).toEqual([]);
    expect(departures.map(({ description }) => description)).toEqual([
      "`Pet.name` was missing in 1 of 1 value, so it is made optional.",
    ]);
  });

  test("a folder gives its HAR and JSON Lines files, each once", async () => {
    const files = { "t/a.har": plain, "t/b/c.jsonl": line, "t/notes.txt": "a" };
    const { counts } = await learnFiles(files, ["t", "t/a.har"]);
    expect(counts).toMatchObject({ total: 2, departed: 2 });
  });

  test("a line may span the pieces that a file is read in", async () => {
    const long = JSON.stringify(answer({ é: "ü".repeat(400_000) }));
    const files = { "a.jsonl": `${long}\n`.repeat(4) };
    const { departures } = await learnFiles(files, ["a.jsonl"]);
    expect(departures).toMatchObject([{ count: 4, total: 4 }]);
  });

  test("what a browser records besides is counted", async () => {
    const asks = [{ name: "Access-Control-Request-Method", value: "GET" }];
    const entries = [
      entry({ status: 204 }, { method: "OPTIONS", headers: asks }),
      entry({ status: 0, _error: "net::ERR_ABORTED" }),
      entry({ _failureText: "net::ERR_FAILED", content: { text: "{}" } }),
      { request: entry({}).request },
      entry({ content: { size: 512 } }),
      entry({ content: { _file: "../api.json" } }),
      null,
    ];
    const files = { "t/a.har": har(...entries) };
    const { skipped, diagnostics } = await learnFiles(files, ["t/a.har"]);
    expect(skipped.map(({ reason, count }) => `${count} ${reason}`)).toEqual([
      "3 failed",
      "2 no-body",
      "1 preflight",
      "1 incomplete",
    ]);
    expect(diagnostics).toMatchObject([{ code: "no-usable-recording" }]);
  });

  test.each([
    ["a.jsonl", `${line}\n\n{"url": "?token=s3cr3t" "status"}\n${line}`, 3, 25],
    ["a.jsonl", `${line}\n{"url": "s3cr3t`, 2, 9],
    ["a.har", '{\n  "log": {\n    "s3cr3t": [1,]\n', 3, 18],
    ["a.har", "<html>s3cr3t</html>\n", 1, 1],
    ["a.har", { token: "s3cr3t" }, 1, 1],
    ["a.jsonl", `${line}\n7\n`, 2, 1],
  ])(
    "a malformed %s has a position and is not quoted: %#",
    async (name, content, line, column) => {
      const { text, diagnostics } = await learnFiles({ [name]: content }, [
        name,
      ]);
      expect(text).toBeUndefined();
      expect(diagnostics).toMatchObject([
        { code: "malformed-recordings", line, column },
      ]);
      expect(JSON.stringify(diagnostics)).not.toContain("s3cr3t");
    },
  );

  test("a HAR file past the limit is refused unread", async () => {
    const folder = tempFolder({ "api.json": pets, "a.har": "{" });
    const [input, file] = ["api.json", "a.har"].map((it) => join(folder, it));
    truncateSync(file, 200_000_001);
    const { diagnostics } = await learn({ input, recordings: [file] });
    expect(diagnostics).toMatchObject([{ code: "recordings-too-large", file }]);
  });
});

describe("the overlay", () => {
  const head = "# Ours\noverlay: 1.0.0\ninfo: {title: T, version: '1'}\n";
  const own = { target: "$.info", update: { title: "Pets" } };
  const block = "target: $.info # why\n  update:\n    title: Pets";
  const whole = { overlay: "1.1.0", info: { title: "", version: "" } };

  test.each([
    ["o.yaml", `${head}actions:\n- ${block}\n`],
    ["o.yaml", `${head}actions:\n- ${block}`],
    ["o.yaml", `\uFEFF${head}actions:\n- ${block}\n`.replaceAll("\n", "\r\n")],
    ["o.yaml", `actions:\n- ${block}\n\n# More\n${head}`],
    [
      "o.yaml",
      `${head}actions:\n    -   target: $.info\n        update: {title: Pets}\n    # End\n`,
    ],
    ["o.yaml", `${head}actions: [${JSON.stringify(own)}]\n`],
    ["o.json", JSON.stringify({ ...whole, actions: [own] }, null, 2)],
  ])("%s keeps its text, and gets the new action: %#", async (output, old) => {
    const { text } = await learnFiles({ [output]: old }, [answer(nameless)], {
      output,
    });
    const read = output.endsWith("json") ? JSON.parse : parse;
    expect(read(text).actions).toMatchObject([own, { remove: true }]);
    const start = [...old].findIndex((it, at) => it !== text[at]);
    expect(start < 0 || text.endsWith(old.slice(start))).toBe(true);
  });

  test.each(["o.yaml", "o.json"])(
    "a new %s is as Prettier would have it",
    async (output) => {
      const bodies = [nameless, { name: null, é: 1 }];
      const recordings = [
        ...bodies.map((it) => answer(it)),
        answer([], { status: 404 }),
      ];
      const { text } = await learnFiles({}, recordings, { output });
      expect(await check(text, { filepath: output })).toBe(true);
    },
  );

  test("a file that is no overlay is an error", async () => {
    const learnt = await learnFiles({}, [answer(nameless)], {
      output: "api.json",
    });
    expect(learnt.text).toBeUndefined();
    expect(learnt.diagnostics).toMatchObject([{ code: "invalid-overlay" }]);
  });

  test("it builds on the other overlays, but cannot come before what it changes", async () => {
    const actions = [{ target: "$..Pet", update: { required: ["id"] } }];
    const files = { "ours.json": { ...whole, actions } };
    const run = (...overlay) =>
      learnFiles(files, [answer({ name: "", é: "" })], {
        output: "o.yaml",
        overlay,
      });
    expect((await run("ours.json", "o.yaml")).departures).toHaveLength(1);
    expect((await run("o.yaml", "ours.json")).diagnostics).toMatchObject([
      { code: "overlay-order" },
    ]);
  });
});
