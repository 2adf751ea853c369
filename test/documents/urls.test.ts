import { join } from "node:path";
import { Readable } from "node:stream";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { afterEach, expect, test, vi } from "vitest";
import { createLoader } from "../../src/documents/loader.js";
import { compile, loadDecoders } from "../../src/index.js";
import { openApi, tempFolder } from "../support/index.mjs";
import { valueOf } from "./outcomes.js";
import { answer, redirect, serve } from "./server.js";

afterEach(() => vi.unstubAllEnvs());

function loadInput(input, options) {
  const loader = createLoader({ input, ...options });
  return loader.load(loader.entry);
}

test("references resolve against where redirects led", async () => {
  const { origin } = await serve({
    "/latest": redirect("v2/api"),
    "/v2/api": "a: 1",
  });
  expect((await loadInput(`${origin}/latest#x`)).document).toMatchObject({
    url: `${origin}/latest`,
    base: `${origin}/v2/api`,
    value: { a: 1 },
  });
});

test("many references load from the input's origin", async () => {
  const paths = Array.from({ length: 60 }, (_, index) => `/${index}`);
  const { origin } = await serve(
    Object.fromEntries(paths.map((path) => [path, `at: ${path}`])),
  );
  const loader = createLoader({ input: `${origin}/api` });
  const loaded = await Promise.all(
    paths.map((path) => loader.load(origin + path, loader.entry)),
  );
  expect(loaded.map((each) => valueOf(each).at)).toEqual(paths);
});

test("another origin is not asked, directly or by a redirect", async () => {
  const other = await serve({ "/pet": "a: 1" });
  const home = await serve({ "/away": redirect(`${other.origin}/pet`) });
  const refused = {
    code: "remote-not-allowed",
    remedy: expect.stringContaining(other.origin),
  };
  const remote = createLoader({ input: `${home.origin}/away` });
  const local = createLoader({ input: "api.yaml" });
  expect(await remote.load(remote.entry)).toMatchObject(refused);
  expect(await remote.load(`${other.origin}/pet`, remote.entry)).toMatchObject(
    refused,
  );
  expect(await local.load(`${other.origin}/pet`, local.entry)).toMatchObject(
    refused,
  );
  expect(other.requests).toEqual([]);
});

test("an allowed origin is asked without the input's headers and login", async () => {
  vi.stubEnv("SPEC_TOKEN", "s3cret");
  const other = await serve({ "/pet": "a: 1" });
  const home = await serve({ "/away": redirect(`${other.origin}/pet`) });
  const loader = createLoader({
    input: `http://me:p%40ss@127.0.0.1:${home.port}/away`,
    allowRemote: [`${other.origin}/`],
    headers: { "X-Key": "key ${SPEC_TOKEN}" },
  });
  expect(valueOf(await loader.load(loader.entry))).toEqual({ a: 1 });
  expect(
    valueOf(await loader.load(`${other.origin}/pet`, loader.entry)),
  ).toEqual({ a: 1 });
  const credentials = ({ headers }) => [
    headers["x-key"],
    headers.authorization,
  ];
  expect(home.requests.map(credentials)).toEqual([
    ["key s3cret", `Basic ${btoa("me:p@ss")}`],
  ]);
  expect(other.requests.flatMap(credentials)).toEqual(Array(4).fill(undefined));
});

test("an unset variable is named, and nothing is sent", async () => {
  vi.stubEnv("SPEC_TOKEN", undefined);
  const { origin, requests } = await serve({ "/api": "a: 1" });
  expect(
    await loadInput(`${origin}/api`, {
      headers: { Authorization: "Bearer ${SPEC_TOKEN}" },
    }),
  ).toMatchObject({
    code: "unset-variable",
    message: expect.stringContaining("SPEC_TOKEN"),
  });
  expect(requests).toEqual([]);
});

test("no secret reaches a result", async () => {
  const { origin, port, requests } = await serve({
    "/good": "a: 1",
    "/broken": "a: [",
    "/echo": (request, response) =>
      response
        .writeHead(401, request.headers["x-key"])
        .end(request.headers["x-key"]),
  });
  const results = [];
  for (const path of ["good", "broken", "echo"]) {
    const loader = createLoader({
      input: `http://me:s3cret@127.0.0.1:${port}/${path}?v=1&private_token=s3cret`,
      headers: { "X-Key": "s3cret" },
    });
    results.push(
      await loader.load(loader.entry),
      loader.entry,
      loader.sources(),
    );
  }
  results.push(
    await loadInput(`${origin}/good`, { headers: { "X-Key": "s3cret\nmore" } }),
    await loadInput("http://me:s3cret@127.0.0.1:port/"),
  );
  expect(
    results.flatMap((each) => (each.status ? [each.code ?? each.status] : [])),
  ).toEqual([
    "loaded",
    "broken",
    "http-unauthorized",
    "invalid-header",
    "invalid-url",
  ]);
  expect(JSON.stringify(results)).not.toContain("s3cret");
  expect(requests[0].url).toBe("/good?v=1&private_token=s3cret");
});

test("a remote document never reads a local file, even one that is loaded", async () => {
  const input = join(tempFolder({ api: "a: 1" }), "api");
  const { origin } = await serve({
    "/away": redirect(pathToFileURL(input).href),
  });
  const loader = createLoader({ input, allowRemote: [origin] });
  expect(valueOf(await loader.load(loader.entry))).toEqual({ a: 1 });
  expect(await loader.load(loader.entry, `${origin}/pet`)).toMatchObject({
    code: "local-from-remote",
  });
  expect(await loader.load(`${origin}/away`, loader.entry)).toMatchObject({
    code: "bad-redirect",
  });
});

function* endlessly(chunk) {
  for (;;) yield chunk;
}

test.each([
  ["401", answer(401), "http-unauthorized", "401"],
  ["403", answer(403), "http-unauthorized", "403"],
  ["404", answer(404), "http-not-found", "404"],
  ["500", answer(500), "http-status", "500"],
  [
    "a login page",
    answer(200, {}, "<!doctype html><form>"),
    "html-page",
    "login",
  ],
  [
    "Swagger UI",
    answer(200, {}, "<!doctype html><title>Swagger UI</title>"),
    "html-page",
    "shows a document",
  ],
  ["a redirect loop", redirect("/api"), "bad-redirect", "10 times"],
  [
    "a dropped connection",
    (_, response) => response.write("a: 1", () => response.destroy()),
    "network-error",
    "closed",
  ],
  [
    "a declared size over the limit",
    (_, response) =>
      response.writeHead(200, { "content-length": 3e8 }).write("a"),
    "document-too-large",
    "200 MB",
  ],
  [
    "a body without end",
    (_, response) =>
      Readable.from(endlessly(Buffer.alloc(1 << 20, "#"))).pipe(response),
    "document-too-large",
    "200 MB",
  ],
])("%s is explained", async (_, route, code, words) => {
  const { origin } = await serve({ "/api": route });
  expect(await loadInput(`${origin}/api`)).toMatchObject({
    status: "unavailable",
    code,
    message: expect.stringContaining(words),
  });
});

test.each([
  ["never answers", () => {}],
  ["stalls in the body", (_, response) => response.write("a: 1")],
  [
    "drips for ever",
    (_, response) => {
      const timer = setInterval(() => response.write("#"), 10);
      response.on("close", () => clearInterval(timer));
    },
  ],
])("a server that %s times out", async (_, route) => {
  const { origin } = await serve({ "/api": route });
  expect(await loadInput(`${origin}/api`, { timeout: 0.1 })).toMatchObject({
    code: "http-timeout",
  });
});

test("a refused connection is explained", async () => {
  const { origin, close } = await serve({});
  await close();
  expect(await loadInput(`${origin}/api`)).toMatchObject({
    code: "network-error",
    message: expect.stringContaining("refused"),
  });
});

test.each([
  [
    "a declared charset",
    { "content-type": "text/yaml; charset=ISO-8859-7" },
    Buffer.from("a: \xe1", "latin1"),
  ],
  [
    "UTF-8 that is declared wrongly",
    { "content-type": "text/html; charset=ISO-8859-1" },
    "a: α",
  ],
  ["gzip", { "content-encoding": "gzip" }, gzipSync("a: α")],
])("%s is decoded", async (_, headers, body) => {
  const { origin } = await serve({ "/api": answer(200, headers, body) });
  expect(valueOf(await loadInput(`${origin}/api`))).toEqual({ a: "α" });
});

test("a header's value that the server repeats is in no message", async () => {
  vi.stubEnv("TOKEN", "hunter2hunter2");
  const echo = (text) => (request, response) =>
    response.end(text.replace("%", request.headers.authorization));
  const { origin } = await serve({
    "/broken": echo("a: [%: ]]"),
    "/whole": echo("a: %"),
  });
  const headers = { Authorization: "Bearer ${TOKEN}" };
  const broken = await loadInput(`${origin}/broken`, { headers });
  const { document } = await loadInput(`${origin}/whole`, { headers });
  const said = [broken.diagnostics[0], ...document.locate(["/a"])];
  expect(said).toMatchObject([{ code: "yaml-syntax", line: 1 }, { line: 1 }]);
  expect(JSON.stringify(said)).not.toContain("hunter2");
});

test("a repeated header is masked in comments and in what the compiler says of the document", async () => {
  vi.stubEnv("TOKEN", "hunter2/hunter2");
  const echo = (schemaOf) => (request, response) =>
    response.end(
      JSON.stringify(
        openApi({ Pet: schemaOf(request.headers["x-key"]) }),
      ).replaceAll("/", "\\/"),
    );
  const { origin } = await serve({
    "/prose": echo((key) => ({
      description: `Send ${key} as application/json in production.`,
    })),
    "/pointer": echo((key) => ({ $ref: `#/${encodeURIComponent(key)}` })),
    "/path": echo((key) => ({ $ref: `/${key}.json` })),
    "/keyword": echo((key) => ({ type: key })),
  });
  const headers = {
    "X-Key": "${TOKEN}",
    Accept: "application/json",
    "X-Stage": "production",
  };
  const [prose, ...others] = await Promise.all(
    ["prose", "pointer", "path", "keyword"].map((path) =>
      compile({ input: `${origin}/${path}`, headers }),
    ),
  );
  expect(prose.files.find(({ path }) => path === "schemas.ts").text).toContain(
    "Send *** as application/json in production.",
  );
  for (const { diagnostics } of others) {
    expect(diagnostics).toHaveLength(1);
    expect(JSON.stringify(diagnostics)).not.toContain("hunter2");
  }
});

test("masking leaves the values of a schema as they are", async () => {
  const key = "sesame-opens";
  const value = { title: key, description: key };
  const schemas = {
    Fixed: { description: `Send ${key}.`, const: value },
    Listed: { enum: [value, 1], "x-enum-descriptions": ["", key] },
    Filled: { type: "object", properties: { note: { default: value } } },
  };
  const { origin } = await serve({ "/api": JSON.stringify(openApi(schemas)) });
  const options = {
    input: `${origin}/api`,
    headers: { "X-Key": key },
    defaults: true,
  };
  const { decoders } = await loadDecoders(options);
  expect(decoders.get("Fixed").is(value)).toBe(true);
  expect(decoders.get("Listed").is(value)).toBe(true);
  expect(decoders.get("Filled").parse({})).toEqual({ note: value });
  const { files } = await compile(options);
  const { text } = files.find(({ path }) => path === "schemas.ts");
  expect(text.match(/\/\*\* .*/g)).toEqual([
    "/** Send ***. */",
    "/** - `1`: *** */",
  ]);
});

test.each(["X-Credential", "X-Jwt", "X-Sig", "X-Pwd"])(
  "a plain word in %s is masked, also in the title that names a root",
  async (name) => {
    const schema = { title: "For opensesame", type: "string" };
    const { origin } = await serve({ "/api": JSON.stringify(schema) });
    const { files } = await compile({
      input: `${origin}/api`,
      headers: { [name]: "opensesame" },
    });
    expect(files).not.toEqual([]);
    expect(JSON.stringify(files)).not.toMatch(/opensesame/i);
  },
);
