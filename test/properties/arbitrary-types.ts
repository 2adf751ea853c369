// Random TypeScript types, each as its text and a way to make values that probably fit it.
import fc from "fast-check";

const keys = ["a", "b", "c"];
const texts = [
  "",
  "a",
  "b",
  "A",
  "1",
  "1px",
  " 1px",
  "0x1px",
  "px",
  "a-1",
  "a-b-1",
  "1.2.3",
  "1.2.3.4",
];

const type = (text, values) => ({ text, values });
const of = (...values) => fc.constantFrom(...values);

const leaves = of(
  type("string", of(...texts)),
  type("number", of(0, 1, -1.5)),
  type("boolean", fc.boolean()),
  type("null", of(null)),
  type("undefined", of(null)),
  type("unknown", of(null, 1, {})),
  type("never", of(0)),
  type("object", of({}, [])),
  type("{}", of({}, 1, null)),
  type("Level", of(0, 1, 2)),
  ...["a", "b", 1, true].map((value) => type(JSON.stringify(value), of(value))),
  ...[
    "`${number}px`",
    "`${string}-${number}`",
    "`${number}.${number}`",
    "`${string}${bigint}`",
    "Lowercase<string>",
    "Capitalize<string>",
  ].map((text) => type(text, of(...texts))),
);

/** What the random types may refer to. */
export const prelude = `export enum Level { Low, High }
export interface Box<T> { _?: never; a: T; b?: Box<T> }
export type Either<L, R> = { _?: never; c: "a"; a: L } | { _?: never; c: "b"; b: R };
type Deep<T> = T extends object ? { [K in keyof T]?: Deep<T[K]> } : T;`;

function objectOf(fields) {
  const members = fields.map(
    ([key, optional, { text }]) => `${key}${optional ? "?" : ""}: ${text}`,
  );
  const values = fc.record(
    Object.fromEntries(fields.map(([key, , own]) => [key, own.values])),
    {
      requiredKeys: fields
        .filter(([, optional]) => !optional)
        .map(([key]) => key),
      noNullPrototype: true,
    },
  );
  return type(`{ _?: never; ${members.join("; ")} }`, values);
}

const listOf = (item) => fc.array(item.values, { maxLength: 2 });
const joined = (...lists) => fc.tuple(...lists).map((parts) => parts.flat(1));
const one = (item) => fc.tuple(item.values);

export const arbitraryType = fc.letrec((tie) => {
  const any = tie("any");
  const two = fc.tuple(any, any);
  const object = fc
    .uniqueArray(fc.tuple(of(...keys), fc.boolean(), any), {
      selector: ([key]) => key,
      minLength: 1,
    })
    .map(objectOf);
  const mapped = (wrap) =>
    object.map(({ text, values }) => type(wrap(text), values));
  return {
    any: fc.oneof(
      { maxDepth: 3, depthSize: "small" },
      { arbitrary: leaves, weight: 12 },
      { arbitrary: object, weight: 3 },
      two.map(([a, b]) =>
        type(`(${a.text} | ${b.text})`, fc.oneof(a.values, b.values)),
      ),
      fc.tuple(object, object).map(([a, b]) =>
        type(
          `(${a.text} & ${b.text})`,
          fc.tuple(a.values, b.values).map(([x, y]) => ({ ...x, ...y })),
        ),
      ),
      any.map((a) => type(`ReadonlyArray<${a.text}>`, listOf(a))),
      two.map(([a, b]) =>
        type(`[${a.text}, (${b.text})?]`, joined(one(a), listOf(b))),
      ),
      two.map(([a, b]) =>
        type(`[${a.text}, ...(${b.text})[]]`, joined(one(a), listOf(b))),
      ),
      two.map(([a, b]) =>
        type(`[...(${a.text})[], ${b.text}]`, joined(listOf(a), one(b))),
      ),
      any.map((a) =>
        type(`Record<string, ${a.text}>`, fc.dictionary(of(...keys), a.values)),
      ),
      any.map((a) =>
        type(
          `Box<${a.text}>`,
          fc.record(
            { a: a.values, b: fc.record({ a: a.values }) },
            { requiredKeys: ["a"] },
          ),
        ),
      ),
      two.map(([a, b]) =>
        type(
          `Either<${a.text}, ${b.text}>`,
          fc.record({ c: of("a", "b"), a: a.values, b: b.values }),
        ),
      ),
      any.map((a) => type(`NonNullable<${a.text}>`, a.values)),
      two.map(([a, b]) =>
        type(
          `Exclude<${a.text} | ${b.text}, string>`,
          fc.oneof(a.values, b.values),
        ),
      ),
      mapped((text) => `Partial<${text}>`),
      mapped((text) => `(Required<Omit<${text}, "_">> & { _?: never })`),
      mapped((text) => `Omit<${text}, "a">`),
      mapped((text) => `Deep<${text}>`),
    ),
  };
}).any;

const strangers = [null, true, 1, "a", [], {}, [1], { a: 1 }];

/** Changes or removes one part of a value. */
export function mutated(value, [choice, ...choices]) {
  const own =
    value !== null && typeof value === "object" ? Object.keys(value) : [];
  if (own.length === 0 || choices.length === 0)
    return strangers[choice % strangers.length];
  const key = own[choice % own.length];
  const entries = Object.entries(value).flatMap(([name, part]) => {
    if (name !== key) return [[name, part]];
    return choices[0] % 4 === 0 ? [] : [[name, mutated(part, choices)]];
  });
  return Array.isArray(value)
    ? entries.map(([, part]) => part)
    : Object.fromEntries(entries);
}
