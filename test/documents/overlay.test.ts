import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { library, openApi, tempFolder, writeFiles } from "../support/index.mjs";
import { integer, object, string } from "../support/schemas.js";

const { compile, createDocumentCache, loadDecoders } = library();

const pets = openApi({
  Pet: object({ name: string, age: integer, kind: { enum: ["cat", "dog"] } }),
});
const rex = { name: "Rex", age: 3, kind: "dog" };
const pet = "$.components.schemas.Pet";

const overlayOf = (actions, overlay = "1.1.0") => ({
  overlay,
  info: { title: "Test", version: "1" },
  actions,
});

/** Loads `api.json` with every file whose name has "overlay" in it. */
async function load(files, options = {}) {
  const folder = tempFolder({ "api.json": pets, ...files });
  const overlay = Object.keys(files)
    .filter((name) => name.includes("overlay"))
    .map((name) => join(folder, name));
  const input = join(folder, "api.json");
  const loaded = await loadDecoders({ input, overlay, ...options });
  return {
    is: (value, name = "Pet") => loaded.decoders.get(name).is(value),
    problems: loaded.diagnostics.map(
      ({ severity, code, file, line }) =>
        `${severity} ${code} ${file?.slice(folder.length + 1)}:${line}`,
    ),
    diagnostics: loaded.diagnostics,
  };
}

const apply = (...actions) => load({ "overlay.json": overlayOf(actions) });

describe("actions", () => {
  test("update merges objects, concatenates lists and replaces single values", async () => {
    const { is, problems } = await apply({
      target: `${pet}.properties`,
      update: { kind: { enum: ["fox"] }, age: { type: "number" } },
    });
    expect(problems).toEqual([]);
    expect(is({ ...rex, kind: "fox", age: 0.5 })).toBe(true);
    expect([is(rex), is({ ...rex, kind: "owl" })]).toEqual([true, false]);
  });

  test("update appends to a list, and replaces a selected single value", async () => {
    const { is } = await apply(
      { target: `${pet}.properties.kind.enum`, update: "fox" },
      { target: `${pet}.properties.age.type`, update: "string" },
    );
    expect(is({ ...rex, kind: "fox", age: "3" })).toBe(true);
  });

  test("remove takes each selected item once, wherever the others move", async () => {
    const { is } = await apply({
      target: `${pet}.required[0, 0, ?@ == 'kind']`,
      remove: true,
    });
    expect([is({ age: 3 }), is({})]).toEqual([true, false]);
  });

  test("a copy is of the value at that moment, and changes apart from it", async () => {
    const { is } = await apply(
      { target: `${pet}.required[?@ == 'age']`, remove: true },
      { target: "$.components.schemas", update: { Stray: {} } },
      { target: "$.components.schemas.Stray", copy: pet },
      { target: "$.components.schemas.Stray.required[*]", remove: true },
    );
    expect([is({}, "Stray"), is({ name: 1 }, "Stray")]).toEqual([true, false]);
    expect([is({}), is({ name: "", kind: "cat" })]).toEqual([false, true]);
  });

  test("overlays apply in order", async () => {
    const { is, problems } = await load({
      "1.overlay.json": overlayOf([
        { target: pet, update: { required: ["id"] } },
      ]),
      "2.overlay.json": overlayOf([
        { target: `${pet}.required[?@ != 'id']`, remove: true },
      ]),
    });
    expect([problems, is({ id: 1 }), is(rex)]).toEqual([[], true, false]);
  });

  test("a change through one YAML alias leaves the other", async () => {
    const { is } = await load({
      "api.json": "$defs:\n  A: &a {type: string}\n  B: *a\n",
      "overlay.json": overlayOf([
        { target: "$['$defs'].B", update: { type: "integer" } },
      ]),
    });
    expect([is("a", "A"), is(1, "B")]).toEqual([true, true]);
  });

  test("a key named __proto__ is a key", async () => {
    const update = JSON.parse('{ "__proto__": { "type": "string" } }');
    const { is } = await apply({ target: `${pet}.properties`, update });
    expect(is({ ...rex, ...JSON.parse('{ "__proto__": 1 }') })).toBe(false);
    expect({}.type).toBeUndefined();
  });

  test("only 1.0 lets a list replace a single value", async () => {
    const action = {
      target: `${pet}.properties.age`,
      update: { type: ["integer", "null"] },
    };
    const old = await load({ "overlay.json": overlayOf([action], "1.0.0") });
    expect(old.is({ ...rex, age: null })).toBe(true);
    expect((await apply(action)).problems[0]).toMatch("error overlay-conflict");
  });
});

describe("x-file", () => {
  const files = {
    "api.json": openApi({ Pet: { $ref: "parts/pet.json" } }),
    "parts/pet.json": pets.components.schemas.Pet,
    "parts/other.json": { type: "string", required: [] },
  };
  const relax = (file) =>
    overlayOf([{ "x-file": file, target: "$.required", remove: true }]);

  test.each(["parts/pet.json", "./parts/pet.json", "../parts/pet.json"])(
    "%s is relative to the input, or else to the overlay",
    async (file) => {
      const loaded = await load({ ...files, "overlays/a.json": relax(file) });
      expect([loaded.problems, loaded.is({})]).toEqual([[], true]);
    },
  );

  test.each(["parts/other.json", "parts/none.json"])(
    "%s, which the input does not refer to, is a warning",
    async (file) => {
      const { problems } = await load({
        ...files,
        "overlay.json": relax(file),
      });
      expect(problems).toEqual(["warning overlay-unmatched overlay.json:9"]);
    },
  );
});

describe("positions", () => {
  const head = "overlay: 1.1.0\ninfo: {title: T, version: '1'}\nactions:\n";

  test("a problem in what was added is in the overlay, and any other stays in the document", async () => {
    const { problems, diagnostics } = await load({
      "api.json": "allOf:\n  - type: string\n  - type: strnig\n",
      "overlay.yaml": `${head}  - target: $.allOf[0]
    remove: true
  - target: $.allOf
    update:
      - minLength: 1
        $ref: "#/nowhere"
`,
    });
    expect(problems).toEqual([
      "warning unknown-type api.json:3",
      "error dangling-reference overlay.yaml:9",
    ]);
    expect(diagnostics.map(({ pointer }) => pointer)).toEqual([
      "/allOf/1/type",
      "/actions/1/update/0/$ref",
    ]);
  });

  test.each([
    ["  - target: $.none\n    remove: true", "warning overlay-unmatched", 4],
    ["  - target: $.paths./a\n    remove: true", "error invalid-overlay", 4],
    ["  - target: $\n    updat: {}", "error invalid-overlay", 5],
    ["  - target: $\n    remove: yes please", "error invalid-overlay", 5],
    ["  - remove: true", "error invalid-overlay", 4],
    ["  - target: $\n    remove: true", "error overlay-conflict", 5],
    ["  - target: $.info\n    update: 1", "error overlay-conflict", 5],
    ["  - target: $.info\n    copy: $.*", "error overlay-conflict", 5],
    ["  - target: $.*\n    update: {}", "error overlay-conflict", 5],
  ])("%j", async (actions, problem, line) => {
    const { problems } = await load({ "overlay.yaml": head + actions });
    expect(problems).toEqual([`${problem} overlay.yaml:${line}`]);
  });

  test("a file that is no overlay, of a later version, or missing", async () => {
    const codes = async (...args) =>
      (await load(...args)).diagnostics.map(({ code }) => code);
    expect(await codes({ "overlay.json": pets })).toEqual(["invalid-overlay"]);
    expect(await codes({ "overlay.json": overlayOf([], "2.0.0") })).toEqual([
      "invalid-overlay",
    ]);
    expect(await codes({}, { overlay: ["none.yaml"] })).toEqual([
      "file-not-found",
    ]);
  });
});

test("copies that double the document are refused", async () => {
  const doubling = Array.from({ length: 40 }, (_, at) => [
    { target: "$.info", update: { [`x-${at}`]: {} } },
    { target: `$.info['x-${at}']`, copy: "$.info" },
  ]);
  const { diagnostics } = await apply(
    { target: "$.info", update: { "x-wide": Array(1000).fill(0) } },
    ...doubling.flat(),
  );
  expect(diagnostics.map(({ code }) => code)).toEqual(["overlay-conflict"]);
});

test("a rebuild follows the overlay, and starts from the document as it is written", async () => {
  const adding = (member) => ({
    "overlay.json": overlayOf([{ target: "$..enum", update: member }]),
  });
  const folder = tempFolder({ "api.json": pets, ...adding("fox") });
  const overlay = [join(folder, "overlay.json")];
  const options = { input: join(folder, "api.json"), overlay };
  const cache = createDocumentCache();
  expect((await compile(options, cache)).sources).toContain(overlay[0]);
  writeFiles(folder, adding("owl"));
  const { files } = await compile(options, cache);
  const { text } = files.find(({ path }) => path === "schemas.ts");
  expect([text.includes("owl"), text.includes("fox")]).toEqual([true, false]);
});
