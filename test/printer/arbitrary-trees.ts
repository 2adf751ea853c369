/** Random code trees. They parse, but need not type-check. */
import fc from "fast-check";
import type {
  Declaration,
  Expression,
  Statement,
  Type,
} from "../../src/printer/code.js";

const word = fc.oneof(
  { weight: 4, arbitrary: fc.constantFrom("a", "id", "key", "kind", "value") },
  {
    weight: 6,
    arbitrary: fc.integer({ min: 3, max: 24 }).map((n) => "x".repeat(n)),
  },
  fc.integer({ min: 25, max: 90 }).map((n) => "Y".repeat(n)),
  fc.constantFrom("名前", "größe", "名前".repeat(12)),
);

export const awkwardText = fc
  .array(
    fc.oneof(
      fc.constantFrom(
        ..."\"'`\\/*@ \t\n\r\0\x7f\x85\xa0\u2028\u202e\u200d\ufeff\u0301\u2e2f\u30fb漢😀𠀀",
        "\ud800",
        "*/",
        "${a}",
        "👩‍👩‍👧",
      ),
      fc.string({ unit: "binary", maxLength: 2 }),
      word,
    ),
    { maxLength: 5 },
  )
  .map((parts) => parts.join(""));

const text = fc.oneof({ weight: 4, arbitrary: word }, awkwardText);
const key = fc.oneof(
  { weight: 8, arbitrary: text },
  fc.constantFrom("__proto__", "new", "get", "in", "1", "1e3", "a-b", "-1"),
);
const number = fc.oneof(
  fc.integer({ min: -5, max: 100_000 }),
  fc.constantFrom(-0, 0.5, 1e21, 1.5e-7, -1e300),
);
const toLiteral = (value) => ({ kind: "literal" as const, value });
const literal = fc
  .oneof(text, number, fc.boolean(), fc.constant(null))
  .map(toLiteral);
const rarely = fc.nat(4).map((n) => n === 4);
const maybe = <T>(arbitrary: fc.Arbitrary<T>) =>
  fc.tuple(rarely, arbitrary).map(([yes, value]) => (yes ? value : undefined));
const some = <T>(arbitrary: fc.Arbitrary<T>, maxLength = 4) =>
  fc.array(arbitrary, { maxLength });
const node = (kind: string, fields = {}) =>
  fc.record({ kind: fc.constant(kind), ...fields });
const weighted = (weight: number, arbitrary) => ({ weight, arbitrary });

const identifier = node("identifier", { name: word });
const runtimeValue = node("member", {
  object: fc.constant({ kind: "identifier", name: "d" }),
  key: word,
});

function types(depth: number): fc.Arbitrary<Type> {
  const leaf = fc.oneof(
    literal,
    node("name", { name: word }),
    node("name", { name: fc.constantFrom("string", "null", "unknown") }),
  );
  if (depth === 0) return leaf;
  const type = types(depth - 1);
  return fc.oneof(
    weighted(5, leaf),
    node("name", {
      name: word,
      namespace: maybe(fc.constant("d")),
      args: some(type, 2),
    }),
    node("arrayType", { item: type }),
    node("tupleType", {
      items: some(fc.record({ type, optional: rarely }), 3).map((items) =>
        items.toSorted((a, b) => Number(a.optional) - Number(b.optional)),
      ),
      rest: maybe(type),
    }),
    weighted(
      3,
      node("objectType", {
        members: some(
          fc.record({ key, type, optional: rarely, doc: maybe(text) }),
          3,
        ),
        index: maybe(type),
        expanded: rarely,
      }),
    ),
    weighted(2, node("unionType", { members: some(type) })),
    node("unionType", {
      members: fc.tuple(type, fc.constant(toLiteral(null))),
    }),
    node("intersectionType", { members: some(type) }),
  );
}

const type = types(3);
const parameters = fc.uniqueArray(
  fc.record({ name: word, type: maybe(types(1)) }),
  { maxLength: 3, selector: ({ name }) => name },
);

function expressions(
  depth: number,
  operators: number,
): fc.Arbitrary<Expression> {
  const leaf = fc.oneof(
    weighted(3, literal),
    weighted(3, identifier),
    weighted(3, runtimeValue),
    node("regex", {
      source: fc.constantFrom("", "^a/b[/]$", "(?<n>a)", "z".repeat(40)),
      flags: fc.constantFrom("", "u"),
    }),
  );
  if (depth === 0) return leaf;
  const value = expressions(depth - 1, operators);
  const object = node("object", {
    properties: some(fc.record({ key, value }), 3),
    expanded: rarely,
  });
  // `<` is left out: TypeScript reads `a < b > (c)` as a call with a type argument.
  const operator = fc.constantFrom(
    ..."&& && && || || === === !== <= > + - * % | & in".split(" "),
  );
  return fc.oneof(
    weighted(5, leaf),
    weighted(2, node("array", { items: some(value, 3) })),
    node("array", {
      items: fc.array(number.map(toLiteral), { maxLength: 30 }),
    }),
    weighted(3, object),
    weighted(6, node("call", { callee: runtimeValue, args: some(value, 3) })),
    node("call", { callee: value, args: some(value, 2) }),
    node("member", { object: value, key }),
    node("index", { object: value, index: value }),
    node("arrow", { parameters, body: value }),
    node("as", { value, type: fc.oneof(fc.constant("const"), types(1)) }),
    weighted(
      Math.ceil(operators / 4),
      node("unary", {
        operator: fc.constantFrom("!", "typeof"),
        operand: value,
      }),
    ),
    weighted(
      operators,
      node("binary", { operator, left: value, right: value }),
    ),
  );
}

const value = expressions(3, 1);
const condition = expressions(3, 30);

function statements(depth: number): fc.Arbitrary<Statement[]> {
  const simple = [
    node("variable", {
      name: word,
      mutable: rarely,
      type: maybe(types(1)),
      value: condition,
    }),
    node("assign", {
      name: word,
      operator: fc.constantFrom("=", "+=", "|="),
      value: condition,
    }),
    node("return", { value: condition }),
    node("break"),
  ];
  if (depth === 0) return some(fc.oneof(...simple), 2);
  const body = statements(depth - 1);
  const operand = expressions(1, 4);
  return some(
    fc.oneof(
      ...simple,
      weighted(
        3,
        node("if", { test: condition, body, otherwise: maybe(body) }),
      ),
      node("forIn", { name: word, object: operand, body }),
      node("forRange", {
        name: word,
        from: fc.constant(toLiteral(0)),
        below: fc.oneof(identifier, runtimeValue),
        body,
      }),
      node("switch", {
        subject: operand,
        cases: some(fc.record({ tests: some(literal, 2), body }), 2),
        otherwise: maybe(body),
      }),
    ),
    3,
  );
}

const declared = { name: word, exported: fc.boolean(), doc: maybe(text) };
const from = word.map((name) => `./${name}.js`);
const names = some(fc.record({ name: word, typeOnly: rarely }));

/** The shape of a generated decoder, with or without its guard. */
const definition = node("call", {
  callee: runtimeValue,
  pure: fc.constant(true),
  args: fc
    .tuple(word, value, maybe(identifier))
    .map(([name, body, guard]) => [
      toLiteral(name),
      { kind: "arrow", parameters: [], body },
      ...(guard ? [guard] : []),
    ]),
});

export const declaration: fc.Arbitrary<Declaration> = fc.oneof(
  weighted(8, node("typeAlias", { ...declared, type })),
  weighted(
    12,
    node("constant", {
      ...declared,
      type: maybe(types(2)),
      value: fc.oneof(definition, value),
    }),
  ),
  weighted(
    5,
    node("function", {
      ...declared,
      parameters,
      returns: types(1),
      body: statements(2),
    }),
  ),
  node("import", { names, from }),
  node("export", { names, from }),
  node("importAll", { name: word, from, typeOnly: rarely }),
  node("exportAll", { from }),
);
