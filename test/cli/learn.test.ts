import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { answer, serving } from "../compiler/learn/learning.js";
import { object, ref, string } from "../support/schemas.js";
import { followPage } from "../support/walkthrough.mjs";
import { project } from "./project.js";

const lines = (...recordings) =>
  recordings.map((each) => `${JSON.stringify(each)}\n`).join("");

const traffic = lines(
  answer({ name: "Rex", nick: null }),
  answer({ nick: null }, { url: "https://ann:s3cr3t@a.test/it?key=s3cr3t" }),
  answer({}, { url: "/users/s3cr3t" }),
);
const api = (files = {}) =>
  project({
    "api.json": serving(ref("Pet"), {
      Pet: object({ name: string, "nick?": string }),
    }),
    "t.jsonl": traffic,
    ...files,
  });

test("it lists the departures, writes the overlay once, and then passes the check", async () => {
  const { run, inode, read } = api();
  const before = await run("learn api.json t.jsonl --check");
  expect(before.status).toBe(1);
  expect(before.stdout).toMatch(/2 {2}`Pet.nick`.*\n +1 {2}`Pet.name`/);
  expect(before.stdout).toContain("1 matched no operation");

  const first = await run("learn api.json t.jsonl -o o.yaml");
  expect(first).toMatchObject({ status: 0, stderr: "" });
  expect(first.stdout + read("o.yaml")).not.toContain("s3cr3t");
  const written = inode("o.yaml");
  const second = await run("learn api.json t.jsonl -o o.yaml");
  expect(second.stdout).toContain("o.yaml is up to date");
  expect(inode("o.yaml")).toBe(written);
  for (const flag of ["-o", "--overlay"])
    expect(
      (await run(`learn api.json t.jsonl --check ${flag} o.yaml`)).status,
    ).toBe(0);
});

test("--check writes nothing", async () => {
  const { run, path } = api();
  expect((await run("learn api.json t.jsonl --check -o o.yaml")).status).toBe(
    1,
  );
  expect(existsSync(path("o.yaml"))).toBe(false);
});

test("it takes the config file's options, whose overlay need not exist yet", async () => {
  const { run, read } = api({
    "decodegen.config.yaml":
      "input: api.json\noutput: api\nlenient: true\noverlay: [o.yaml]\n",
  });
  expect((await run("learn api.json t.jsonl -o o.yaml")).status).toBe(0);
  expect(read("o.yaml")).not.toContain("nick");
  expect((await run()).status).toBe(0);
  expect(read("api/schemas.ts")).toContain("name?: string");
});

test("with a config file, it says to name the overlay there, which takes a single path", async () => {
  const config = "input: api.json\noutput: api\n";
  const { run, read, write } = api({ "decodegen.config.yaml": config });
  const { stdout } = await run("learn api.json t.jsonl -o o.yaml");
  expect(stdout).toContain('List it under "overlay" in the config file');
  write({ "decodegen.config.yaml": `${config}overlay: o.yaml\n` });
  expect((await run()).status).toBe(0);
  expect(read("api/schemas.ts")).toContain("name?: string");
  write({ "decodegen.config.yaml": `${config}overlay: none.yaml\n` });
  expect((await run()).stderr).toMatch(/config.yaml:3:.*file-not-found/);
});

test("a malformed file leaves the overlay whole", async () => {
  const { run, read, write } = api();
  await run("learn api.json t.jsonl -o o.yaml");
  const overlay = read("o.yaml");
  write({ "bad.jsonl": `${lines(answer({ name: 1 }))}{"method": }\n` });
  const { status, stderr } = await run("learn api.json bad.jsonl -o o.yaml");
  expect([status, read("o.yaml")]).toEqual([2, overlay]);
  expect(stderr).toContain("bad.jsonl:2:12");
});

test("- is standard input", async () => {
  const { stdout } = await api().run("learn api.json - --check", {
    stdin: traffic,
  });
  expect(stdout).toContain("3 recordings");
});

test.each([
  ["learn api.json --check", "usage"],
  ["learn api.json t.jsonl", "usage"],
  ["learn api.json none.har --check", "file-not-found"],
  ["learn pets.json t.jsonl --check", "no-operations"],
])("%s is bad input", async (args, code) => {
  const { status, stderr } = await api().run(args);
  expect([status, stderr]).toEqual([2, expect.stringContaining(`[${code}]`)]);
});

test("the guide goes as it says", async () => {
  const folder = await followPage("docs/disagreements.md");
  expect(existsSync(`${folder}/api.overlay.yaml`)).toBe(true);
});
