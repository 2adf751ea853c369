import { join } from "node:path";
import { bundle, dereference } from "@apidevtools/json-schema-ref-parser";
import { expect, test } from "vitest";
import { library, openApi, tempFolder, typeCheck } from "../support/index.mjs";
import {
  expectVerdicts,
  integer,
  object,
  ref,
  string,
} from "../support/schemas.js";

const { compile, loadDecoders } = library();

const list = (items) => ({ type: "array", items });
const json = (schema) => ({
  description: "",
  content: { "application/json": { schema } },
});
const textsOf = ({ files }) =>
  Object.fromEntries(files.map(({ path, text }) => [path, text]));

const pets = openApi(
  {
    Pet: object(
      { kind: string, "owner?": ref("Owner") },
      {
        discriminator: {
          propertyName: "kind",
          mapping: { cat: ref("Cat").$ref },
        },
      },
    ),
    Cat: { allOf: [ref("Pet"), object({ "kittens?": list(ref("Cat")) })] },
    Owner: object({
      pets: list(ref("Pet")),
      "boss?": { ...ref("Owner"), description: "Who pays." },
      "level?": { ...ref("Level"), description: "How senior." },
      "id?": ref("Id"),
      "former?": { ...ref("Level"), nullable: true },
    }),
    Level: { enum: ["low", "high"] },
    Id: string,
    "50% #1": object({ "again?": ref("50%25 %231") }),
  },
  {
    paths: {
      "/pets": {
        get: {
          operationId: "listPets",
          responses: {
            200: json(list(ref("Pet"))),
            404: { $ref: "#/components/responses/NotFound" },
          },
        },
      },
    },
  },
);
pets.components.responses = { NotFound: json(object({ code: integer })) };

test.each([
  ["as it was parsed", async (value) => value],
  ["bundled", bundle],
  ["dereferenced", dereference],
])("a document %s gives the output of its file", async (_, prepare) => {
  const input = join(tempFolder({ "api.json": pets }), "api.json");
  const document = await prepare(JSON.parse(JSON.stringify(pets)));
  const given = await compile({ document });
  expect(given.diagnostics).toEqual([]);
  expect(textsOf(given)).toEqual(textsOf(await compile({ input })));
});

test.each([
  ["bundled", bundle],
  ["dereferenced", dereference],
])("files that refer to each other decode when %s", async (_, prepare) => {
  const folder = tempFolder({
    "forest.json": object({
      trees: list({ $ref: "tree.json" }),
      "oldest?": { $ref: "tree.json" },
    }),
    "tree.json": object({
      age: integer,
      "branches?": list({ $ref: "tree.json" }),
      "forest?": { $ref: "forest.json" },
    }),
  });
  // `bundle` leaves a reference back to the first file as it is.
  const input = join(folder, "forest.json");
  const options = { document: await prepare(input), input };
  const { decoders, diagnostics } = await loadDecoders(options);
  expect(diagnostics).toEqual([]);
  const forest = (age) => ({
    trees: [],
    oldest: { age: 1, branches: [{ age: 2, forest: { trees: [{ age }] } }] },
  });
  expectVerdicts(decoders.get("Forest"), {
    valid: [forest(3)],
    invalid: [forest("3")],
  });
  expect(await typeCheck(tempFolder(textsOf(await compile(options))))).toEqual(
    [],
  );
});

test("a cycle under an $id, and a schema that doubles at each level, compile", async () => {
  const node = { $id: "urn:node", ...object({}) };
  node.properties.next = node;
  let wide = integer;
  for (let level = 0; level < 60; level++)
    wide = object({ "a?": wide, "b?": wide });
  const { decoders, diagnostics } = await loadDecoders({
    document: object({ node, wide }),
  });
  expect(diagnostics).toEqual([]);
  expectVerdicts(decoders.get("Schema"), {
    valid: [{ node: { next: {} }, wide: { b: { a: {} } } }],
    invalid: [
      { node: { next: 1 }, wide: {} },
      { node: {}, wide: { b: { a: 1 } } },
    ],
  });
});

test("the value is not changed, and references resolve against input", async () => {
  const folder = tempFolder({ "id.json": integer });
  const document = Object.freeze({ $ref: "id.json", title: "Key" });
  const { files, sources } = await compile({
    document,
    input: join(folder, "absent.json"),
  });
  expect(textsOf({ files })["schemas.ts"]).toContain("export type Key = Id;");
  expect(sources.filter((path) => path.startsWith(folder))).toEqual([
    join(folder, "id.json"),
  ]);
});

test("a problem has a pointer and no line", async () => {
  const document = object({ id: { type: "int" } });
  const [diagnostic] = (await compile({ document })).diagnostics;
  expect(diagnostic).toMatchObject({
    file: "<document>",
    pointer: "/properties/id/type",
  });
  expect(diagnostic).not.toHaveProperty("line");
});

const loop = [];
loop.push(loop);

test.each(
  [
    null,
    7,
    "openapi: 3.1.0",
    () => {},
    { const: loop },
    { examples: loop },
  ].map((each) => [each]),
)("a value that is no document is refused (%#)", async (document) => {
  const { files, diagnostics } = await compile({ document });
  expect(files).toEqual([]);
  expect(diagnostics).toMatchObject([{ severity: "error" }]);
});
