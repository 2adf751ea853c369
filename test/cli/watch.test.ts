import { once } from "node:events";
import { existsSync, renameSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { expect, onTestFinished, test, vi } from "vitest";
import { openApi, startCommand } from "../support/index.mjs";
import { owner, pet, pets, project } from "./project.js";

const eventually = (assertion) =>
  vi.waitFor(assertion, { timeout: 30_000, interval: 25 });
const marked = (mark) => openApi({ Mark: { const: mark } });

function watching(files, args = "pets.json -o api --watch") {
  const made = project(files);
  const running = startCommand(args.split(" ").filter(Boolean), {
    cwd: made.folder,
  });
  onTestFinished(() => void running.child.kill("SIGKILL"));
  return {
    ...made,
    running,
    shows: (text, file = "api/schemas.ts") =>
      eventually(() => expect(made.read(file)).toContain(text)),
    prints: (text) => eventually(() => expect(running.stdout).toMatch(text)),
    reports: (text) => eventually(() => expect(running.stderr).toMatch(text)),
  };
}

async function serve(handler, port = 0) {
  const server = createServer(handler).listen(port, "127.0.0.1");
  await once(server, "listening");
  const stop = () => server.close().closeAllConnections();
  onTestFinished(stop);
  return { port: server.address().port, stop };
}

test("each rebuild prints one line that names the schemas, and Ctrl-C ends it cleanly", async () => {
  const { write, prints, running } = watching({
    "pets.json": openApi({ Gone: {}, Owner: owner, Pet: pet }),
  });
  await prints("watching for changes");
  write({
    "pets.json": openApi({
      New: {},
      Owner: { ...owner, required: [] },
      Pet: pet,
    }),
  });
  await prints("added New; changed Owner; removed Gone\n");
  running.child.kill("SIGINT");
  const { status, stdout, stderr } = await running.done;
  expect([status, stdout.split("\n").length, stderr]).toEqual([0, 3, ""]);
});

test("it survives save-by-rename, a half-written file and a deleted one", async () => {
  const { write, path, shows, reports, files } = watching({
    "pets.json": marked("first"),
  });
  await shows("first");
  for (const mark of ["second", "third"]) {
    write({ "draft.json": marked(mark) });
    renameSync(path("draft.json"), path("pets.json"));
    await shows(mark);
  }
  write({ "pets.json": '{ "openapi": "3.1' });
  await reports(/pets\.json:1:\d+: error/);
  const good = files("api");
  rmSync(path("pets.json"));
  await reports("does not exist");
  expect([files("api"), good["schemas.ts"].includes("third")]).toEqual([
    good,
    true,
  ]);
  write({ "pets.json": marked("fourth") });
  await shows("fourth");
});

test("it follows a reference to a file whose folder does not exist yet", async () => {
  const { write, shows, reports } = watching({
    "pets.json": openApi({ A: { $ref: "new/deep/a.json" } }),
  });
  await reports("does not exist");
  write({
    "new/deep/a.json": { $ref: "../../b.json" },
    "b.json": { const: "first" },
  });
  await shows("first");
  write({ "b.json": { const: "second" } });
  await shows("second");
});

test("it ends on the last state after a branch switch, and after saves during builds", async () => {
  const names = Array.from({ length: 300 }, (_, n) => `m${n}`);
  const branch = (mark) =>
    Object.fromEntries(
      names.map((name) => [`models/${name}.json`, { const: mark }]),
    );
  const spec = openApi(
    Object.fromEntries(
      names.map((name) => [name, { $ref: `models/${name}.json` }]),
    ),
  );
  const { write, path, read, shows } = watching({
    "pets.json": spec,
    ...branch("main"),
  });
  await shows("main");
  rmSync(path("models"), { recursive: true });
  write(branch("topic"));
  for (let save = 0; save <= 20; save++) {
    write({ "models/m7.json": { const: `save ${save}` } });
    await new Promise((resolve) => setTimeout(resolve, 5 * save));
  }
  await shows("save 20");
  expect(read("api/schemas.ts")).not.toContain("main");
});

test("it follows the config file, through a broken version, and Prettier's configuration", async () => {
  const config = "decodegen.config.yaml";
  const { write, shows, reports } = watching(
    { [config]: "input: pets.json\noutptu: api" },
    "--watch",
  );
  await reports("outptu");
  write({ [config]: "input: pets.json\noutput: api" });
  await shows("petDecoder");
  write({ [config]: "input: [" });
  await reports(/config\.yaml:1:\d+: error/);
  write({
    [config]: "input: pets.json\ntargets: [{ output: api }, { output: more }]",
  });
  await shows("petDecoder", "more/schemas.ts");
  write({ ".prettierrc": { singleQuote: true } });
  await shows("'Pet'");
  write({ ".editorconfig": "[*]\nindent_style = tab\n" });
  await shows("\tname: string", "more/schemas.ts");
});

test("a broken target does not hold up another, and a conflict ends when its file goes", async () => {
  const { path, shows, reports } = watching(
    {
      "decodegen.config.yaml":
        "watch: true\ninput: pets.json\ntargets: [{ output: blocked }, { output: api }]",
      "blocked/index.ts": "// mine",
    },
    "",
  );
  await reports("no generated header");
  await shows("petDecoder");
  expect(existsSync(path("blocked/schemas.ts"))).toBe(false);
  rmSync(path("blocked/index.ts"));
  await shows("petDecoder", "blocked/schemas.ts");
});

test("a URL is polled with conditional requests, across a restart of its server", async () => {
  let unchanged = 0;
  const serving = (document, etag) => (request, response) => {
    if (request.headers["if-none-match"] !== etag)
      return response.setHeader("etag", etag).end(JSON.stringify(document));
    unchanged++;
    return response.writeHead(304).end();
  };
  const { port, stop } = await serve(serving(pets, '"1"'));
  const { shows, reports, read, running } = watching(
    {},
    `http://127.0.0.1:${port}/spec -o api --watch`,
  );
  await eventually(() => expect(unchanged).toBeGreaterThan(0));
  expect(running.stdout.split("\n")).toHaveLength(2);
  stop();
  await reports("error");
  expect(read("api/schemas.ts")).toContain("petDecoder");
  await serve(serving(marked("restarted"), '"2"'), port);
  await shows("restarted");
});

test("it restores a deleted file, and a deleted folder", async () => {
  const { path, prints, files } = watching({});
  await prints("watching for changes");
  const written = files("api");
  for (const deleted of ["api/runtime/index.ts", "api"]) {
    rmSync(path(deleted), { recursive: true });
    await eventually(() => expect(files("api")).toEqual(written));
  }
});

test("it follows a tsconfig.json, and the one that it extends", async () => {
  const { write, shows } = watching({
    "tsconfig.json": { extends: "./base.json" },
    "base.json": {},
  });
  await shows("./runtime/index.js");
  write({
    "base.json": { compilerOptions: { allowImportingTsExtensions: true } },
  });
  await shows("./runtime/index.ts");
});
