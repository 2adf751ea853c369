import { intersection, record, union } from "../../ir/build.js";
import type { EventData } from "../../ir/operation.js";
import { unknown, type Schema } from "../../ir/schema.js";
import {
  child,
  children,
  isObject,
  stringAt,
  valueAt,
  type Node,
} from "../json-schema/node.js";
import { isStructured, partsOf } from "./body-kind.js";
import { isJson } from "./media-types.js";
import type { Reader } from "./reader.js";
import { warnUnenforced } from "./structure.js";
import { leavesOf, variantsOf, type Variants } from "./variants.js";

/** What a schema of whole events says of their `data`. */
export type Events = {
  /** Missing if all data is text. */
  json: EventData | undefined;
  /** Whether it has `data`, and no other field than an event does. */
  isEnvelope: boolean;
  /** Whether it is such an envelope, and says what its events are named. */
  isNamed: boolean;
  /** Lowers the schema with parsed data in place of its text, where the document describes the text. */
  lower: (() => Schema) | undefined;
};

const eventFields = ["event", "data", "id", "retry"];

/** Whether it describes a string with JSON in it. */
export function holdsJson(schema: Node): boolean {
  const type = stringAt(schema, "contentMediaType");
  return (
    valueAt(schema, "contentEncoding") === undefined &&
    (type === undefined
      ? valueAt(schema, "contentSchema") !== undefined
      : isJson(type))
  );
}

function typesOf(schema: Node): unknown[] {
  return [valueAt(schema, "type")].flat();
}

/** Data is text on the wire, so any other type can only be that of its JSON. */
function isParsed(schema: Node): boolean {
  return (
    isStructured(schema) ||
    typesOf(schema).some((type) =>
      ["integer", "number", "boolean"].includes(String(type)),
    )
  );
}

function fieldIn(parts: readonly Node[], key: string): Node[] {
  return parts
    .map((part) => child(child(part, "properties"), key))
    .filter(({ value }) => value !== undefined);
}

function keysIn(parts: readonly Node[]): string[] {
  return parts.flatMap((part) =>
    children(child(part, "properties")).map(({ key }) => key),
  );
}

/** The names that a variant is for, unless it is for any. */
function namesOf(parts: readonly Node[], reader: Reader): string[] | undefined {
  for (const field of fieldIn(parts, "event")) {
    const schema = reader.follow(field) ?? field;
    const names = valueAt(schema, "enum") ?? [valueAt(schema, "const")];
    if (Array.isArray(names) && names.every((name) => typeof name === "string"))
      return names;
  }
  return undefined;
}

type DataKind = { json: boolean; text: boolean; rewritten: boolean };

function dataKindOf(parts: readonly Node[], reader: Reader): DataKind {
  const fields = fieldIn(parts, "data");
  const partsOfFields = fields.map((field) => partsOf(field, reader));
  const all = partsOfFields.flat();
  if (all.some(holdsJson)) {
    const leaves = leavesOf(variantsOf(fields, reader));
    const text = leaves.some(
      (leaf) => !leaf.some(holdsJson) && !leaf.some(isParsed),
    );
    return { json: true, text, rewritten: true };
  }
  const parsed = partsOfFields.filter((each) => each.some(isParsed));
  return {
    json: parsed.length > 0,
    text:
      parsed.length === 0 ||
      parsed
        .flat()
        .some(
          (part) =>
            typesOf(part).includes("string") ||
            stringAt(part, "const") !== undefined,
        ),
    // A base may say that all data is a string, and a variant what is in it.
    rewritten: parsed.length > 0 && parsed.length < fields.length,
  };
}

export function readEvents(schema: Node, reader: Reader): Events {
  const variants = variantsOf([schema], reader);
  const leaves = leavesOf(variants).map((parts) => ({
    parts,
    ...dataKindOf(parts, reader),
  }));
  const texts = leaves
    .filter(({ text }) => text)
    .map(({ parts, json }) => (json ? undefined : namesOf(parts, reader)));
  const keys = leaves.flatMap(({ parts }) => keysIn(parts));
  const isEnvelope =
    keys.includes("data") && keys.every((key) => eventFields.includes(key));
  return {
    json: leaves.some(({ json }) => json)
      ? {
          texts: [...new Set(texts.flatMap((names) => names ?? []))].toSorted(),
          orText: texts.includes(undefined),
        }
      : undefined,
    isEnvelope,
    isNamed: isEnvelope && leaves.some(({ parts }) => namesOf(parts, reader)),
    lower: leaves.some(({ rewritten }) => rewritten)
      ? () => lowerVariants(variants, (parts) => lowerEvent(parts, reader))
      : undefined,
  };
}

function lowerVariants(
  variants: Variants,
  lowerLeaf: (parts: readonly Node[]) => Schema,
): Schema {
  return "parts" in variants
    ? lowerLeaf(variants.parts)
    : union(
        variants.members.map((member) => lowerVariants(member, lowerLeaf)),
        variants.exclusive,
      );
}

function lowerEvent(parts: readonly Node[], reader: Reader): Schema {
  const fields = fieldIn(parts, "data");
  const { json } = dataKindOf(parts, reader);
  const named = Object.fromEntries(keysIn(parts).map((key) => [key, true]));
  const schemas = parts.map((part) => {
    if (!isObject(part.value)) return reader.schema(part);
    const { properties } = part.value;
    const value = {
      ...part.value,
      // A part no longer has its neighbours, whose fields `unevaluatedProperties` lets pass.
      ...("unevaluatedProperties" in part.value && {
        allOf: [{ properties: named }],
      }),
      ...(json &&
        isObject(properties) &&
        "data" in properties && { properties: { ...properties, data: true } }),
    };
    return reader.schema({ ...part, value });
  });
  if (json) {
    const schema = lowerData(fields, reader);
    const notes = Object.assign({}, ...fields.map(reader.notes));
    schemas.push(record([{ key: "data", schema, required: true, notes }]));
  }
  return intersection(schemas);
}

/** The schema of the parsed data. */
function lowerData(fields: readonly Node[], reader: Reader): Schema {
  const has = (field: Node, test: (part: Node) => boolean): boolean =>
    partsOf(field, reader).some(test);
  const parsed = fields.filter(
    (field) => has(field, isParsed) && !has(field, holdsJson),
  );
  const others = fields.filter((field) => !parsed.includes(field));
  const contents = lowerVariants(variantsOf(others, reader), (parts) => {
    if (parsed.length === 0 && !parts.some(holdsJson))
      return intersection(parts.map((part) => reader.schema(part)));
    for (const part of parts) warnOfTextRules(part, reader);
    return intersection(
      parts.filter(holdsJson).map((part) => {
        const content = child(part, "contentSchema");
        return content.value === undefined ? unknown : reader.schema(content);
      }),
    );
  });
  return intersection([
    ...parsed.map((field) => reader.schema(field)),
    contents,
  ]);
}

/** Reports the rules of a text that is parsed before any decoder sees it. */
export function warnOfTextRules(schema: Node, reader: Reader): void {
  for (const key of ["minLength", "maxLength", "pattern", "enum", "const"]) {
    if (!valueAt(schema, key)) continue;
    warnUnenforced(
      reader,
      child(schema, key),
      `"${key}" is not checked on the text of data that is parsed as JSON`,
      `State the rule in "contentSchema".`,
    );
  }
}
