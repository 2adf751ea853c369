/** Picks the reader that turns a text into what a schema's ordinary decoder wants. */
import { isScalar, kindOfValue } from "../../ir/json.js";
import type { Definitions } from "../../ir/program.js";
import {
  unknown,
  type Json,
  type Kind,
  type ListSchema,
  type Notes,
  type Schema,
} from "../../ir/schema.js";
import {
  array,
  literal,
  runtime,
  runtimeCall,
  type Expression,
} from "../../printer/code.js";

/** One form that a value may take. */
type Form =
  | { kind: "null" | "boolean" | "object" }
  | { kind: "number"; integer: boolean; big?: true | undefined }
  | { kind: "string"; constant?: string; ruled?: boolean }
  /** Without `list`, it is given as JSON. */
  | { kind: "array"; list?: ListSchema };

/** An `open` schema also admits values of the kinds that it does not speak of. */
type Forms = { forms: readonly Form[]; open: boolean };

function formOfValue(value: Json, isOpen: boolean): Form {
  if (typeof value === "string")
    return isOpen ? { kind: "string" } : { kind: "string", constant: value };
  if (typeof value === "number")
    return { kind: "number", integer: Number.isSafeInteger(value) };
  if (isScalar(value)) return { kind: value === null ? "null" : "boolean" };
  return { kind: kindOfValue(value) === "array" ? "array" : "object" };
}

function either(members: readonly Forms[]): Forms {
  return {
    forms: [...new Set(members.flatMap(({ forms }) => forms))],
    open: members.some(({ open }) => open),
  };
}

function both(members: readonly Forms[]): Forms {
  const closed = members.filter(({ open }) => !open);
  const isShared = ({ kind }: Form): boolean =>
    closed.every(({ forms }) => forms.some((form) => form.kind === kind));
  return {
    forms: either(members).forms.filter(isShared),
    open: closed.length === 0,
  };
}

function formsOf(top: Schema, definitions: Definitions): Forms {
  const known = new Map<string, Forms>();
  const only = (...forms: Form[]): Forms => ({ forms, open: false });
  const visit = (schema: Schema): Forms => {
    switch (schema.kind) {
      case "unknown":
      case "not":
      case "parameter":
      case "instance":
      case "todo":
        return { forms: [], open: true };
      case "never":
        return only();
      case "null":
      case "boolean":
        return only({ kind: schema.kind });
      case "number":
        return only({
          kind: "number",
          integer: schema.integer,
          big: schema.asBigint,
        });
      case "string":
        return only({ kind: "string", ruled: schema.rules.length > 0 });
      case "enum":
        return only(
          ...schema.values.map((value) => formOfValue(value, !!schema.open)),
        );
      case "list":
        return only({ kind: "array", list: schema });
      case "record":
      case "tagged":
      case "view":
        return only({ kind: "object" });
      case "nullable":
        return either([visit(schema.schema), only({ kind: "null" })]);
      case "branded":
        return visit(schema.schema);
      case "when":
        return { ...visit(schema.schema), open: true };
      case "union":
        return either(schema.members.map(visit));
      case "conditional":
        return either([visit(schema.ifTrue), visit(schema.ifFalse)]);
      case "intersection":
        return both(schema.members.map(visit));
      case "ref": {
        const forms =
          known.get(schema.id) ??
          visit(definitions.get(schema.id)?.schema ?? unknown);
        known.set(schema.id, forms);
        return forms;
      }
    }
  };
  return visit(top);
}

function listReader(
  list: ListSchema | undefined,
  definitions: Definitions,
  { separator }: Notes,
): Expression {
  if (list === undefined) return runtime("jsonText");
  const item = formsOf(list.item, definitions);
  const prefix = list.prefix.map((schema) => formsOf(schema, definitions));
  // Items that hold commas of their own cannot be split off, so such a list is JSON as a whole.
  const isNested = ({ forms }: Forms): boolean =>
    forms.some(({ kind }) => kind === "array" || kind === "object");
  if ([item, ...prefix].some(isNested)) return runtime("jsonText");
  const read = (forms: Forms): Expression => readerOf(forms, definitions, {});
  const last =
    separator === undefined || separator === "," ? [] : [literal(separator)];
  return prefix.length === 0
    ? runtimeCall("listText", read(item), ...last)
    : runtimeCall("tupleText", array(prefix.map(read)), read(item), ...last);
}

/** The readers that apply, the most particular first. */
function readersOf(
  { forms, open }: Forms,
  definitions: Definitions,
  notes: Notes,
): Expression[] {
  const has = (kind: Kind): boolean => forms.some((form) => form.kind === kind);
  const strings = forms.filter((form) => form.kind === "string");
  const constants = strings.flatMap(({ constant }) => constant ?? []);
  const freeText = strings.filter(({ constant }) => constant === undefined);
  const hasFraction = forms.some(
    (form) => form.kind === "number" && !form.integer,
  );
  const hasBigint = forms.some((form) => form.kind === "number" && form.big);
  const readerIf = (applies: boolean, name: string): Expression[] =>
    applies ? [runtime(name)] : [];
  const lists = forms
    .filter((form) => form.kind === "array")
    .map(({ list }) => listReader(list, definitions, notes));
  const readers = [
    ...readerIf(hasBigint, "bigintText"),
    ...readerIf(hasFraction, "numberText"),
    ...readerIf(has("number") && !hasBigint && !hasFraction, "intText"),
    ...readerIf(has("boolean"), "booleanText"),
    ...readerIf(has("object"), "jsonText"),
    ...readerIf(freeText.length > 0, "string"),
    // Where any text is a string, "null" is one too.
    ...readerIf(
      has("null") && !open && freeText.every(({ ruled }) => ruled),
      "nullText",
    ),
    ...lists,
    ...readerIf(open, "string"),
  ];
  if (constants.length > 0 && forms.length > strings.length)
    readers.unshift(
      runtimeCall("enumOf", array([...new Set(constants)].map(literal))),
    );
  return [
    ...new Map(readers.map((each) => [JSON.stringify(each), each])).values(),
  ];
}

function readerOf(
  forms: Forms,
  definitions: Definitions,
  notes: Notes,
): Expression {
  const readers = readersOf(forms, definitions, notes);
  if (readers.length < 2) return readers[0] ?? runtime("string");
  // An open schema takes any string, so to fall back on that reading would let every text past its rules.
  return runtimeCall(forms.open ? "anyOf" : "eitherText", array(readers));
}

/** A reader for `fromText`. A list is split at `notes.separator`, and an object is JSON. */
export function textReaderOf(
  schema: Schema,
  definitions: Definitions,
  notes: Notes = {},
): Expression {
  return readerOf(formsOf(schema, definitions), definitions, notes);
}
