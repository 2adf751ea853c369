import fc from "fast-check";
import { build } from "esbuild";
import { beforeAll, describe, expect, test } from "vitest";
import { startWalk } from "../../src/runtime/core/walk.js";
import { generate, loadModule, typeCheck } from "../support/index.mjs";
import { counted, nested } from "./checking.js";

const keys = ["a", "b", "constructor", "__proto__"];
const key = fc.constantFrom(...keys);
const scalar = fc.constantFrom(null, true, 0, 1, 1.5, "", "a", "ab");
const ref = (name: string) => ({ $ref: `#/$defs/${name}` });
const integers = (count: number) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, n) => [`k${n}`, { type: "integer" }]),
  );

const { schema } = fc.letrec((tie) => {
  const inner = tie("schema");
  const several = fc.array(inner, { minLength: 2, maxLength: 3 });
  const some = (keywords: object) => fc.record(keywords, { requiredKeys: [] });
  const count = fc.nat(2);
  const variant = (tag: unknown, b: unknown) => ({
    type: "object",
    properties: { a: { const: tag }, b },
    required: ["a"],
  });
  return {
    schema: fc.oneof(
      { maxDepth: 3, depthSize: "large" },
      fc.oneof(
        fc.boolean(),
        fc.record({ enum: fc.uniqueArray(scalar, { minLength: 1 }) }),
        some({
          type: fc.constantFrom("string", "integer", "number", [
            "boolean",
            "null",
          ]),
          minimum: count,
          multipleOf: fc.constant(0.5),
          minLength: count,
          maxLength: count,
        }),
        fc.constant({ type: "array", items: ref("Tree") }),
      ),
      some({
        type: fc.constant("object"),
        properties: fc.dictionary(key, inner),
        required: fc.uniqueArray(key, { maxLength: 2 }),
      }),
      some({
        properties: fc.dictionary(key, inner),
        required: fc.uniqueArray(key, { maxLength: 1 }),
        additionalProperties: inner,
        patternProperties: fc.dictionary(
          fc.constantFrom("^a", "o", "t"),
          inner,
        ),
      }),
      some({
        propertyNames: inner,
        minProperties: count,
        dependentSchemas: fc.dictionary(key, inner, { maxKeys: 1 }),
        dependentRequired: fc.constant({ a: ["b"] }),
      }),
      some({
        type: fc.constant("array"),
        prefixItems: several,
        items: inner,
        minItems: count,
        uniqueItems: fc.boolean(),
        contains: inner,
        maxContains: count,
      }),
      fc.record(
        {
          anyOf: several,
          unevaluatedProperties: inner,
          unevaluatedItems: inner,
        },
        { requiredKeys: ["anyOf"] },
      ),
      fc.record({ oneOf: several }),
      fc.record({ allOf: several }),
      fc.record({ not: inner }),
      fc.record({ if: inner, then: inner, else: inner }),
      fc
        .tuple(inner, inner)
        .map(([x, y]) => ({ oneOf: [variant("a", x), variant(1, y)] })),
    ),
  };
});

const { value } = fc.letrec((tie) => {
  const plain = fc.dictionary(
    key,
    fc.oneof({ weight: 6, arbitrary: tie("value") }, fc.constant(undefined)),
  );
  const hidden = (object: object) =>
    Object.fromEntries(
      Object.entries(object).map(([name, held]) => [name, { value: held }]),
    );
  return {
    value: fc.oneof(
      { maxDepth: 2, depthSize: "large" },
      scalar,
      fc.array(tie("value"), { maxLength: 3 }),
      plain,
      fc
        .tuple(plain, plain)
        .map(([own, inherited]) =>
          Object.create(inherited, Object.getOwnPropertyDescriptors(own)),
        ),
      fc
        .tuple(plain, plain)
        .map(([own, unlisted]) =>
          Object.defineProperties({ ...own }, hidden(unlisted)),
        ),
    ),
  };
});

async function bothModes($defs: object, options = {}) {
  const files = { "root.json": { $defs } };
  const api = await generate(files, { ...options, fast: true });
  return {
    api,
    plain: await (await generate(files, options)).load(),
    fast: await api.load(),
    guards: await loadModule(`${api.output}/guards.ts`),
  };
}

describe("on random schemas", () => {
  const schemas = fc.sample(schema, { seed: 1, numRuns: 150 });
  const Tree = {
    anyOf: [{ type: "integer" }, { type: "array", items: ref("Tree") }],
  };
  let modes: Awaited<ReturnType<typeof bothModes>>;
  beforeAll(async () => {
    modes = await bothModes({
      Tree,
      ...Object.fromEntries(schemas.map((each, n) => [`S${n}`, each])),
    });
  });

  test("both modes give the same results, also for inherited and hidden properties", () => {
    const values = fc.sample(value, { seed: 2, numRuns: 250 });
    for (const [n, each] of schemas.entries()) {
      const verdict = (mode: string, input: unknown) => {
        const {
          ok,
          value: output,
          errors,
        } = modes[mode][`s${n}Decoder`].decode(input);
        return JSON.stringify([ok, output === input, errors]);
      };
      const differing = values.filter(
        (input) => verdict("fast", input) !== verdict("plain", input),
      );
      expect(differing, JSON.stringify(each)).toEqual([]);
    }
  });

  test("a guard says yes to all plain JSON that decodes", () => {
    const values = fc
      .sample(value, { seed: 3, numRuns: 200 })
      .map((each) => JSON.parse(JSON.stringify(each)));
    for (const [n, each] of schemas.entries()) {
      const { is } = modes.plain[`s${n}Decoder`];
      const differing = values.filter(
        (input) =>
          modes.guards[`isS${n}`](input, startWalk(true)) !== is(input),
      );
      expect(differing, JSON.stringify(each)).toEqual([]);
    }
  });

  test("the guards pass tsc", async () => {
    const compilerOptions = {
      noPropertyAccessFromIndexSignature: true,
      noImplicitReturns: true,
      noFallthroughCasesInSwitch: true,
    };
    expect(
      await typeCheck([`${modes.api.output}/guards.ts`], { compilerOptions }),
    ).toEqual([]);
  });
});

describe("on chosen schemas", () => {
  const object = (properties: object, more = {}) => ({
    type: "object",
    properties,
    required: Object.keys(properties),
    ...more,
  });
  const link = (name: string) => ({
    type: "object",
    properties: { next: ref("Link") },
    required: [name],
  });
  let modes: Awaited<ReturnType<typeof bothModes>>;
  beforeAll(async () => {
    modes = await bothModes(
      {
        User: object({ id: { type: "integer" } }),
        Closed: object(
          { ...integers(20), extra: {} },
          { additionalProperties: false, required: Object.keys(integers(20)) },
        ),
        Wide: object(integers(3000)),
        Link: {
          anyOf: [link("a"), link("b")].map((each) => ({
            allOf: [each, { not: { not: link("b") } }],
          })),
        },
        Chain: { type: "object", properties: { next: ref("Chain") } },
        Tree: {
          type: ["object", "integer"],
          additionalProperties: ref("Tree"),
        },
        Event: object({
          at: { type: "string", format: "date-time" },
          by: ref("User"),
        }),
      },
      { dates: true, formats: true },
    );
  });

  test("a property on Object.prototype is not taken for the input's own", () => {
    Object.assign(Object.prototype, { id: 1 });
    let verdicts;
    try {
      verdicts = [{}, { id: 2 }].map(
        (input) => modes.fast.userDecoder.decode(input).ok,
      );
    } finally {
      Reflect.deleteProperty(Object.prototype, "id");
    }
    expect(verdicts).toEqual([false, true]);
  });

  test("a dense closed record is checked by the count of its keys", () => {
    const full = Object.fromEntries(
      Object.keys(integers(20)).map((name) => [name, 1]),
    );
    expect(
      [full, { ...full, extra: 1 }, { ...full, other: 1 }].map(
        modes.guards.isClosed,
      ),
    ).toEqual([true, true, false]);
    expect(modes.fast.closedDecoder.is({ ...full, other: undefined })).toBe(
      true,
    );
  });

  test("a definition that transforms has no guard", () => {
    expect(modes.guards.isEvent).toBeUndefined();
    expect(
      modes.fast.eventDecoder.parse({
        at: "2024-01-01T00:00:00Z",
        by: { id: 1 },
      }).at,
    ).toBeInstanceOf(Date);
  });

  test.each([
    [
      "a recursive union",
      "linkDecoder",
      (next) => ({ next, b: 1 }),
      { b: 1 },
      {},
      1500,
    ],
    [
      "shared parts",
      "treeDecoder",
      (inner) => ({ a: inner, b: inner }),
      1,
      "x",
      1500,
    ],
    ["a plain chain", "chainDecoder", (next) => ({ next }), {}, 1, 8],
  ])(
    "%s takes a bounded number of reads for each level",
    (_, name, wrap, good, bad, perLevel) => {
      for (const leaf of [good, bad]) {
        const reads = { count: 0 };
        const input = nested(400, leaf, (inner) => counted(wrap(inner), reads));
        expect(modes.fast[name].decode(input).ok).toBe(leaf === good);
        expect(reads.count).toBeLessThan(400 * perLevel);
      }
    },
  );

  test("a record of thousands of fields passes tsc", async () => {
    expect(await typeCheck([`${modes.api.output}/guards.ts`])).toEqual([]);
  });

  test("a bundle holds only the guards that it reaches", async () => {
    const { outputFiles } = await build({
      stdin: {
        contents: 'export { userDecoder } from "./index.ts";',
        resolveDir: modes.api.output,
      },
      bundle: true,
      format: "esm",
      write: false,
    });
    expect(
      outputFiles[0].text.match(/function is(User|Closed|Wide|Link|Tree)\w*/g),
    ).toEqual(["function isUser"]);
  });
});
