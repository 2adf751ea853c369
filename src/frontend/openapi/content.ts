import type { BodyFormat, Media } from "../../ir/operation.js";
import type { Direction } from "../../ir/program.js";
import { unknown, type Schema } from "../../ir/schema.js";
import { child, stringAt, valueAt, type Node } from "../json-schema/node.js";
import type { Reader } from "./reader.js";
import { holdsJson, readEvents, warnOfTextRules } from "./events.js";
import { formFormat } from "./forms.js";
import * as types from "./media-types.js";
import { bodyKindOf, warnOfLimits, type BodyKind } from "./body-kind.js";
import {
  entriesAt,
  objectAt,
  warnMalformed,
  warnUnenforced,
} from "./structure.js";

/** A media type that a body may have. `holder` has its `schema`, and `origin` is where the type is written. */
export type Offer = { type: string; holder: Node; origin: Node };

/** What the inline schemas of a body are named for: `stem` and then `noun`, as in "getPet 404 Response". */
export type Naming = {
  stem: string;
  noun: "Body" | "Response";
  direction: Direction;
};

/** A media type before its schema is lowered. Without a node for it, nothing is checked. */
type Plan = {
  type: string;
  format: BodyFormat;
  schema?: Node;
  /** Lowers a schema that does not mean what it would elsewhere. */
  lower?: (() => Schema) | undefined;
};

const text: Schema = { kind: "string", rules: [] };

/** The entries of an OpenAPI 3 `content`. */
export function offersIn(holder: Node, reader: Reader): Offer[] {
  return entriesAt(holder, "content", reader).flatMap((origin) => {
    const media =
      origin.value === null
        ? undefined
        : objectAt(origin, "A media type", reader);
    // Some documents list several types in one key.
    return origin.key
      .split(/,(?=\s*[\w*-]+\/)/)
      .map((type) => ({ type, holder: media ?? origin, origin }));
  });
}

export function readContent(
  offers: readonly Offer[],
  naming: Naming,
  reader: Reader,
): Media[] {
  const planned = offers
    .flatMap((offer) => wellFormed(offer, reader) ?? [])
    .map((offer) => ({ offer, plan: planOf(offer, reader) }));
  const readable = planned.flatMap(({ plan }) => plan ?? []);
  const plans = planned.flatMap(({ offer: { type, origin }, plan }): Plan[] => {
    if (plan !== undefined) return [plan];
    // To offer the same data unchecked as well would make every caller narrow the body once more.
    const leaveOut = readable.length > 0 && !types.isDownload(type);
    const kind = types.isText(type) ? "text" : "bytes";
    const outcome = leaveOut
      ? "so a body of that type is refused"
      : `so the body is unchecked ${kind}`;
    warnUnenforced(
      reader,
      origin,
      `${JSON.stringify(type)} cannot be parsed into its schema, ${outcome}`,
      "Use JSON, or describe the body as a string.",
    );
    return leaveOut ? [] : [{ type, format: { kind } }];
  });
  return lowerPlans(plans, naming, reader);
}

function wellFormed(offer: Offer, reader: Reader): Offer | undefined {
  if (types.isWellFormed(offer.type)) return offer;
  // Without a schema, it is likely a stray key and no body at all.
  const kept = valueAt(offer.holder, "schema") !== undefined;
  const message = `${JSON.stringify(offer.type)} is no media type, so ${kept ? "its schema applies to any" : "it is left out"}`;
  warnMalformed(
    reader,
    offer.origin,
    message,
    `Write one such as "application/json".`,
  );
  return kept ? { ...offer, type: "*/*" } : undefined;
}

/** How to read a media type, or `undefined` when its syntax is none that the runtime parses. */
function planOf({ type, holder }: Offer, reader: Reader): Plan | undefined {
  if (
    types.isEventStream(type) ||
    types.isJsonLines(type) ||
    types.isJsonSequence(type)
  )
    return planStream(type, holder, reader);
  const schema = child(holder, "schema");
  const itemSchema = child(holder, "itemSchema");
  if (itemSchema.value !== undefined) {
    warnUnenforced(
      reader,
      itemSchema,
      `"itemSchema" is only checked for server-sent events and JSON Lines`,
      `Describe the whole body with "schema".`,
    );
  }
  if (types.isForm(type) || types.isMultipartForm(type)) {
    const bodyKind = bodyKindOf(schema, reader);
    if (bodyKind === "structured" || bodyKind === "anything")
      return { type, format: formFormat(type, holder, reader), schema };
  }
  const kind = formatOf(type, bodyKindOf(schema, reader));
  if (kind !== "bytes") return kind && { type, format: { kind }, schema };
  warnOfLimits(schema, reader);
  return { type, format: { kind } };
}

function formatOf(
  type: string,
  bodyKind: BodyKind,
): "json" | "text" | "bytes" | "any" | undefined {
  if (bodyKind === "binary") return "bytes";
  if (types.isJson(type)) return "json";
  if (bodyKind === "structured")
    return types.isOpenRange(type) ||
      (types.mayHoldJson(type) && !types.isBinary(type))
      ? "json"
      : undefined;
  if (types.isBinary(type)) return "bytes";
  if (bodyKind === "scalar" || types.isText(type)) return "text";
  return types.isOpenRange(type) ? "any" : "bytes";
}

function planStream(type: string, holder: Node, reader: Reader): Plan {
  const isEvents = types.isEventStream(type);
  let schema = child(holder, "itemSchema");
  let whole = schema.value !== undefined;
  if (!whole) {
    schema = child(holder, "schema");
    const list = reader.follow(schema);
    // In 3.2, `schema` describes the whole stream as a list. Before it, some frameworks list events that way.
    whole =
      list !== undefined &&
      valueAt(list, "type") === "array" &&
      (reader.version === "3.2" ||
        (isEvents && readEvents(child(list, "items"), reader).isNamed));
    if (list !== undefined && whole) {
      schema = child(list, "items");
      warnOfListRules(list, reader);
    }
  }
  if (isEvents) return planEvents(type, schema, whole, reader);
  const format: BodyFormat = {
    kind: "lines",
    sequence: types.isJsonSequence(type),
  };
  return bodyKindOf(schema, reader) === "binary"
    ? { type, format }
    : { type, format, schema };
}

function planEvents(
  type: string,
  schema: Node,
  whole: boolean,
  reader: Reader,
): Plan {
  const format: BodyFormat = { kind: "events", whole };
  const target = reader.follow(schema) ?? schema;
  if (!whole && holdsJson(target)) {
    warnOfTextRules(target, reader);
    return { type, format, schema: child(target, "contentSchema") };
  }
  if (bodyKindOf(schema, reader) === "binary") return { type, format };
  const { json, isEnvelope, lower } = readEvents(schema, reader);
  if (whole) return { type, format: { ...format, json }, schema, lower };
  if (!json || !isEnvelope) return { type, format, schema };
  // Before `itemSchema`, some documents describe the event here, and others data that looks like one.
  const orData = lower === undefined;
  return {
    type,
    format: { kind: "events", whole: true, json: { ...json, orData } },
    schema,
    lower,
  };
}

const listRules = [
  "minItems",
  "maxItems",
  "uniqueItems",
  "contains",
  "prefixItems",
  "unevaluatedItems",
  "allOf",
  "anyOf",
  "oneOf",
  "not",
  "if",
  "enum",
  "const",
];

function warnOfListRules(list: Node, reader: Reader): void {
  for (const rule of listRules.map((key) => child(list, key))) {
    if (!rule.value) continue;
    warnUnenforced(
      reader,
      rule,
      `"${rule.key}" is not checked on a stream, whose items are decoded one at a time`,
      "Check it while you read the items.",
    );
  }
}

/** Lowers the schemas. JSON gets the plain name, another type adds its own, and equal schemas share one. */
function lowerPlans(
  plans: readonly Plan[],
  { stem, noun, direction }: Naming,
  reader: Reader,
): Media[] {
  const rank = ({ type }: Plan): string =>
    type === "application/json" ? "" : type;
  const unique = new Map(
    plans.map((plan) => [plan.type.trim().toLowerCase(), plan]),
  );
  const sorted = Array.from(unique, ([type, plan]) => ({
    ...plan,
    type,
  })).toSorted((a, b) => (rank(a) < rank(b) ? -1 : 1));
  const named = new Map<string, Schema>();
  const nouns = new Set<string>();

  const lowerPlan = ({ type, format, schema, lower }: Plan): Schema => {
    if (schema?.value === undefined)
      return format.kind === "text" ? text : unknown;
    // Where a string stands for a file, the schema's own type would be wrong, so it gets no name.
    if (
      (isOnlyReference(schema) && lower === undefined) ||
      ("files" in format && format.files.length > 0)
    )
      return reader.schema(schema);
    const identity =
      sorted.length > 1 ? schema.url + JSON.stringify(schema.value) : "";
    const known = named.get(identity);
    if (known !== undefined) return known;
    const last =
      format.kind === "events"
        ? "Event"
        : format.kind === "lines"
          ? "Item"
          : noun;
    const subtype = nouns.has(last)
      ? ` ${type
          .replace(/^[^/]*\/(x-|vnd\.)?/, "")
          .replace("www-form-urlencoded", "form")
          .replace("*", "any")}`
      : "";
    nouns.add(last);
    const body = reader.body(
      schema,
      `${stem}${subtype} ${last}`,
      direction,
      lower,
    );
    named.set(identity, body);
    return body;
  };
  return sorted.map((plan) => ({
    type: plan.type,
    format: plan.format,
    schema: lowerPlan(plan),
  }));
}

function isOnlyReference(schema: Node): boolean {
  return (
    stringAt(schema, "$ref") !== undefined &&
    Object.keys(schema.value ?? {}).length === 1
  );
}
