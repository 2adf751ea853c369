// Schemas and values draw on the same few keys and scalars, so that rules meet and values fit.
import fc from "fast-check";

export const keys = ["a", "b", "c", "kind"];
export const scalars = [
  null,
  true,
  false,
  0,
  1,
  2,
  -1,
  1.5,
  "",
  "a",
  "b",
  "ab",
  "😀",
];
export const instants = ["2030-01-01T00:00:00Z", "1999-12-31T23:59:59.5+02:00"];
const types = [
  "null",
  "boolean",
  "integer",
  "number",
  "string",
  "array",
  "object",
];
const patterns = ["^a", "b$", "^.$"];
export const names = ["A", "B", "C"];

const key = fc.constantFrom(...keys);
const someKeys = fc.subarray(keys);
const count = fc.nat(3);
const bound = fc.constantFrom(-1, 0, 1, 1.5, 2);
const scalar = fc.constantFrom(...scalars);
const mapOf = (from, to) =>
  fc.dictionary(from, to, { maxKeys: 3, noNullPrototype: true });
const listOf = (item) => fc.array(item, { minLength: 1, maxLength: 3 });
const weighted = (...pairs) =>
  fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })));
const constant = weighted(
  [6, scalar],
  [1, fc.array(scalar, { maxLength: 2 })],
  [1, mapOf(key, scalar)],
);

/** An arbitrary for each keyword, alone. */
const each = (keywords) =>
  Object.entries(keywords).map(([keyword, value]) =>
    value.map((drawn) => ({ [keyword]: drawn })),
  );

const assertions = fc.oneof(
  ...each({
    type: fc.subarray(types, { minLength: 1, maxLength: 3 }),
    const: constant,
    enum: fc.uniqueArray(constant, {
      minLength: 1,
      maxLength: 4,
      selector: JSON.stringify,
    }),
    minimum: bound,
    maximum: bound,
    exclusiveMinimum: bound,
    exclusiveMaximum: bound,
    // Exact in binary, since ajv divides floats.
    multipleOf: fc.constantFrom(0.5, 2, 3),
    minLength: count,
    maxLength: count,
    pattern: fc.constantFrom(...patterns),
    minItems: count,
    maxItems: count,
    uniqueItems: fc.boolean(),
    minProperties: count,
    maxProperties: count,
    required: someKeys,
    dependentRequired: mapOf(key, someKeys),
  }),
);

function taggedUnion(child) {
  const variant = fc
    .tuple(fc.constantFrom("a", "b", 1, true), mapOf(key, child), fc.nat(5))
    .map(([tag, properties, looseness]) => ({
      ...(looseness !== 4 && { type: "object" }),
      ...(looseness !== 5 && { required: ["kind"] }),
      properties: { ...properties, kind: { const: tag } },
    }));
  return fc.oneof(...each({ oneOf: listOf(variant), anyOf: listOf(variant) }));
}

/** `same` applies to the value itself and `child` to its parts. */
function applicators(same, child, { unevaluated, openApi }) {
  const record = fc.record(
    {
      type: fc.constant("object"),
      properties: mapOf(key, child),
      required: someKeys,
      additionalProperties: child,
    },
    { requiredKeys: ["type", "properties"], noNullPrototype: true },
  );
  const closed = weighted([2, fc.constant(false)], [1, child]);
  const rare = each({
    not: same,
    dependentSchemas: mapOf(key, same),
    properties: mapOf(key, child),
    patternProperties: mapOf(fc.constantFrom(...patterns), child),
    additionalProperties: closed,
    propertyNames: child,
    prefixItems: listOf(child),
    items: child,
  });
  const partial = (model, required) =>
    fc.record(model, { requiredKeys: [required], noNullPrototype: true });
  return weighted(
    [openApi ? 15 : 5, record],
    [2, child.map((items) => ({ type: "array", items }))],
    [
      6,
      fc.oneof(
        ...each({
          allOf: listOf(same),
          anyOf: listOf(same),
          oneOf: listOf(same),
        }),
      ),
    ],
    [1, taggedUnion(child)],
    [8, fc.oneof(...rare)],
    [1, partial({ if: same, then: same, else: same }, "if")],
    [
      1,
      partial(
        { contains: child, minContains: count, maxContains: count },
        "contains",
      ),
    ],
    [
      unevaluated ? 6 : 0,
      fc.oneof(
        ...each({ unevaluatedProperties: closed, unevaluatedItems: closed }),
      ),
    ],
  );
}

const annotations = fc.oneof(
  fc.constant({ type: "string", format: "date-time" }),
  fc.constant({ type: "string", format: "date-time", default: instants[1] }),
  fc.constant({ type: "string", enum: ["a", "b"] }),
  fc.constant({ type: "integer", default: 1 }),
  ...each({
    default: constant,
    readOnly: fc.boolean(),
    writeOnly: fc.boolean(),
    nullable: fc.boolean(),
  }),
);

const discriminator = fc.constant({ propertyName: "kind" });

/** What OpenAPI builds from references: a union with a discriminator, a parent, and a child. */
function families(reference, child) {
  const properties = mapOf(key, child);
  return fc.oneof(
    fc.record({
      oneOf: fc.uniqueArray(reference, {
        minLength: 1,
        maxLength: 2,
        selector: JSON.stringify,
      }),
      discriminator,
    }),
    fc.record({ type: fc.constant("object"), properties, discriminator }),
    fc.record({ allOf: fc.tuple(reference, fc.record({ properties })) }),
  );
}

/** `reachable` is what it may refer to without going into the value, which keeps out endless loops. */
function schemaOf(depth, reachable, features) {
  const fragments = [
    [4, fc.constantFrom(...types).map((type) => ({ type }))],
    [4, assertions],
    [features.openApi ? 6 : 0, annotations],
  ];
  if (features.bigint)
    fragments.push([1, fc.constant({ type: "integer", format: "int64" })]);
  const prefix = features.openApi ? "#/components/schemas/" : "#/$defs/";
  const reference = () =>
    fc.constantFrom(...reachable).map((name) => ({ $ref: prefix + name }));
  if (reachable.length > 0) fragments.push([2, reference()]);
  if (depth > 0) {
    const same = schemaOf(depth - 1, reachable, features);
    const child = schemaOf(depth - 1, names, features);
    fragments.push([6 * depth, applicators(same, child, features)]);
    if (features.openApi && reachable.length > 0)
      fragments.push([3 * depth, families(reference(), child)]);
  }
  const merged = (maxLength) =>
    fc
      .array(weighted(...fragments), { minLength: 1, maxLength })
      .map((parts) => Object.assign({}, ...parts));
  return weighted([1, fc.boolean()], [8, merged(1)], [12, merged(3)]);
}

/**
 * Three 2020-12 schemas, `A`, `B` and `C`, that may refer to each other. `features.unevaluated` adds
 * those keywords, and `features.openApi` adds formats, defaults, directions, discriminators and `nullable`.
 * `features.bigint` adds `int64`.
 */
export function definitions(features = {}) {
  const model = names.map((name, index) => [
    name,
    schemaOf(index === 0 ? 3 : 2, names.slice(index + 1), features),
  ]);
  return fc.record(Object.fromEntries(model), { noNullPrototype: true });
}
