import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { openApi, typeCheck } from "../support/index.mjs";
import { body, integer, ref, serve } from "../support/operations.js";
import { owner, pet, project } from "./project.js";

const responses = { 200: body(ref("Pet")) };
const shelter = openApi(
  {},
  {
    servers: [{ url: "https://shelter.test" }],
    security: [{ token: [] }],
    paths: {
      "/pets": { delete: { operationId: "clear", responses } },
      "/pets/{id}": {
        get: {
          operationId: "getPet",
          parameters: [
            { in: "path", name: "id", required: true, schema: integer },
          ],
          responses,
        },
      },
    },
    components: {
      schemas: { Owner: owner, Pet: pet },
      securitySchemes: { token: { type: "http", scheme: "bearer" } },
    },
  },
);
const config = "decodegen.config.yaml";
const starters = {
  client: true,
  lenient: true,
  server: false,
  runtime: "minimal",
};

test("init writes a config, generates into src/api, and prints a call that compiles", async () => {
  const { run, read, files, write, path } = project({
    "shelter.json": shelter,
    "src/app.ts": "",
  });
  const { status, stdout } = await run("init shelter.json");
  expect(status).toBe(0);
  expect(parse(read(config))).toEqual({
    input: "shelter.json",
    output: "src/api",
    ...starters,
  });
  expect(Object.keys(files("src/api"))).toEqual([
    "client.ts",
    "index.ts",
    "operations.ts",
    "runtime/index.ts",
    "schemas.ts",
  ]);
  const code = stdout.slice(stdout.indexOf("import {"));
  expect(code)
    .toBe(`import { createClient, getPet, unwrap } from "./api/index.js";

const client = createClient({ auth: { token: "YOUR_TOKEN" } });
const result = await getPet(client, { path: { id: 1 } });
console.log(unwrap(result));
`);
  write({ "src/main.ts": code });
  expect(await typeCheck([path("src")])).toEqual([]);
  expect(await run("--check")).toMatchObject({ status: 0 });
});

test("in a CommonJS project, the call has no await at the top level", async () => {
  const { run } = project({
    "shelter.json": shelter,
    "package.json": {},
    "tsconfig.json": { compilerOptions: { module: "nodenext" } },
  });
  const { stdout } = await run("init shelter.json");
  expect(stdout).toContain(`async function main(): Promise<void> {
  const client = createClient({ auth: { token: "YOUR_TOKEN" } });
  const result = await getPet(client, { path: { id: 1 } });
  console.log(unwrap(result));
}

void main();
`);
});

test("without a src it generates into api, and flags go into the config", async () => {
  const { run, read } = project({ "a: b#.json": shelter });
  const { stdout } = await run([
    "init",
    "a: b#.json",
    "--dates",
    "--no-lenient",
    "--only",
    "clear",
    "--import-extension",
    "none",
  ]);
  expect(parse(read(config))).toEqual({
    ...starters,
    input: "a: b#.json",
    output: "api",
    dates: true,
    lenient: false,
    only: ["clear"],
    importExtension: "none",
  });
  expect(stdout).toContain(
    'import { createClient, clear, unwrap } from "./api/index";',
  );
  expect(await run("--check")).toMatchObject({ status: 0 });
});

test("the config has no option that does not apply to the input", async () => {
  const { run, read } = project({ "model.ts": "export type Id = string;" });
  expect(await run("init model.ts")).toMatchObject({ status: 0, stderr: "" });
  expect(parse(read(config))).not.toHaveProperty("lenient");
});

test.each([config, "decodegen.config.yml", "decodegen.config.json"])(
  "it changes nothing beside a %s",
  async (name) => {
    const { run, files } = project({ [name]: "{ mine" });
    const before = files();
    const { status, stderr } = await run("init pets.json -o out");
    expect([status, files()]).toEqual([2, before]);
    expect(stderr).toContain("config-exists");
  },
);

test.each([
  ["init", {}],
  ["init missing.json", {}],
  ["init broken.json", { "broken.json": "{" }],
  ["init pets.json", { "api/index.ts": "// mine" }],
  ["init http://me:hunter2@127.0.0.1:9/api.json", {}],
  ["init http://127.0.0.1:9/api.json?token=hunter2", {}],
])("`%s` fails, and leaves no config", async (command, more) => {
  const { run, path } = project(more);
  const { status, stderr } = await run(command);
  expect([status, existsSync(path(config))]).toEqual([2, false]);
  expect(stderr).not.toMatch(/hunter2|internal-error/);
});

test("a header's value is used, but a variable stands for it in the config", async () => {
  const origin = await serve(({ headers }, response) =>
    headers.authorization === "Bearer hunter2"
      ? response.end(JSON.stringify(shelter))
      : response.writeHead(401).end(),
  );
  const { run, files } = project();
  const { stdout } = await run([
    "init",
    `${origin}/api.json`,
    "--headers",
    "Authorization: Bearer hunter2",
  ]);
  expect(stdout).toContain("Set DECODEGEN_AUTHORIZATION");
  expect(stdout + Object.values(files()).join()).not.toContain("hunter2");
  const env = { DECODEGEN_AUTHORIZATION: "Bearer hunter2" };
  expect(await run("--check", { env })).toMatchObject({ status: 0 });
});
