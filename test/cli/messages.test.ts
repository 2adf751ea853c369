import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { openApi } from "../support/index.mjs";
import { project } from "./project.js";

const escape = "\u001B";

/** Runs the command after a script of ours. */
function runAfter(script, args, env = {}) {
  const { run, path } = project({ "before.mjs": script });
  return run(args, {
    env: {
      NODE_OPTIONS: `--import=${pathToFileURL(path("before.mjs"))}`,
      ...env,
    },
  });
}

test("each error has its place, its source line with a caret, its code and a remedy", async () => {
  const spec = [
    "$defs:",
    "  Name: { type: string }",
    "  A:",
    "    $ref: '#/$defs/Nmae'",
    "  B:",
    "    $ref: gone.yaml",
  ];
  const { run } = project({ "specs/a.yaml": spec.join("\n") });
  const { status, stdout, stderr } = await run("specs/a.yaml -o api");
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(
    /^specs\/a\.yaml:4:5: error: .* \[[a-z-]+\]\n {2}4 \| {5}\$ref: '#\/\$defs\/Nmae'\n {4}\| {5}\^\n {2}Did you mean .*Name/m,
  );
  expect(stderr).toMatch(/^specs\/a\.yaml:6:5: error: .*gone\.yaml/m);
});

test("warnings of one kind are counted and folded, unless --verbose", async () => {
  const schemas = Object.fromEntries(
    Array.from({ length: 40 }, (_, n) => [`S${n}`, { type: "strin" }]),
  );
  const { run } = project({ "typos.json": openApi(schemas) });
  const folded = await run("typos.json -o api");
  expect([folded.status, folded.stderr.match(/warning:/g).length]).toEqual([
    0, 3,
  ]);
  expect(folded.stderr).toContain("37 more warnings of this kind, 40 in all");
  expect(
    (await run("typos.json -o api --verbose")).stderr.match(/warning:/g),
  ).toHaveLength(40);
});

test("control characters from a document or a payload never reach the terminal", async () => {
  const { run } = project({
    "bad.json": `{ "$ref": "#/${escape}[2J\u009B\u202E" }`,
    "closed.json": { title: "Closed", additionalProperties: false },
  });
  const stdin = JSON.stringify({ [`${escape}[2J\u009B`]: 1 });
  for (const args of [
    "bad.json -o api",
    "decode closed.json Closed",
    "decode closed.json Closed --json",
  ]) {
    const { stdout, stderr } = await run(args, { stdin });
    expect(stdout + stderr).toContain("\\u009b");
    expect(stdout + stderr).not.toMatch(/(?!\n)[\p{Cc}\u202E]/u);
  }
});

test("a terminal gets colour and progress, NO_COLOR takes the colour away, and a pipe gets neither", async () => {
  const terminal = "process.stderr.isTTY = true;";
  const env = { TERM: "xterm", NO_COLOR: "", FORCE_COLOR: undefined };
  const coloured = await runAfter(terminal, "nope.json -o api", env);
  expect(coloured.stderr).toContain(`${escape}[31merror:`);
  expect(coloured.stderr).toContain("Generating api…");
  const plain = await runAfter(terminal, "nope.json -o api", {
    ...env,
    NO_COLOR: "1",
  });
  expect(plain.stderr).not.toMatch(/\[\d+m/);
  const piped = await runAfter("", "nope.json -o api", { ...env, CI: "true" });
  expect(piped.stderr).toMatch(/^error:/);
  expect(piped.stderr).not.toContain(escape);
});

test("a bug gets a short message and exit status 2", async () => {
  const fault = `import fs from "node:fs";
    import { syncBuiltinESMExports } from "node:module";
    fs.lstatSync = () => { throw new TypeError("planted"); };
    syncBuiltinESMExports();`;
  const { status, stderr } = await runAfter(fault, "pets.json -o api");
  expect(status).toBe(2);
  expect(stderr).toMatch(/^error: .*planted \[internal-error\]\n.*bug.*\n$/);
});
