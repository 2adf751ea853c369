import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as d from "../../src/runtime/index.js";
import { counted, errorsOf, nested, pathsOf } from "./checking.js";

type Any = d.Decoder<unknown>;

function recursive(build: (self: Any) => Any): Any {
  const self: Any = d.define("Self", () => build(self));
  return self;
}

describe("deep data", () => {
  const layered = recursive((self) =>
    d.allOf([
      d.anyOf([d.int, d.nullable(d.record({ next: self }))]),
      d.unknown,
    ]),
  );
  const chain = (depth: number, leaf: unknown) =>
    nested(depth, leaf, (next) => ({ next }));

  test("decodes at 500 levels, and is rejected there with the whole path", () => {
    expect(layered.is(chain(500, 1))).toBe(true);
    expect(pathsOf(layered, chain(500, "x"))).toEqual([
      Array(500).fill("next").join("."),
    ]);
  });

  test("gives an error value when it is far deeper, or cyclic", () => {
    const cycle = { next: {} };
    cycle.next = cycle;
    for (const input of [chain(100_000, 1), cycle]) {
      expect(errorsOf(layered, input)[0][1]).toContain("cyclic");
      expect(layered.is(input)).toBe(false);
    }
  });
});

test("a getter that throws and a revoked proxy give error values", () => {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  const throwing = {
    get a() {
      throw new Error("no");
    },
  };
  for (const input of [proxy, throwing])
    expect(d.dict(d.int).decode(input).ok).toBe(false);
});

describe("work grows no faster than the depth", () => {
  const link = (self: Any, fields = {}) =>
    d.record({ next: d.optional(self), ...fields });
  const last = { last: d.int };
  const decoders: Record<string, Any> = {
    anyOf: recursive((self) =>
      d.anyOf([link(self, { other: d.int }), link(self, last)]),
    ),
    oneOf: recursive((self) =>
      d.oneOf([link(self, { other: d.int }), link(self, last)]),
    ),
    allOf: recursive((self) => d.allOf([link(self, last), link(self, last)])),
    "allOf that transforms": recursive((self) =>
      d.allOf([
        link(self, { last: d.map(d.int, String) }),
        link(self),
        d.unknown,
      ]),
    ),
    not: recursive((self) =>
      d.where(link(self, last), d.not(d.not(link(self)))),
    ),
    ifThenElse: recursive((self) =>
      d.ifThenElse(link(self), link(self, last), link(self)),
    ),
  };

  function readsOf(
    decoder: Any,
    depth: number,
    leaf: unknown,
    isValid: boolean,
  ) {
    const reads = { count: 0 };
    const input = nested(depth, leaf, (next) =>
      counted({ next, last: 1 }, reads),
    );
    expect(decoder.decode(input).ok).toBe(isValid);
    return reads.count;
  }

  describe.each(Object.entries(decoders))("through %s", (_, decoder) => {
    test.each([true, false])("when the verdict is %s", (isValid) => {
      const leaf = { last: isValid ? 1 : "x" };
      expect(readsOf(decoder, 400, leaf, isValid)).toBeLessThan(
        12 * readsOf(decoder, 40, leaf, isValid),
      );
    });
  });

  test.each([1, "x"])(
    "for data that shares its parts, ending in %j",
    (leaf) => {
      const tree = recursive((self) => d.anyOf([d.int, d.dict(self)]));
      const reads = { count: 0 };
      const input = nested(200, leaf, (inner) =>
        counted({ a: inner, b: inner }, reads),
      );
      expect(errorsOf(tree, input)).toHaveLength(leaf === 1 ? 0 : 100);
      expect(reads.count).toBeLessThan(10_000);
    },
  );

  test("for definitions that each try the next twice, on a scalar", () => {
    let calls = 0;
    const leaf = d.refine(d.int, () => ++calls > 1_000_000, "nothing");
    const chain = nested(60, leaf, (next) =>
      d.define("Link", () => d.anyOf([next as Any, next as Any])),
    );
    expect((chain as Any).decode(1).ok).toBe(false);
    expect(calls).toBeLessThan(10_000);
  });
});

test("uniqueItems reads each object a few times only", () => {
  const reads = { count: 0 };
  const items = Array.from({ length: 2000 }, (_, id) =>
    counted({ same: 1, deep: { id } }, reads),
  );
  expect(d.uniqueItems.is(items)).toBe(true);
  expect(reads.count).toBeLessThan(20_000);
  expect(d.uniqueItems.is([...items, { deep: { id: 7 }, same: 1 }])).toBe(
    false,
  );
});

test("nothing is remembered from one call to the next", () => {
  const decoder = recursive((self) => d.anyOf([d.int, d.list(self)]));
  const inner: unknown[] = [1];
  const input = nested(20, inner, (part) => [part, part]);
  expect(decoder.is(input)).toBe(true);
  inner[0] = "x";
  expect(decoder.is(input)).toBe(false);
});

test("decode never throws, never changes its input, and agrees with is", () => {
  const leaves = [
    d.string,
    d.int,
    d.unknown,
    d.literal(null),
    d.map(d.number, String),
    d.uniqueItems,
  ];
  const { decoder } = fc.letrec<{ decoder: Any }>((tie) => ({
    decoder: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom<Any>(...leaves),
      fc
        .tuple(tie("decoder"), tie("decoder"))
        .chain(([a, b]) =>
          fc.constantFrom<Any>(
            d.list(a),
            d.tuple([a, d.optional(b)]),
            d.record({ a, ["__proto__"]: d.optional(b) }),
            d.strippedRecord({ a: d.withDefault(a, 1) }),
            d.recordWith({ a: d.optional(a) }, b),
            d.anyOf([a, b]),
            d.oneOf([a, b]),
            d.allOf([a, b]),
            d.where(a, d.not(b)),
            d.combine({ a, b: d.nullableSubfield(["a", 0], null, b) }),
          ),
        ),
    ),
  }));
  const values = fc.anything({
    key: fc.constantFrom("a", "b", "__proto__"),
    maxDepth: 3,
    maxKeys: 3,
    withNullPrototype: true,
    withBigInt: true,
    withSparseArray: true,
  });
  fc.assert(
    fc.property(decoder, values, (each, input) => {
      const before = fc.stringify(input);
      const result = each.decode(input);
      expect(fc.stringify(input)).toBe(before);
      expect(each.is(input)).toBe(result.ok && Object.is(result.value, input));
      if (result.ok) return;
      expect(result.errors.length).toBeGreaterThan(0);
      expect(d.formatErrors(result.errors)).not.toContain("readable data");
    }),
    { seed: 1, numRuns: 1500 },
  );
});
