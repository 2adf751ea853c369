import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import {
  library,
  loadModule,
  openApi,
  runCommand,
  tempFolder,
  typeCheck,
} from "../support/index.mjs";

const { embed } = library();

const schema = {
  type: "object",
  required: ["APP_PORT"],
  properties: {
    APP_PORT: { type: "integer", description: "Where it listens." },
    APP_MODE: { $ref: "#/$defs/Mode", default: "dev" },
    APP_TAGS: { type: "array", items: { type: "string" } },
    APP_THEME: { type: "object", properties: { dark: { type: "boolean" } } },
    APP_NOTE: { type: "string" },
    APP_PIN: { type: "string", writeOnly: true },
    APP_WORD: { type: "string", format: "password" },
    APP_DB: {
      type: "object",
      properties: { word: { type: "string", writeOnly: true } },
    },
    OTHER: { type: "string", default: "other" },
  },
  $defs: { Mode: { enum: ["dev", "prod"] } },
};

function project(files = {}) {
  const folder = tempFolder({ "schema.json": schema, ...files });
  const file = join(folder, "out/build.ts");
  const run = (args, env) =>
    runCommand(["embed", "-o", file, ...args], { cwd: folder, env });
  return { folder, file, run, schema: join(folder, "schema.json") };
}

async function constantsOf(options) {
  const { text, diagnostics } = await embed(options);
  expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual(
    [],
  );
  const folder = tempFolder({ "index.ts": text });
  return {
    text,
    folder,
    diagnostics,
    values: { ...(await loadModule(join(folder, "index.ts"))) },
  };
}

const errorsOf = async (options) =>
  (await embed(options)).diagnostics.filter(
    ({ severity }) => severity === "error",
  );

test("a prefix is stripped, and any value stays text", async () => {
  const odd = '"; throw 1; `${x}` */ \\ \n \u2028';
  const { values } = await constantsOf({
    prefix: "APP_",
    variables: { APP_PORT: "80", APP_ODD: odd, APP_NONE: "", HOME: "/" },
  });
  expect(values).toEqual({ PORT: "80", ODD: odd, NONE: "" });
});

test("the first group of a regular expression names the constant", async () => {
  const variables = { VITE_A: "1", PUBLIC_B: "2", C: "3" };
  expect(
    (await constantsOf({ regex: "^(?:VITE|PUBLIC)_(.+)", variables })).values,
  ).toEqual({ A: "1", B: "2" });
  expect((await constantsOf({ regex: "_A$", variables })).values).toEqual({
    VITE_A: "1",
  });
});

test("a name that is no identifier is mended with a warning, and two that collide are an error", async () => {
  const { values, diagnostics } = await constantsOf({
    prefix: "A_",
    variables: { A_2FA: "1", A_class: "2", "A_x.y": "3" },
  });
  expect([values, diagnostics.length]).toEqual([
    { _2FA: "1", _class: "2", x_y: "3" },
    3,
  ]);
  expect(
    await errorsOf({ regex: "_(X)", variables: { A_X: "1", B_X: "2" } }),
  ).toMatchObject([{ code: "embed-name" }]);
});

test("a schema gives types and defaults, and an unset variable keeps its constant", async () => {
  const variables = {
    APP_PORT: "80",
    APP_TAGS: "a, b",
    APP_THEME: '{"dark":true,"extra":1}',
    APP_NOET: "x",
  };
  const { values, text, folder, diagnostics } = await constantsOf({
    prefix: "APP_",
    schema: project().schema,
    variables,
  });
  expect(values).toEqual({
    PORT: 80,
    MODE: "dev",
    TAGS: ["a", "b"],
    THEME: { dark: true, extra: 1 },
  });
  expect(text).toContain(
    "/** Where it listens. */\nexport const PORT: number = 80;",
  );
  expect(text).toContain("export const NOTE: string | undefined = undefined;");
  expect(diagnostics).toMatchObject([
    { code: "embed-not-in-schema", remedy: 'Did you mean "APP_NOTE"?' },
  ]);
  expect(await typeCheck([folder])).toEqual([]);
});

test("a schema alone selects its own variables", async () => {
  const { values } = await constantsOf({
    schema: project().schema,
    variables: { APP_PORT: "80", HOME: "/" },
  });
  expect(values).toEqual({ APP_PORT: 80, APP_MODE: "dev", OTHER: "other" });
});

test("a variable that is not selected need not be set", async () => {
  const { schema: file } = project({
    "schema.json": { ...schema, required: ["APP_PORT", "DATABASE"] },
  });
  const options = { schema: file, prefix: "APP_" };
  expect(
    (await constantsOf({ ...options, variables: { APP_PORT: "80" } })).values,
  ).toEqual({ PORT: 80, MODE: "dev" });
  expect(await errorsOf({ ...options, variables: {} })).toMatchObject([
    { code: "embed-invalid-variable" },
  ]);
});

test("a schema may name the constants, and be one of several", async () => {
  const build = {
    type: "object",
    required: ["PORT"],
    properties: { PORT: { type: "integer" } },
  };
  const options = {
    prefix: "APP_",
    schema: project({ "schema.json": openApi({ Build: build, Other: build }) })
      .schema,
  };
  expect(
    (
      await constantsOf({
        ...options,
        name: "Build",
        variables: { APP_PORT: "80", PORT: "1" },
      })
    ).values,
  ).toEqual({ PORT: 80 });
  expect(
    await errorsOf({ ...options, name: "Build", variables: { PORT: "1" } }),
  ).toMatchObject([{ message: "APP_PORT: expected integer, found missing." }]);
  expect(await errorsOf({ ...options, variables: {} })).toMatchObject([
    { code: "embed-no-record" },
  ]);
});

test("keys of a JSON value that the schema does not name are kept, unless they look secret", async () => {
  const links = {
    type: "array",
    items: { properties: { to: { type: "string" } }, type: "object" },
  };
  const { schema: file } = project({
    "schema.json": {
      ...schema,
      properties: { ...schema.properties, APP_LINKS: links },
    },
  });
  const theme = {
    dark: true,
    font: { size: 2, apiKey: "k" },
    db: "db://me:pw@host",
  };
  const options = {
    schema: file,
    prefix: "APP_",
    variables: {
      APP_PORT: "80",
      APP_THEME: JSON.stringify(theme),
      APP_LINKS: '[{"to":"a","rank":1},{"other":[]}]',
    },
  };
  const { values, diagnostics, folder } = await constantsOf(options);
  expect(values.THEME).toEqual({ dark: true, font: { size: 2 } });
  expect(values.LINKS).toEqual([{ to: "a", rank: 1 }, { other: [] }]);
  expect(diagnostics.map(({ message }) => message.split(" ")[0])).toEqual([
    "APP_THEME.font.apiKey",
    "APP_THEME.db",
  ]);
  expect(await typeCheck(folder)).toEqual([]);
  const allowed = await constantsOf({ ...options, allowSecret: ["APP_THEME"] });
  expect(allowed.values.THEME).toEqual(theme);
});

test("secret names are told from names that only resemble them", async () => {
  const secret = [
    "SECRET",
    "CLIENTSECRET",
    "DB_PASSWORD",
    "DB_PASS",
    "API_KEY",
    "APIKEY",
    "apiKey",
    "KEY2",
    "GH_TOKEN",
    "PRIVATE_PEM",
    "CREDENTIALS",
    "BASIC_AUTH",
  ];
  const harmless = [
    "AUTHOR",
    "AUTH_URL",
    "KEYBOARD",
    "MONKEY",
    "TOKENIZER",
    "PASSENGERS",
    "STRIPE_PUBLIC_KEY",
    "SECRETARY",
  ];
  const variables = Object.fromEntries(
    [...secret, ...harmless].map((name) => [`APP_${name}`, "x"]),
  );
  const refused = (await errorsOf({ prefix: "APP_", variables })).map(
    ({ message }) => /^APP_(\w+)/.exec(message)[1],
  );
  expect(refused.toSorted()).toEqual(secret.toSorted());
});

test.each([
  ["APP_PIN", "hunter2", "writeOnly"],
  ["APP_WORD", "hunter2", "format: password"],
  ["APP_DB", '{"word":"hunter2"}', "writeOnly"],
  ["APP_NOTE", "postgres://me:hunter2@localhost/db", "a URL with a password"],
])(
  "%s=%s is refused unless it is allowed by name",
  async (name, value, reason) => {
    const { run, file } = project();
    const env = { APP_PORT: "80", [name]: value };
    const { status, stderr } = await run(
      ["--schema", "schema.json", "--allow-secret", "APP_PORT"],
      env,
    );
    expect([status, existsSync(file), stderr.includes("hunter2")]).toEqual([
      2,
      false,
      false,
    ]);
    expect(stderr).toContain(reason);
    await run(["--schema", "schema.json", "--allow-secret", name], env);
    expect(readFileSync(file, "utf8")).toContain("hunter2");
  },
);

test.each([
  [[], "--prefix, --regex or --schema"],
  [["--prefix="], "--prefix needs a value"],
  [["--regex", "("], "Invalid regular expression"],
  [["--prefix", "NO_SUCH_"], "No variable is selected"],
  [["--schema", "schema.json"], "APP_PORT: expected integer, found string"],
  [["--prefix", "APP_", "--dotenv", "broken.env"], "broken.env:2: error"],
  [["--prefix", "APP_", "--dotenv", "absent.env"], "absent.env"],
])("%j exits 2 and writes nothing", async (args, message) => {
  const { run, file } = project({ "broken.env": "A=1\nhunter2" });
  const { status, stderr } = await run(args, { APP_PORT: "hunter2" });
  expect([status, existsSync(file), stderr.includes("hunter2")]).toEqual([
    2,
    false,
    false,
  ]);
  expect(stderr).toContain(message);
});

test("a mark on any part of a variable's schema makes it secret", async () => {
  const word = { $ref: "#/$defs/Word" };
  const folder = tempFolder({
    "schema.json": {
      type: "object",
      properties: {
        LIST: { type: "array", items: word },
        EITHER: { anyOf: [word, { type: "integer" }] },
        MAP: { type: "object", additionalProperties: word },
        PLAIN: { type: "array", items: { type: "string" } },
      },
      patternProperties: { "^SVC_": { type: "string", writeOnly: true } },
      $defs: { Word: { type: "string", format: "password" } },
    },
  });
  const errors = await errorsOf({
    schema: join(folder, "schema.json"),
    variables: {
      LIST: "a",
      EITHER: "a",
      MAP: '{"a":"b"}',
      PLAIN: "a",
      SVC_A: "a",
    },
  });
  expect(
    errors.map(({ code, message }) => `${code} ${message.split(" ")[0]}`),
  ).toEqual(
    ["EITHER", "LIST", "MAP", "SVC_A"].map((name) => `embed-secret ${name}`),
  );
});

test("--env-file and --check work, in Prettier's style, and a person's file is safe", async () => {
  const { run, file } = project({
    "a.env": "APP_A=file\nAPP_B=file",
    ".prettierrc": { singleQuote: true },
  });
  const args = ["--prefix", "APP_", "--env-file", "a.env"];
  expect([(await run([...args, "--check"])).status, existsSync(file)]).toEqual([
    1,
    false,
  ]);
  expect((await run(args, { APP_B: "process" })).stdout).toBe(
    "Wrote out/build.ts\n",
  );
  expect(readFileSync(file, "utf8")).toContain(
    "export const A: string = 'file';\n\nexport const B: string = 'process';\n",
  );
  expect((await run([...args, "--check"], { APP_B: "process" })).status).toBe(
    0,
  );
  expect((await run([...args, "--check"])).status).toBe(1);
  expect((await run([...args, "-o", "schema.json"])).stderr).toContain(
    "no generated header",
  );
});

test("a JavaScript module gets the constants without types", async () => {
  const { text } = await embed({
    variables: { APP_PORT: "80" },
    prefix: "APP_",
    output: join(tempFolder({}), "build.mjs"),
  });
  expect(text).toContain('export const PORT = "80";');
});
