import { record, ref } from "../../../ir/build.js";
import {
  unknown,
  type Coverage,
  type Field,
  type Schema,
} from "../../../ir/schema.js";
import { itemKeywords } from "./arrays.js";
import { readDiscriminator } from "./discriminators.js";
import { targetsOf } from "../references/dynamic-scope.js";
import { readKeywords } from "./vocabulary.js";
import type { Lowering } from "../lowering.js";
import {
  child,
  isObject,
  stringAt,
  valueAt,
  type JsonObject,
  type Node,
} from "../node.js";
import { entriesOf, propertiesOf } from "./objects.js";
import { enter } from "../references/resources.js";
import { patternOf } from "./patterns.js";

type Keyword = "unevaluatedProperties" | "unevaluatedItems";

/** Whoever lowers a schema reports its flaws; the walk here only reads it again. */
const silent = (): void => {};

/**
 * Lowers `unevaluatedProperties` or `unevaluatedItems`. What the neighbouring keywords evaluate is worked out here, so
 * that no decoder keeps track of it. Where that does not depend on the value, an ordinary record or list results.
 */
export function lowerUnevaluated(
  keyword: Keyword,
  node: Node,
  lowering: Lowering,
): Schema {
  const schema = lowering.lower(child(node, keyword));
  const coverage = coverageOf(keyword, node, lowering).filter(
    ({ all, keys, patterns, count, contains }) =>
      all || keys.length + patterns.length + count + contains.length > 0,
  );
  if (
    schema.kind === "unknown" ||
    coverage.some(({ all, when }) => all && when.length === 0)
  )
    return unknown;

  const fixed = coverage.every(
    ({ when, contains }) => when.length === 0 && contains.length === 0,
  );
  const rules = fixed ? [] : [{ kind: keyword, schema, coverage }];
  if (keyword === "unevaluatedItems") {
    const length = fixed
      ? Math.max(0, ...coverage.map(({ count }) => count))
      : 0;
    const prefix = Array.from({ length }, () => unknown);
    return {
      kind: "when",
      on: "array",
      schema: {
        kind: "list",
        prefix,
        required: 0,
        item: fixed ? schema : unknown,
        rules,
      },
    };
  }
  if (!fixed)
    return { kind: "when", on: "object", schema: { ...record([]), rules } };
  const fields = [...new Set(coverage.flatMap(({ keys }) => keys))].map(
    (key): Field => ({ key, schema: unknown, required: false, notes: {} }),
  );
  const patterns = coverage
    .flatMap((entry) => entry.patterns)
    .map((pattern) => ({ pattern, schema: unknown }));
  return {
    kind: "when",
    on: "object",
    schema: { kind: "record", fields, patterns, rest: schema, rules },
  };
}

function coverageOf(
  keyword: Keyword,
  start: Node,
  outermost: Lowering,
): Coverage[] {
  const coverage: Coverage[] = [];
  const open = new Set<unknown>();

  const visit = (
    place: Node,
    when: readonly Schema[],
    outer: Lowering,
    referred: boolean,
  ): void => {
    if (!isObject(place.value) || open.has(place.value)) return;
    open.add(place.value);
    const node = enter(place);
    const lowering = outer.within(node);
    const { values } = readKeywords(node, silent);
    // Behind a reference a subschema may hold `start` itself, so lowering it here might never end.
    const lower = (part: Node): Schema =>
      referred && isObject(part.value)
        ? ref(lowering.define(enter(part)))
        : lowering.lower(part);
    const own =
      keyword === "unevaluatedItems"
        ? itemsOf(node, values, lower)
        : keysOf(node, values, lowering);
    const all = own.all || (place !== start && values[keyword] !== undefined);
    coverage.push({ ...own, all, when });

    const under = (branch: Node, condition: Schema): void =>
      visit(branch, [...when, condition], lowering, referred);
    for (const target of targetsOf(node, values, lowering))
      visit(target, when, lowering, true);
    for (const member of entriesOf(node, values, "allOf"))
      visit(member, when, lowering, referred);
    for (const branch of [
      ...entriesOf(node, values, "anyOf"),
      ...entriesOf(node, values, "oneOf"),
    ])
      under(branch, selectionOf(branch, node, lowering) ?? lower(branch));
    if (values["if"] !== undefined) {
      const test = lower(child(node, "if"));
      under(child(node, "if"), test);
      under(child(node, "then"), test);
      under(child(node, "else"), { kind: "not", schema: test });
    }
    for (const entry of [
      ...entriesOf(node, values, "dependentSchemas"),
      ...entriesOf(node, values, "dependencies"),
    ]) {
      const field = {
        key: entry.key,
        schema: unknown,
        required: true,
        notes: {},
      };
      under(entry, record([field]));
    }
    open.delete(place.value);
  };
  visit(start, [], outermost, false);
  return coverage;
}

/** Under a discriminator a branch applies only when the tag selects it, whichever others would fit. */
function selectionOf(
  branch: Node,
  union: Node,
  lowering: Lowering,
): Schema | undefined {
  if (
    !union.resource.dialect.openapi ||
    valueAt(union, "discriminator") === undefined ||
    stringAt(branch, "$ref") === undefined
  )
    return undefined;
  const declared = readDiscriminator(union, { ...lowering, report: silent });
  const target = lowering.references.peek(child(enter(branch), "$ref"));
  if (
    declared === undefined ||
    declared.fallback !== undefined ||
    target === undefined
  )
    return undefined;
  const id = lowering.define(target);
  const mapping = declared.mapping.filter((entry) => entry.id === id);
  return {
    kind: "union",
    exclusive: false,
    members: [ref(id)],
    discriminator: { ...declared, mapping, implied: true },
  };
}

function keysOf(
  node: Node,
  values: JsonObject,
  lowering: Lowering,
): Omit<Coverage, "when"> {
  const patterns = entriesOf(node, values, "patternProperties").map((entry) =>
    patternOf(entry.key, entry, silent),
  );
  return {
    keys: propertiesOf(node, values, lowering).map(({ key }) => key),
    patterns: patterns.filter((pattern) => pattern !== undefined),
    count: 0,
    contains: [],
    all:
      values["additionalProperties"] !== undefined ||
      patterns.includes(undefined),
  };
}

function itemsOf(
  node: Node,
  values: JsonObject,
  lower: (node: Node) => Schema,
): Omit<Coverage, "when"> {
  const { prefix, rest } = itemKeywords(values);
  // Only since 2020-12 do the items that `contains` finds count as evaluated.
  const contains =
    values["contains"] !== undefined && node.resource.dialect.draft !== 2019;
  return {
    keys: [],
    patterns: [],
    count: prefix === undefined ? 0 : entriesOf(node, values, prefix).length,
    contains: contains ? [lower(child(node, "contains"))] : [],
    all: values[rest] !== undefined,
  };
}
