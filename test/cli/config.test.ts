import { readFileSync, symlinkSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { openApi, root, runCommand } from "../support/index.mjs";
import { pets, project } from "./project.js";

const config = "decodegen.config.yaml";
const row = "views: { Row: { from: Pet, fields: { by: owner.login } } }";

test("the config's own decoder is up to date with its schema", async () => {
  const args = [
    "config.schema.json",
    "-o",
    "cli/config/generated",
    "--runtime",
    "package",
    "--check",
  ];
  expect(await runCommand(args, { cwd: root })).toMatchObject({
    status: 0,
    stderr: "",
  });
});

test("a target has the same keys as the top level, but for those about the whole run", () => {
  const { properties, definitions } = JSON.parse(
    readFileSync(join(root, "config.schema.json"), "utf8"),
  );
  const { $schema, targets, watch, check } = properties;
  expect(properties).toEqual({
    $schema,
    targets,
    watch,
    check,
    ...definitions.Target.properties,
  });
});

test.each(["yaml", "yml", "json"])(
  "decodegen.config.%s is found",
  async (extension) => {
    const { run, read } = project({
      [`decodegen.config.${extension}`]: {
        $schema: "x",
        input: "pets.json",
        output: "api",
      },
    });
    await run();
    expect(read("api/schemas.ts")).toContain("petDecoder");
  },
);

test("paths are relative to the file, and flags' paths to the working folder", async () => {
  const { run, read } = project({
    "sub/my.yaml":
      "input: root.json\noutput: api\nrefMap: { 'urn:shared:': local }",
    "sub/root.json": { title: "Root", $ref: "urn:shared:name.json" },
    "sub/local/name.json": { const: "mapped" },
  });
  await run("--config sub/my.yaml");
  await run("--config sub/my.yaml -o here");
  expect(read("sub/api/schemas.ts")).toContain('"mapped"');
  expect(read("here/schemas.ts")).toBe(read("sub/api/schemas.ts"));
});

test("a target wins over the top level, and a flag over both", async () => {
  const { run, read } = project({
    [config]:
      "input: pets.json\nimportExtension: .ts\ntargets:\n- output: a\n- { output: b, importExtension: none }",
  });
  const extensions = () =>
    ["a", "b"].map(
      (folder) => /"\.\/schemas(.*)"/.exec(read(`${folder}/index.ts`))[1],
    );
  await run();
  expect(extensions()).toEqual([".ts", ""]);
  await run("--import-extension .js");
  expect(extensions()).toEqual([".js", ".js"]);
});

test("check may be set in the file, and unset by a flag", async () => {
  const { run } = project({
    [config]: "input: pets.json\noutput: api\ncheck: true",
  });
  expect((await run()).status).toBe(1);
  expect((await run("--no-check")).status).toBe(0);
  expect((await run()).status).toBe(0);
});

test("an input on the command line gets the options of its own target only", async () => {
  const { run, files } = project({
    [config]: `targets:\n- { input: pets.json, output: a, ${row} }\n- { input: gone.json, output: b }`,
    "other.json": openApi({ Other: {} }),
  });
  expect((await run("pets.json")).status).toBe(0);
  expect((await run("other.json -o c")).status).toBe(0);
  expect((await run("pets.json -o d --no-config")).status).toBe(0);
  expect(
    Object.keys(files()).filter((path) => path.endsWith("views.ts")),
  ).toEqual(["a/views.ts"]);
});

test("every fault of the file is located in one run, with the nearest right key", async () => {
  const lines = [
    "targets:",
    "  - input: pets.json",
    "    outptu: api",
    "    watch: true",
    "    runtime: pakage",
    "    views:",
    "      Row: { from: Pet, fields: { a: { path: name, defualt: x } } }",
    "fast: maybe",
  ];
  const { status, stderr } = await project({
    [config]: lines.join("\n"),
  }).run();
  expect(status).toBe(2);
  expect(stderr).toMatch(
    /yaml:3:5: error: Unknown key "outptu"[^]*?Did you mean "output"/,
  );
  expect(stderr).toMatch(
    /yaml:4:5: [^]*?top level[^]*yaml:5:5: [^]*?Did you mean "package"/,
  );
  expect(stderr).toMatch(
    /yaml:7:52: [^]*?Did you mean "default"[^]*yaml:8:1: error: fast: expected boolean/,
  );
});

test("a problem with an option points at the line that set it", async () => {
  const lines = [
    "input: pets.json",
    "views:",
    "  Row: { from: Pet, fields: { by: owner.logn } }",
    "targets:",
    "  - output: a",
    "    views: { Other: { from: Pet, fields: { name: name } } }",
    "  - output: b",
    "    exclude: [Owner, Nothing]",
    "  - { output: c, input: gone.json }",
  ];
  const { run, files } = project({ [config]: lines.join("\n") });
  const { status, stderr } = await run();
  expect([status, Object.keys(files()).length]).toEqual([2, 2]);
  expect(stderr).toMatch(/yaml:3:31: error: .*logn/);
  expect(stderr).toMatch(/yaml:8:22: error: .*Nothing/);
  expect(stderr).toMatch(/yaml:9:18: error: .*gone\.json/);
});

test.each(["./api/", "link", "api/runtime"])(
  "two targets may not write to api and %s",
  async (second) => {
    const { run, path } = project({
      [config]: `input: pets.json\ntargets:\n- output: api\n- output: ${second}`,
      "api/keep.txt": "",
    });
    symlinkSync(path("api"), path("link"));
    const { status, stderr } = await run();
    expect(status).toBe(2);
    expect(stderr).toMatch(/yaml:4:3: error: Two targets/);
  },
);

test.each([
  "{ input: pets.json, outptu: api, headers: { Authorization: hunter2 } }",
  "input: pets.json\nheader: { Authorization: hunter2 }",
  "headers:\n  - 'Authorization: hunter2'",
  "headers:\n  Authorization: 'hunter2\ninput: pets.json",
])("a header's value is not quoted from %j", async (text) => {
  const { status, stderr } = await project({ [config]: text }).run();
  expect(status).toBe(2);
  expect(stderr).toMatch(/yaml:\d+:\d+: error/);
  expect(stderr).not.toContain("hunter2");
});

test("headers from the file and from flags reach the server", async () => {
  let received;
  const server = createServer((request, response) => {
    received = request.headers;
    response.end(JSON.stringify(pets));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void server.close());
  const { run } = project({
    [config]: `input: http://127.0.0.1:${server.address().port}/\noutput: api\nheaders: { X-Kept: "\${KEPT}", x-team: old }`,
  });
  await run(["--headers", "X-Team: a:b"], { env: { KEPT: "yes" } });
  expect(received).toMatchObject({ "x-kept": "yes", "x-team": "a:b" });
});

test("a value of the wrong kind is told how to be written", async () => {
  const { stderr } = await project({
    [config]: "input: pets.json\noutput: 2024\nonly: Pet\ndates: yes\n",
  }).run();
  expect(stderr).toMatch(/in quotes[^]*Write a list[^]*true or false/);
});

test("a change of Prettier's configuration changes no schema", async () => {
  const schemas = (member, pattern) => ({
    Kept: {
      description: "It's one.\nAnd two.",
      type: "object",
      properties: {
        "a-b": { enum: ["it's", 'a "b"'] },
        c: { pattern: "['/]" },
      },
    },
    Member: { enum: [member, 2] },
    Pattern: { type: "string", pattern },
  });
  const { run, write } = project({ "api.json": openApi(schemas(1, "a|b")) });
  await run("api.json -o api --runtime package");
  write({
    "api.json": openApi(schemas("1", "ab")),
    ".prettierrc": {
      semi: false,
      singleQuote: true,
      useTabs: true,
      printWidth: 30,
      quoteProps: "consistent",
    },
  });
  const { stderr } = await run("api.json -o api --runtime package --check");
  expect(stderr).toContain("Since it was generated: changed Member, Pattern\n");
});
