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
} from "../../printer/code.js";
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
  no,
  not,
  or,
  returns,
  value,
  when,
  yes,
} from "./syntax.js";

/** Up to this many optional fields, to load them all costs less than a loop over the keys, unless few are there. */
const fewOptional = 24;

/** A `switch` compares a key with one field after another. Up to this many, that costs less than to count the keys. */
const shortSwitch = 12;

const found = identifier("found");
const inheritsNothing = runtimeCall("inheritsNothing", input);

function isRequired({ required, defined }: Field): boolean {
  return required || defined === true;
}

function isOpen({ patterns, rest = unknown }: RecordSchema): boolean {
  return patterns.length === 0 && rest.kind === "unknown";
}

function fieldCheck(field: Field, site: Site): Expression {
  return checkOf(field.schema, value, within(site, field.key));
}

/**
 * Loads each field into `value` and tests it. With `count`, it counts the optional ones that are there.
 * `areOwn` is tested right after the first, where an engine has just learnt the object's shape and so its prototype.
 */
function loadFields(
  fields: readonly Field[],
  count: boolean,
  areOwn: Expression,
  site: Site,
): Statement[] {
  const steps = fields.flatMap((field) => {
    const fits = fieldCheck(field, site);
    const isThere = not(isMissing(value));
    let tests: Statement[];
    if (isRequired(field)) {
      tests = demand(
        mayPassMissing(field.schema, site) ? and(isThere, fits) : fits,
      );
    } else if (count) {
      tests = when(isThere, ...demand(fits), add("found"));
    } else {
      // A wrong value that is inherited or hidden is one that the decoder would not look at.
      const isIgnored = site.exact
        ? not(runtimeCall("isListed", input, literal(field.key)))
        : no;
      tests = demand(or(isMissing(value), fits, isIgnored));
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
    ...(position === 0 ? demand(areOwn) : []),
  ]);
}

function ownsAll(fields: readonly Field[]): Expression {
  return runtimeCall(
    "ownsAll",
    input,
    array(fields.map((field) => literal(field.key))),
  );
}

function openByName({ fields, rules }: RecordSchema, site: Site): Statement[] {
  const required = fields.filter(isRequired);
  const areOwn =
    required.length === 0
      ? yes
      : or(inheritsNothing, site.exact ? ownsAll(required) : no);
  return [
    ...loadFields(fields, false, areOwn, site),
    returns(rulesCheck(rules, site)),
  ];
}

/** Counts the keys, and so says no to some odd objects that fit, such as one with a key that is undefined. */
function closedByName(
  { fields, rules }: RecordSchema,
  site: Site,
): Statement[] {
  const required = literal(fields.filter(isRequired).length);
  const counts = !fields.every(isRequired);
  const keyCount = member(
    builtIn("Object", "getOwnPropertyNames", input),
    "length",
  );
  const hasNoOther = binary(
    keyCount,
    "===",
    counts ? binary(found, "+", required) : required,
  );
  return [
    ...(counts ? [counter("found")] : []),
    ...loadFields(fields, counts, inheritsNothing, site),
    returns(and(hasNoOther, rulesCheck(rules, site))),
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

/** Required fields come first and by name, so that a branch of a union that does not fit is left early. */
function requiredFirst(required: readonly Field[], site: Site): Statement[] {
  if (required.length <= maxInOneFunction)
    return loadFields(required, false, yes, site);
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

/** Tests an `input` that is known to be an object. */
export function objectBody(schema: RecordSchema, site: Site): Statement[] {
  const { fields, patterns, rest } = schema;
  const required = fields.filter(isRequired).length;
  if (fields.length > maxInOneFunction) return byKeys(schema, site);
  if (isOpen(schema)) {
    const isDense =
      fields.length - required <= fewOptional || required * 4 >= fields.length;
    return isDense ? openByName(schema, site) : byKeys(schema, site);
  }
  const isClosed = patterns.length === 0 && rest?.kind === "never";
  const isDense = fields.length > shortSwitch && required * 2 >= fields.length;
  return isClosed && isDense && !site.exact
    ? closedByName(schema, site)
    : byKeys(schema, site);
}

export function recordBody(schema: RecordSchema, site: Site): Statement[] {
  return [...demand(isObject(input)), ...objectBody(schema, site)];
}
