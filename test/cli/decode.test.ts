import { expect, test } from "vitest";
import { project } from "./project.js";

const json = '{\n  "name": 7,\n  "owner": {\n    "id": 1\n  }\n}';

test("each error has its place, path, expected and found, and a missing field is at its parent", async () => {
  const { run } = project({
    "pet.json": json,
    "pet.yaml": "owner:\n  login: [a]\n",
    "good.json": { name: "Rex" },
  });
  expect(
    await run("decode pets.json Pet pet.json good.json pet.yaml"),
  ).toMatchObject({
    status: 1,
    stderr: "",
    stdout: [
      "pet.json:2:11: name: expected string, found number",
      "pet.json:3:3: owner.login: expected string, found missing",
      "pet.yaml:1:1: name: expected string, found missing",
      "pet.yaml:2:3: owner.login: expected string, found array",
      "2 of 3 payloads do not decode as Pet\n",
    ].join("\n"),
  });
});

test("good data from standard input exits 0 and writes nothing", async () => {
  const { run, files } = project();
  const { status, stdout } = await run("decode pets.json Pet", {
    stdin: "name: Rex",
  });
  expect([status, stdout, Object.keys(files())]).toEqual([
    0,
    "1 payload decodes as Pet\n",
    ["pets.json"],
  ]);
});

test.each([
  [
    "JSON Lines",
    '{"name":"a"}\r\n\r\n{"name":1}\r\n{"name":\r\n{"name":"d"}\r\n',
    [3, 4],
    4,
  ],
  [
    "JSON Lines in UTF-16",
    Buffer.from('\uFEFF{"name":"a"}\n{"name":1}\n', "utf16le"),
    [2],
    2,
  ],
  [
    "JSON Lines whose first line is cut",
    '"a"}\n{"name":"b"}\n{"name":1}\n',
    [1, 3],
    3,
  ],
  ["a YAML stream", "---\nname: a\n---\n# b\nname: 1\n---\n", [5], 2],
  ["JSON over several lines", '[\n{"name":"a"}\n]\n', [1], 1],
])(
  "%s is told by its shape, and every value is judged",
  async (_, stdin, lines, payloads) => {
    const { status, stdout } = await project().run(
      "decode pets.json Pet - --json",
      { stdin },
    );
    const report = JSON.parse(stdout);
    expect([
      status,
      report.payloads,
      report.errors.map(({ line }) => line),
    ]).toEqual([1, payloads, lines]);
  },
);

test("--json gives the errors as data", async () => {
  const { stdout } = await project().run("decode --json pets.json Owner", {
    stdin: '{ "login": null }',
  });
  expect(JSON.parse(stdout)).toEqual({
    ok: false,
    payloads: 1,
    rejected: 1,
    errors: [
      {
        file: "<stdin>",
        line: 1,
        column: 12,
        path: ["login"],
        expected: "string",
        found: "null",
      },
    ],
  });
});

test("what was read leniently, or in a guessed encoding, gets a warning", async () => {
  const { run } = project({
    "comma.json": '{ "name": "a", }',
    "old.jsonl": Buffer.from('{"name":"a"}\n{"name":"é"}\n', "latin1"),
  });
  const { status, stderr } = await run(
    "decode pets.json Pet comma.json old.jsonl",
  );
  expect(status).toBe(0);
  expect(stderr).toMatch(
    /comma\.json: warning: .*not strict JSON[^]*old\.jsonl:2:10: warning: .*Windows-1252/,
  );
});

test("a view of the config file checks only what it reads", async () => {
  const { run } = project({
    "decodegen.config.yaml":
      "input: pets.json\noutput: api\nviews: { Row: { from: Pet, fields: { by: owner.login } } }",
  });
  expect(
    (await run("decode pets.json Row", { stdin: '{"name":1}' })).status,
  ).toBe(0);
  expect(
    (await run("decode pets.json Row", { stdin: '{"owner":{"login":1}}' }))
      .stdout,
  ).toContain("1:19: owner.login");
});

test.each([
  ["decode pets.json Ownr -", 'Did you mean "Owner"?'],
  [
    "decode pets.json Pet gone.json",
    "gone.json: error: The data file does not exist",
  ],
  ["decode gone.json Pet -", "does not exist"],
  ["decode pets.json", "decode needs"],
  ["decode pets.json Pet", "empty"],
])("%s exits 2", async (args, message) => {
  expect(await project().run(args)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

test("a broken line of JSON Lines is not spoken of as YAML", async () => {
  const { run } = project({ "log.jsonl": '{"name":"a"}\n{oops\n' });
  const { stdout } = await run("decode pets.json Pet log.jsonl");
  expect(stdout).toMatch(/^log.jsonl:2:\d+: \(root\): expected valid JSON, /);
  expect(stdout).not.toContain("YAML");
});

test("lenient JSON on standard input gets a warning", async () => {
  const { stderr } = await project().run("decode pets.json Pet", {
    stdin: '{"name":"Rex",}',
  });
  expect(stderr).toContain("[lenient-json]");
});

test("a schema may be named by its reference", async () => {
  const { status } = await project().run(
    "decode pets.json #/components/schemas/Pet",
    { stdin: "{}" },
  );
  expect(status).toBe(1);
});
