import { format } from "prettier";
import { expect, test } from "vitest";
import { generate, openApi, tempFolder, typeCheck } from "../support/index.mjs";

const string = { type: "string" };
const object = (properties, required = []) => ({
  type: "object",
  properties,
  required,
});
const point = object({ x: { type: "number" }, note: string }, ["x"]);

const kite = object(
  {
    name: string,
    anchor: point,
    tail: { ...point, type: ["object", "null"] },
    knots: { type: "array", items: point, maxItems: 3 },
    either: { anyOf: [point, string] },
    anything: {},
    constructor: string,
    twin: { $ref: "#/components/schemas/Kite" },
  },
  ["name", "anchor", "anything"],
);

/** A document with `Kite`, and `count` further schemas and operations. */
function document(count) {
  const each = (entry) =>
    Object.fromEntries(Array.from({ length: count }, (_, n) => entry(n)));
  const schema = { $ref: "#/components/schemas/Kite" };
  const responses = {
    200: { description: "", content: { "application/json": { schema } } },
  };
  const paths = each((n) => [
    `/kites/${n}`,
    { get: { operationId: `getKite${n}`, responses } },
  ]);
  return {
    "api.json": openApi(
      { Kite: kite, ...each((n) => [`Reel${n}`, point]) },
      { paths },
    ),
  };
}

test("only a large output is printed with functions and declared records", async () => {
  const small = await generate(document(3));
  expect(small.files["schemas.ts"]).not.toMatch(/recordOf|function/);
  const { files } = await generate(document(100));
  expect(files["schemas.ts"]).toContain("return d.recordOf<Kite>({");
  expect(files["schemas.ts"]).toContain("anchor: d.recordOf({");
  expect(files["operations.ts"]).toContain("function getKite0OperationBody()");
  for (const filepath of ["schemas.ts", "operations.ts"])
    expect(files[filepath]).toBe(await format(files[filepath], { filepath }));
});

test.each([
  {},
  { fast: true },
  { lenient: true, client: true, server: false, runtime: "minimal" },
])(
  "a large output type-checks, and decodes as a small one does, under %j",
  async (options) => {
    const large = await generate(document(100), options);
    expect(await typeCheck(large.output)).toEqual([]);
    expect(
      await typeCheck(large.output, {
        compilerOptions: {
          strict: false,
          exactOptionalPropertyTypes: false,
          noUncheckedIndexedAccess: false,
        },
      }),
    ).toEqual([]);
    const [api, plain] = [
      await large.load(),
      await (await generate(document(1), options)).load(),
    ];
    const valid = {
      name: "a",
      anchor: { x: 1 },
      anything: 0,
      tail: null,
      knots: [{ x: 2 }],
    };
    const invalid = { anchor: {}, tail: { x: "1" }, twin: { knots: [1] } };
    const verdicts = [];
    for (const body of [valid, invalid]) {
      const result = await api.getKite0Operation.decodeResponse(
        Response.json(body),
      );
      expect(result).toEqual(
        await plain.getKite0Operation.decodeResponse(Response.json(body)),
      );
      verdicts.push(result.ok);
    }
    expect(verdicts).toEqual([true, false]);
  },
);

test("a decoder that disagrees with its type does not compile", async () => {
  const { files } = await generate(document(100));
  const edits = [
    ["schemas.ts", "name: d.string,", "name: d.number,"],
    ["schemas.ts", "name: d.string,", "name: d.optional(d.string),"],
    ["schemas.ts", "name: d.string,", "name: d.nullable(d.string),"],
    ["schemas.ts", "name: d.string,", ""],
    ["schemas.ts", /(anchor: d.recordOf\(\{\s+x: )d.number/, "$1d.string"],
    ["schemas.ts", /(tail: [^{]+recordOf\(\{\s+)x: d.number,/, "$1"],
    ["schemas.ts", /(knots: [^{]+recordOf\(\{\s+x: )d.number/, "$1d.boolean"],
    ["operations.ts", "(200, kiteDecoder)", "(201, kiteDecoder)"],
    ["operations.ts", "(200, kiteDecoder)", "(200, d.string)"],
  ];
  const copies = edits.map(([path, from, to], n) => [
    `edited${n}.ts`,
    files[path].replace(from, to),
  ]);
  const errors = await typeCheck(
    tempFolder({ ...files, ...Object.fromEntries(copies) }),
  );
  const failing = new Set(errors.map((error) => /(\w+\.ts)\(/.exec(error)[1]));
  expect([...failing].toSorted()).toEqual(copies.map(([path]) => path));
});
