/** The least change to a schema for each kind of fault. */
import { groupBy } from "../../ir/collections.js";
import { typeNameOf } from "../../ir/casing.js";
import type { Scalar } from "../../ir/schema.js";
import { child, isObject, valueAt } from "../json-schema/node.js";
import { isSwagger, schemaOfTypes } from "./amend-types.js";
import { stepAt, type Draft, type Step } from "./draft.js";
import { isLabel, type Evidence } from "./finding.js";
import { code, quoted, referenceTo } from "./spelling.js";
import { typeOfValue } from "./types.js";

/** More unlisted members or keys than this are data, not a list that fell behind. */
const maxAdditions = 50;

function amendRequired(draft: Draft): void {
  const { place } = draft;
  let left = place.required;
  for (const evidence of draft.evidenceOf("missing")) {
    const { key } = evidence.fault;
    const written = left.find((name) => String(name) === key);
    left = left.filter((name) => String(name) !== key);
    const literal = typeof written === "string" ? quoted(key) : key;
    // Before 3.1, the list may not be empty.
    const steps =
      left.length === 0 && place.isBefore31
        ? draft.remove("required")
        : [draft.step(`.required[?@ == ${literal}]`, { remove: true })];
    draft.add(
      [evidence],
      [`${draft.name(key)} was missing`, "it is made optional"],
      steps,
      [place.objects, "value"],
    );
  }
}

/** The keywords that mean nothing once another has gone. */
const dependants: Readonly<Record<string, readonly string[]>> = {
  contains: ["minContains", "maxContains"],
  minimum: ["exclusiveMinimum"],
  maximum: ["exclusiveMaximum"],
};

function removeRule(
  draft: Draft,
  keyword: string,
  evidence: readonly Evidence[],
): void {
  const { own } = draft;
  const value = own[keyword];
  const isShort = typeof value !== "object" && String(value).length <= 40;
  const rule = code(isShort ? `${keyword} ${String(value)}` : keyword);
  const idle = (dependants[keyword] ?? []).filter(
    (key) => keyword === "contains" || typeof own[key] === "boolean",
  );
  const seen =
    keyword === "discriminator"
      ? "had no tag for its discriminator"
      : `did not keep ${rule}`;
  draft.add(
    evidence,
    [`${draft.name()} ${seen}`, "that is removed"],
    draft.remove(keyword, ...idle),
  );
}

function amendRules(draft: Draft): void {
  const members = draft.evidenceOf("member");
  const listing = "const" in draft.own ? "const" : "enum";
  const broken: Map<string, Evidence[]> = groupBy(
    draft.evidenceOf("rule"),
    ({ fault }) => fault.keyword,
  );
  const isOpen = broken.has(listing) || members.length > maxAdditions;
  if (isOpen) broken.set(listing, [...(broken.get(listing) ?? []), ...members]);
  for (const [keyword, evidence] of broken)
    removeRule(draft, keyword, evidence);

  for (const evidence of isOpen ? [] : members) {
    const { value } = evidence.fault;
    const kept = "const" in draft.own ? [draft.own["const"]] : [];
    draft.add(
      [evidence],
      [`${draft.name()} was ${code(value)}`, "that member is added"],
      [...draft.remove("const"), draft.update({ enum: [...kept, value] })],
    );
  }
}

/** The key of a map is data, and is never written. */
function isFieldName(key: string): boolean {
  return /^[$@_]{0,2}[a-z][a-z_-]{0,40}\d{0,2}$/i.test(key);
}

function amendClosedRecord(draft: Draft): void {
  const { own, place } = draft;
  const all = draft.evidenceOf("key");
  const byKey = groupBy(all, ({ fault }) => fault.key);
  const isRecord =
    place.parts.some(({ properties }) => properties.size > 0) &&
    !("patternProperties" in own) &&
    byKey.size <= maxAdditions &&
    [...byKey.keys()].every(isFieldName);
  const total = [place.objects, "value"] as const;
  if (!isRecord) {
    const closers = ["additionalProperties", "unevaluatedProperties"];
    if (all.length > 0)
      draft.add(
        all,
        [`${draft.name()} had a key that it forbids`, "it is left open"],
        draft.remove(...closers.filter((key) => own[key] === false)),
        total,
      );
    return;
  }
  for (const [key, evidence] of byKey) {
    const found = evidence.map(({ fault }) => fault.found);
    draft.add(
      evidence,
      [`${draft.name(key)} is forbidden, but was there`, "it is declared"],
      [draft.update({ properties: { [key]: schemaOfTypes(draft, found) } })],
      total,
    );
  }
}

/** Where a discriminator stands without a union, a variant is a named schema that extends its holder. */
function addDescendant(draft: Draft, tag: Scalar): Step {
  const { root, place } = draft;
  const { references } = place.places.lowering;
  const keys = isSwagger(draft) ? ["definitions"] : ["components", "schemas"];
  let holder = root;
  while (keys[0] !== undefined) {
    const next = references.follow(child(holder, keys[0]));
    if (!isObject(next?.value)) break;
    holder = next;
    keys.shift();
  }
  const text = String(tag);
  const isFree = /^[\w.-]+$/.test(text) && valueAt(holder, text) === undefined;
  const parent = place.places.definitions.get(place)?.key ?? "";
  const suffix = Buffer.from(text).toString("hex").slice(-6);
  const name = isFree ? text : `${typeNameOf(`${parent} ${text}`)}_${suffix}`;
  const schema = {
    allOf: [{ $ref: referenceTo(place.node, holder) }],
    ...(!isFree && { "x-discriminator-value": text }),
  };
  const update = [...keys, name].reduceRight<unknown>(
    (inner, key) => ({ [key]: inner }),
    schema,
  );
  return stepAt(holder, "", { update });
}

/** A new variant has its tag and no more, since its other keys may be data. */
function amendVariants(draft: Draft): void {
  for (const evidence of draft.evidenceOf("mapping")) {
    const { tag, variant } = evidence.fault;
    const mapping = { [tag]: referenceTo(variant.node, draft.place.node) };
    draft.add(
      [evidence],
      [`${draft.name()} had the tag ${code(tag)}`, "its mapping gets that"],
      [draft.update({ discriminator: { mapping } })],
    );
  }
  const byTag = groupBy(draft.evidenceOf("variant"), ({ fault }) =>
    JSON.stringify([
      fault.keyword,
      fault.key,
      isLabel(fault.tag) && [fault.tag],
    ]),
  );
  for (const evidence of byTag.values()) {
    const fault = evidence[0]?.fault;
    if (fault === undefined) continue;
    const { keyword, key, tag } = fault;
    const listed = isLabel(tag) && { enum: [tag] };
    const variant = {
      type: "object",
      required: [key],
      properties: { [key]: { type: typeOfValue(tag), ...listed } },
    };
    const what = listed ? `was ${code(tag)}` : "was no known tag";
    draft.add(
      evidence,
      [`${draft.name(key)} ${what}`, "a variant is added"],
      [
        keyword === undefined
          ? addDescendant(draft, tag)
          : draft.update({ [keyword]: [variant] }),
      ],
    );
  }
}

function amendLargeIntegers(draft: Draft): void {
  const large = draft.evidenceOf("large").filter(({ fault }) => fault.format);
  const formats = [
    draft.own["format"],
    ...large.map(({ fault }) => fault.format),
  ];
  const format = formats.includes("uint64") ? "uint64" : "int64";
  if (large.length > 0 && format !== draft.own["format"])
    draft.add(
      large,
      [`${draft.name()} was past 2^53`, `its format is ${code(format)}`],
      [draft.update({ format })],
    );
}

/** The steps that turn a `oneOf` into an `anyOf`. */
export function relaxOneOf(draft: Draft): Step[] {
  if (!("anyOf" in draft.own))
    return [
      draft.update({ anyOf: [] }),
      draft.copy("oneOf", ".anyOf"),
      ...draft.remove("oneOf"),
    ];
  return [
    draft.update({ allOf: [{ anyOf: [] }] }),
    draft.copy("oneOf", ".allOf[-1].anyOf"),
    ...draft.remove("oneOf"),
  ];
}

/** All but its type, whose change may move the keywords and so comes last. */
export function amendSchema(draft: Draft, hasBigint: boolean): void {
  amendRequired(draft);
  amendRules(draft);
  amendClosedRecord(draft);
  amendVariants(draft);
  const overlaps = draft.evidenceOf("overlap");
  if (overlaps.length > 0)
    draft.add(
      overlaps,
      [`${draft.name()} fitted several members`, "its `oneOf` becomes `anyOf`"],
      relaxOneOf(draft),
    );
  if (hasBigint) amendLargeIntegers(draft);
}
