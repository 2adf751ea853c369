import { Ajv2020 } from "ajv/dist/2020.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { hidesException } from "../support/index.mjs";
import { definitions, keys, scalars } from "./arbitrary-schemas.js";
import { assertOfOutput } from "./check.js";
import { likelyValues } from "./likely-values.js";
import { fits } from "./specification.js";

const documents = (features) =>
  definitions(features).map(($defs) => ({ document: { $defs } }));

const decodersOf = (apis, name) =>
  apis.map(({ exports }) => exports[`${name.toLowerCase()}Decoder`]);

/** Both modes give the verdict of `judge`, the same errors, and the input itself. */
function expectVerdicts({ $defs }, apis, judge) {
  for (const [name, schema] of Object.entries($defs))
    for (const value of likelyValues(schema, $defs)) {
      const about = `${name} on ${JSON.stringify(value)}`;
      const verdict = judge(name, value);
      const [plain, fast] = decodersOf(apis, name).map((decoder) => {
        const result = decoder.decode(value);
        expect(result.ok, about).toBe(verdict);
        expect(decoder.is(value), `is(), ${about}`).toBe(verdict);
        expect(hidesException(result), `exception, ${about}`).toBe(false);
        if (result.ok) expect(result.value, about).toBe(value);
        else expect(result.errors, about).not.toEqual([]);
        return result;
      });
      expect(fast, about).toEqual(plain);
    }
}

test("random schemas give ajv's verdicts", () =>
  assertOfOutput(documents({}), 40, ({ document }, apis) => {
    const { $defs } = document;
    // Without `allErrors`, ajv skips `contains` on a list that is shorter than `prefixItems`.
    const ajv = new Ajv2020({
      strict: false,
      allErrors: true,
      validateSchema: false,
      meta: false,
    });
    // Its tracking of evaluated keys is not needed here, and throws on some schemas.
    ajv.opts.unevaluated = false;
    ajv.addSchema(document, "document");
    expectVerdicts(document, apis, (name, value) => {
      const verdict = ajv.validate(`document#/$defs/${name}`, value);
      const about = `the plain reading against ajv, ${name} on ${JSON.stringify(value)}`;
      expect(fits($defs[name], $defs, value), about).toBe(verdict);
      return verdict;
    });
  }));

test("random schemas with unevaluated keywords give the specification's verdicts", () =>
  assertOfOutput(documents({ unevaluated: true }), 40, ({ document }, apis) => {
    const { $defs } = document;
    expectVerdicts(document, apis, (name, value) =>
      fits($defs[name], $defs, value),
    );
  }));

/** The value's keys, but inherited, behind getters, or on an object with an odd prototype. */
function disguises(value) {
  const everyKey = Object.fromEntries(
    keys.map((key, i) => [key, scalars[i * 3]]),
  );
  const redefined = (describe) =>
    Object.defineProperties(
      {},
      Object.fromEntries(
        Object.keys(value).map((key) => [key, describe(value[key])]),
      ),
    );
  return {
    "all inherited": [Object.create(value), {}],
    "others inherited": [Object.assign(Object.create(everyKey), value), value],
    "no prototype": [Object.assign(Object.create(null), value), value],
    getters: [
      redefined((each) => ({ get: () => each, enumerable: true })),
      value,
    ],
  };
}

test("only own properties count, in both modes", () =>
  assertOfOutput(
    documents({ unevaluated: true }),
    20,
    ({ document: { $defs } }, apis) => {
      const [plain, fast] = decodersOf(apis, "A");
      for (const value of likelyValues($defs.A, $defs)) {
        if (value?.constructor !== Object) continue;
        for (const [how, [odd, own]] of Object.entries(disguises(value))) {
          const about = `${how}: ${JSON.stringify(value)}`;
          expect(plain.decode(odd).ok, about).toBe(fits($defs.A, $defs, own));
          expect(fast.decode(odd).errors, about).toEqual(
            plain.decode(odd).errors,
          );
        }
      }
    },
  ));

const anything = fc.anything({
  key: fc.constantFrom(...keys, "__proto__", "constructor", "length"),
  withBigInt: true,
  withBoxedValues: true,
  withDate: true,
  withMap: true,
  withNullPrototype: true,
  withSparseArray: true,
  withTypedArray: true,
});

function hostileValues() {
  const cyclic = { a: [] };
  cyclic.a.push(cyclic, (cyclic.b = cyclic));
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  const throwing = {
    get a() {
      throw new Error("unreadable");
    },
  };
  return [
    cyclic,
    cyclic.a,
    proxy,
    throwing,
    Symbol("a"),
    () => {},
    NaN,
    [undefined],
    { a: undefined },
  ];
}

test("decode never throws and never changes its input, and the modes agree on any value", () => {
  const values = fc.sample(anything, { seed: 1, numRuns: 60 });
  const before = fc.stringify(values);
  return assertOfOutput(documents({ unevaluated: true }), 20, (_, apis) => {
    for (const name of ["A", "B", "C"]) {
      const [plain, fast] = decodersOf(apis, name);
      for (const value of values)
        expect(
          fast.decode(value).errors,
          `${name} on ${fc.stringify(value)}`,
        ).toEqual(plain.decode(value).errors);
      for (const value of hostileValues())
        for (const decoder of [plain, fast]) {
          expect(decoder.decode(value).ok).toBeTypeOf("boolean");
          expect(decoder.is(value)).toBeTypeOf("boolean");
        }
    }
    expect(fc.stringify(values)).toBe(before);
  });
});
