/** The guard of a record: it loads fields by name when most are there, and walks the input's keys when few are. */
import { record } from "../../ir/build.js";
import { unknown, type Field, type RecordSchema } from "../../ir/schema.js";
import {
  array,
  identifier,
  literal,
  runtimeCall,
  type Expression,
  type Statement,
} from "../code.js";
import { checkOf, mayPassMissing, sealedCheckOf } from "./checks.js";
import { halves, maxInOneFunction } from "./choices.js";
import { pruneBlock } from "./prune.js";
import { rulesCheck } from "./rules.js";
import { matchCheck } from "./scalars.js";
import { within, type Site } from "./site.js";
import {
  add,
  and,
  binary,
  builtIn,
  counter,
  declare,
  demand,
  forEachProperty,
  index,
  input,
  isMissing,
  isObject,
  key,
  member,
  not,
  or,
  returns,
  value,
  when,
} from "./syntax.js";

/** To look for this many absent fields costs about as much as to start a loop over the keys. */
const fewFields = 12;

const found = identifier("found");

function isRequired({ required, defined }: Field): boolean {
  return required || defined === true;
}

function isOpen({ patterns, rest = unknown }: RecordSchema): boolean {
  return patterns.length === 0 && rest.kind === "unknown";
}

function fieldCheck(field: Field, site: Site): Expression {
  return checkOf(field.schema, value, within(site, field.key));
}

/** Loads each field into `value` and tests it. With `count`, it counts the optional ones that are there. */
function loadFields(
  fields: readonly Field[],
  count: boolean,
  site: Site,
): Statement[] {
  const steps = fields.flatMap((field) => {
    const fits = fieldCheck(field, site);
    const isThere = not(isMissing(value));
    let tests: Statement[];
    if (isRequired(field)) {
      const needsTest =
        fits.kind === "literal" || mayPassMissing(field.schema, site);
      tests = demand(needsTest ? and(isThere, fits) : fits);
    } else if (count) {
      tests = when(isThere, ...demand(fits), add("found"));
    } else {
      tests = demand(or(isMissing(value), fits));
    }
    // Every object inherits a `constructor` and a `toString`.
    const load =
      field.key in Object.prototype
        ? runtimeCall("own", input, literal(field.key))
        : index(input, literal(field.key));
    return tests.length === 0 ? [] : [{ load, tests }];
  });
  return steps.flatMap(({ load, tests }, position): Statement[] => [
    position === 0
      ? declare("value", load, steps.length > 1)
      : { kind: "assign", name: "value", operator: "=", value: load },
    ...tests,
  ]);
}

/** It may say no to an odd object that fits: one with another prototype, or with a key that is undefined or hidden. */
function byName(schema: RecordSchema, site: Site): Statement[] {
  const { fields, rules } = schema;
  const required = fields.filter(isRequired).length;
  const counts = !isOpen(schema) && required < fields.length;
  const ownKeys = builtIn("Object", "getOwnPropertyNames", input);
  const expected = counts
    ? binary(found, "+", literal(required))
    : literal(required);
  return [
    ...(counts ? [counter("found")] : []),
    ...loadFields(fields, counts, site),
    returns(
      and(
        ...(required > 0 || counts
          ? [runtimeCall("inheritsNothing", input)]
          : []),
        ...(isOpen(schema)
          ? []
          : [binary(member(ownKeys, "length"), "===", expected)]),
        rulesCheck(rules, site),
      ),
    ),
  ];
}

/** Tests the `value` of a `key` that is no field. */
function otherKey(
  { patterns, rest = unknown }: RecordSchema,
  site: Site,
): Statement[] {
  const check = patterns.length > 1 ? sealedCheckOf : checkOf;
  const entries = patterns.map(({ pattern, schema }) => ({
    matches: matchCheck(pattern, key, site),
    fits: check(schema, value, within(site, "match")),
  }));
  const unmatched = demand(
    rest.kind === "never" || rest.kind === "unknown" || patterns.length === 0
      ? checkOf(rest, value, within(site, "rest"))
      : sealedCheckOf(rest, value, within(site, "rest")),
  );
  const skip: Statement = { kind: "continue" };
  const [only] = entries;
  if (only && entries.length === 1)
    return [...when(only.matches, ...demand(only.fits), skip), ...unmatched];
  if (entries.length === 0) return unmatched;
  if (unmatched.length === 0)
    return entries.flatMap(({ matches, fits }) =>
      when(matches, ...demand(fits)),
    );
  return [
    counter("matches"),
    ...entries.flatMap(({ matches, fits }) =>
      when(matches, ...demand(fits), add("matches")),
    ),
    ...when(binary(identifier("matches"), "===", literal(0)), ...unmatched),
  ];
}

function ownsAll(fields: readonly Field[]): Expression {
  return runtimeCall(
    "ownsAll",
    input,
    array(fields.map((field) => literal(field.key))),
  );
}

/** Required fields come first and by name, so that a branch of a union that does not fit is left early. */
function requiredFirst(required: readonly Field[], site: Site): Statement[] {
  if (required.length <= maxInOneFunction)
    return loadFields(required, false, site);
  return halves(required).flatMap((half) =>
    demand(sealedCheckOf(record(half), input, site)),
  );
}

function byKeys(schema: RecordSchema, site: Site): Statement[] {
  const required = schema.fields.filter(isRequired);
  const loads = requiredFirst(required, site);
  const done: Statement = { kind: "break" };
  const cases = schema.fields
    .filter((field) => !isRequired(field))
    .map((field) => ({
      tests: [literal(field.key)],
      body: pruneBlock([...demand(fieldCheck(field, site)), done]),
    }));
  const otherwise = otherKey(schema, site);
  const rules = rulesCheck(schema.rules, site);
  if (cases.length === 0 && otherwise.length === 0) {
    const areOwn =
      required.length === 0
        ? []
        : [or(runtimeCall("inheritsNothing", input), ownsAll(required))];
    return [...loads, returns(and(...areOwn, rules))];
  }
  if (required.length > 0)
    cases.unshift({
      tests: required.map((field) => literal(field.key)),
      body: [add("found"), done],
    });
  const loop = forEachProperty(
    cases.length === 0
      ? otherwise
      : [
          {
            kind: "switch",
            subject: key,
            cases,
            ...(otherwise.length > 0 && { otherwise }),
          },
        ],
  );
  if (required.length === 0) return [...loop, returns(rules)];
  // The loop passes over a property that is not enumerable.
  const areOwn = or(
    binary(found, "===", literal(required.length)),
    ownsAll(required),
  );
  return [...loads, counter("found"), ...loop, returns(and(areOwn, rules))];
}

function isDense(schema: RecordSchema): boolean {
  const { fields, patterns, rest } = schema;
  const required = fields.filter(isRequired).length;
  if (fields.length > maxInOneFunction) return false;
  if (isOpen(schema))
    return (
      fields.length - required <= fewFields || required * 4 >= fields.length
    );
  return (
    patterns.length === 0 &&
    rest?.kind === "never" &&
    fields.length > fewFields &&
    required * 2 >= fields.length
  );
}

/** Tests an `input` that is known to be an object. */
export function objectBody(schema: RecordSchema, site: Site): Statement[] {
  return !site.exact && isDense(schema)
    ? byName(schema, site)
    : byKeys(schema, site);
}

export function recordBody(schema: RecordSchema, site: Site): Statement[] {
  return [...demand(isObject(input)), ...objectBody(schema, site)];
}
