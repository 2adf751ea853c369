/** The guards of schemas that apply others to the same value. */
import type {
  Kind,
  Schema,
  TaggedSchema,
  UnionSchema,
} from "../../ir/schema.js";
import {
  identifier,
  literal,
  runtimeCall,
  type Expression,
  type Statement,
} from "../../printer/code.js";
import { checkOf, sealedCheckOf } from "./checks.js";
import { objectBody } from "./records.js";
import { exactly, within, type Site } from "./site.js";
import {
  add,
  and,
  binary,
  builtIn,
  call,
  counter,
  input,
  isObject,
  isTypeOf,
  no,
  not,
  or,
  returns,
  when,
  yes,
} from "./syntax.js";

type Choice = Extract<
  Schema,
  { kind: "when" | "union" | "tagged" | "intersection" | "conditional" }
>;

/** `tsc` gives up on a function with some thousands of conditions, so longer lists are split over several. */
export const maxInOneFunction = 200;

export function halves<Item>(items: readonly Item[]): Item[][] {
  const middle = Math.ceil(items.length / 2);
  return [items.slice(0, middle), items.slice(middle)];
}

function kindCheck(kind: Kind): Expression {
  if (kind === "null") return binary(input, "===", literal(null));
  if (kind === "array") return builtIn("Array", "isArray", input);
  return kind === "object" ? isObject(input) : isTypeOf(input, kind);
}

function countingBody({ members }: UnionSchema, site: Site): Statement[] {
  const fits = members.map((member, position) =>
    sealedCheckOf(member, input, exactly(within(site, `${position + 1}`))),
  );
  return [
    counter("fits"),
    ...fits.map((test) => add("fits", call(identifier("Number"), test))),
    returns(binary(identifier("fits"), "===", literal(1))),
  ];
}

function taggedBody(
  { key, variants, fallback }: TaggedSchema,
  site: Site,
): Statement[] {
  const seen = new Set<unknown>();
  const cases = variants.flatMap(({ tags, schema }) => {
    const fresh = tags.filter((tag) => seen.size < seen.add(tag).size);
    if (fresh.length === 0) return [];
    const test = sealedCheckOf(schema, input, within(site, String(fresh[0])));
    return [{ tests: fresh.map(literal), body: [returns(test)] }];
  });
  const otherwise = fallback
    ? sealedCheckOf(fallback, input, within(site, "other"))
    : no;
  return [
    ...when(not(isObject(input)), returns(no)),
    {
      kind: "switch",
      subject: runtimeCall("own", input, literal(key)),
      cases,
      otherwise: [returns(otherwise)],
    },
  ];
}

export function choiceBody(schema: Choice, site: Site): Statement[] {
  const sealed = (inner: Schema, part: string, at: Site = site): Expression =>
    sealedCheckOf(inner, input, within(at, part));
  switch (schema.kind) {
    case "when":
      return [
        ...when(not(kindCheck(schema.on)), returns(yes)),
        ...(schema.on === "object" && schema.schema.kind === "record"
          ? objectBody(schema.schema, site)
          : [returns(sealed(schema.schema, schema.on))]),
      ];
    case "tagged":
      return taggedBody(schema, site);
    case "conditional":
      return [
        ...when(
          sealed(schema.test, "if", exactly(site)),
          returns(sealed(schema.ifTrue, "then")),
        ),
        returns(sealed(schema.ifFalse, "else")),
      ];
    case "union":
    case "intersection": {
      if (schema.kind === "union" && schema.exclusive)
        return countingBody(schema, site);
      const members =
        schema.members.length > maxInOneFunction
          ? halves(schema.members).map((half) => ({ ...schema, members: half }))
          : schema.members;
      const check = schema.kind === "union" ? checkOf : sealedCheckOf;
      const tests = members.map((member, position) =>
        check(member, input, within(site, `${position + 1}`)),
      );
      return [returns(schema.kind === "union" ? or(...tests) : and(...tests))];
    }
  }
}
