import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import {
  commandPath,
  openApi,
  root,
  run,
  startCommand,
} from "../support/index.mjs";
import { serve } from "../documents/server.js";
import { pets, project } from "./project.js";

const readJson = (path) => JSON.parse(readFileSync(join(root, path), "utf8"));

test("--help lists the commands and a flag for each key of the config", async () => {
  const { status, stdout } = await project().run("--help");
  const {
    $schema: _,
    targets: __,
    input: ___,
    ...keys
  } = readJson("config.schema.json").properties;
  const flags = Object.keys(keys).map(
    (key) => `--${key.replaceAll(/[A-Z]/g, "-$&").toLowerCase()} `,
  );
  expect(status).toBe(0);
  for (const word of ["decodegen decode", "decodegen embed", ...flags])
    expect(stdout).toContain(word);
});

test("--version prints the package's version, in any folder", async () => {
  const { stdout } = await project({
    "package.json": { version: "9.9.9" },
  }).run("--version");
  expect(stdout).toBe(`${readJson("package.json").version}\n`);
});

test("a run says in one line what it wrote", async () => {
  expect(await project().run("pets.json -o api")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^Wrote \d+ files to api\n$/),
    stderr: "",
  });
});

test("a repeatable flag leaves the input alone, and the last of any other flag wins", async () => {
  const { run, files } = project({
    "three.json": openApi({ A: {}, B: {}, C: {} }),
  });
  await run(
    "--only A --only B three.json -o old -o 007 --runtime package --import-extension none",
  );
  expect(files("007")["schemas.ts"].match(/(?<=export type )\w+/g)).toEqual([
    "A",
    "B",
  ]);
  expect(files("007")["index.ts"]).toContain('"./schemas"');
});

test("--no-formats turns the check of formats off", async () => {
  const { run } = project({
    "id.json": openApi({ Id: { type: "string", format: "uuid" } }),
  });
  expect((await run("decode id.json Id", { stdin: '"x"' })).status).toBe(1);
  expect(
    (await run("decode --no-formats id.json Id", { stdin: '"x"' })).status,
  ).toBe(0);
});

test("--ref-map reads a URL from a folder", async () => {
  const { run, read } = project({
    "root.json": { title: "Root", $ref: "urn:shared:name.json" },
    "local/name.json": { const: "mapped" },
  });
  await run("root.json -o api --ref-map urn:shared:=local");
  expect(read("api/schemas.ts")).toContain('"mapped"');
});

test.each([
  ["a file", "views.yaml"],
  ["a file laid out as a config", "wrapped.yaml"],
  ["inline JSON", '{"Row":{"from":"Pet","fields":{"by":"owner.login"}}}'],
  ["inline YAML", "Row: { from: Pet, fields: { by: owner.login } }"],
])("--views takes %s", async (_, views) => {
  const { run, read } = project({
    "views.yaml": "Row: { from: Pet, fields: { by: owner.login } }",
    "wrapped.yaml": "views:\n  Row: { from: Pet, fields: { by: owner.login } }",
  });
  await run(["pets.json", "-o", "api", "--views", views]);
  expect(read("api/views.ts")).toContain("by: string | null");
});

test("every fault of a command line is named in one run, with the nearest right word", async () => {
  const { status, stderr } = await project().run(
    "pets.json -o api --wacth --openEnums --runtime pakage --fast=yes --json --name",
  );
  expect(status).toBe(2);
  for (const text of [
    "Unknown flag --wacth",
    "Did you mean --watch?",
    "Did you mean --open-enums?",
    "Did you mean package?",
    "--fast takes no value",
    "It belongs to `decodegen decode`",
    "--name needs a value",
  ])
    expect(stderr).toContain(text);
});

test.each([
  [[], "No input is given"],
  ["pets.json", "No output folder"],
  ["pets.json more.json -o api", "Expected one input"],
  ["pets.json -o api --watch --check", "cannot be combined"],
  ["pets.json -o api --headers hunter2", "'Name: value'"],
  [
    "pets.json -o api --headers Authorization: Bearer hunter2",
    "Expected one input",
  ],
  ["--config nope.yaml", "nope.yaml: error: The config file does not exist"],
  ["nope.json -o api", "does not exist"],
])("%j exits 2 and writes nothing", async (args, message) => {
  const { run, files } = project();
  const { status, stderr } = await run(args);
  expect([status, Object.keys(files())]).toEqual([2, ["pets.json"]]);
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/hunter2|\n\s+at /);
});

test.skipIf(process.platform === "win32").each([
  ["--open-e", "--open-enums"],
  ["dec", "decode"],
  ["embed --pre", "--prefix"],
  ["x --runtime p", "package"],
  ["-o de", ""],
])("bash completes %j to %j", async (line, expected) => {
  const script = `decodegen() { "$NODE" "$MAIN" "$@"; }
    eval "$(decodegen completion)"
    COMP_WORDS=(decodegen ${line}); COMP_CWORD=$((\${#COMP_WORDS[@]} - 1))
    _decodegen_yargs_completions; echo "\${COMPREPLY[*]}"`;
  const env = { NODE: process.execPath, MAIN: commandPath, SHELL: "/bin/bash" };
  expect((await run("bash", ["-c", script], { env })).stdout.trim()).toBe(
    expected,
  );
});

test("a reader that stops early changes neither the exit status nor the messages", async () => {
  const { folder } = project({ "many.jsonl": "{}\n".repeat(500) });
  const { child, done } = startCommand(
    ["decode", "pets.json", "Pet", "many.jsonl"],
    { cwd: folder },
  );
  child.stdout.destroy();
  expect(await done).toMatchObject({ status: 1, stderr: "" });
});

test.each(["--only A,B", "--only A B", "--exclude C Pair<A,B>"])(
  "%s takes several patterns",
  async (flags) => {
    const { run, read } = project({
      "four.json": openApi({ A: {}, B: {}, C: {}, "Pair<A,B>": {} }),
    });
    await run(`four.json -o api ${flags}`);
    expect(read("api/schemas.ts").match(/(?<=export type )\w+/g)).toEqual([
      "A",
      "B",
    ]);
  },
);

test.each([
  ["ts", '"./schemas.ts"'],
  ["", '"./schemas"'],
])("the import extension may be spelt %j", async (importExtension, from) => {
  const { run, read } = project({
    "c.json": {
      targets: [{ input: "pets.json", output: "b", importExtension }],
    },
  });
  await run(["pets.json", "-o", "a", "--import-extension", importExtension]);
  await run("--config c.json");
  expect(read("a/index.ts")).toContain(from);
  expect(read("b/index.ts")).toContain(from);
});

test.each([
  ["pets.json -o api --import-extension", "needs a value"],
  ["decod pets.json Pet", "Did you mean `decodegen decode`?"],
  ["pets.json -o api.ts", "api.ts is named like a file"],
])("%s is explained, and writes nothing", async (args, message) => {
  const { run, files } = project();
  const { status, stderr } = await run(args);
  expect([status, Object.keys(files())]).toEqual([2, ["pets.json"]]);
  expect(stderr).toContain(message);
});

test.each(["X-Key: a=b:c", "X-Key=a=b:c", '{"X-Key":"a=b:c"}'])(
  "--headers takes %s",
  async (header) => {
    const { origin, requests } = await serve({ "/api": JSON.stringify(pets) });
    await project().run([`${origin}/api`, "-o", "api", "--headers", header]);
    expect(requests[0].headers["x-key"]).toBe("a=b:c");
  },
);
