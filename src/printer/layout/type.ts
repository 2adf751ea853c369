import { builders } from "prettier/doc";
import { runtimeNamespace, type Type } from "../code.js";
import { commentLines } from "./comment.js";
import { enclosed, list, trailingComma } from "./lists.js";
import { overflows, type Doc } from "./lines.js";
import { block, braces, type Page, type Row } from "./page.js";
import {
  identifierText,
  keyText,
  literalText,
  propertyNameText,
  quotesEveryKey,
} from "./tokens.js";

const { align, group, ifBreak, indent, join, line, softline } = builders;

type Of<Kind> = Extract<Type, { kind: Kind }>;

/**
 * Where a type stands, which decides how a union breaks. An `operand` needs parentheses around a union or an
 * intersection, `indented` has a margin of its own already, and a `tupleItem` has others beside it.
 */
type Place = "annotation" | "operand" | "indented" | "tupleItem";

const keywords = new Set(
  "any bigint boolean never null number object string symbol undefined unknown void".split(
    " ",
  ),
);

/** The type as a parser reads it back: a union or intersection has two members or more, none of its own kind. */
export function simplified(type: Type): Type {
  if (type.kind !== "unionType" && type.kind !== "intersectionType")
    return type;
  const { kind } = type;
  const members: Type[] = [];
  for (const member of type.members) {
    const simple = simplified(member);
    if (simple.kind !== kind) members.push(simple);
    else for (const inner of simple.members) members.push(inner);
  }
  if (members.length > 1) return { kind, members };
  const empty = kind === "unionType" ? "never" : "unknown";
  return members[0] ?? { kind: "name", name: empty };
}

function isKeyword(type: Of<"name">): boolean {
  return type.namespace === undefined && keywords.has(type.name);
}

function isNullish(type: Type): boolean {
  if (type.kind === "literal") return type.value === null;
  return (
    type.kind === "name" &&
    isKeyword(type) &&
    (type.name === "null" || type.name === "void")
  );
}

/** One object or named type, or null: such a union never breaks at its bars. */
export function isHuggedUnion({ members }: Of<"unionType">): boolean {
  const others = members.filter((member) => !isNullish(member));
  const [only] = others;
  return (
    others.length === 1 &&
    (only?.kind === "objectType" || (only?.kind === "name" && !isKeyword(only)))
  );
}

export function hasArguments(type: Type): boolean {
  return type.kind === "name" && (type.args?.length ?? 0) > 0;
}

function isHuggedArgument(type: Type): boolean {
  if (type.kind === "unionType") return isHuggedUnion(type);
  if (type.kind === "name") return !hasArguments(type);
  return type.kind === "literal" || type.kind === "objectType";
}

function nameDoc(type: Of<"name">, page: Page): Doc {
  let name = isKeyword(type) ? type.name : identifierText(type.name);
  if (type.namespace === runtimeNamespace) page.runtimeTypes.add(name);
  if (type.namespace !== undefined)
    name = `${identifierText(type.namespace)}.${name}`;
  for (const member of type.members ?? [])
    name += `.${propertyNameText(member)}`;
  if (type.args === undefined || type.args.length === 0) return name;
  const args = type.args.map(simplified);
  const docs: Doc[] = [];
  for (const arg of args) docs.push(typeDoc(arg, "indented", page));
  return args.length === 1 && args.every(isHuggedArgument)
    ? [name, "<", docs, ">"]
    : [name, group(list("<", docs, "", ">"))];
}

function tupleDoc(
  { items, rest, last = [] }: Of<"tupleType">,
  page: Page,
): Doc {
  const place =
    items.length + (rest ? 1 : 0) + last.length > 1 ? "tupleItem" : "indented";
  const docs: Doc[] = [];
  for (const { type, optional } of items)
    docs.push(
      optional
        ? [typeDoc(type, "operand", page), "?"]
        : typeDoc(type, place, page),
    );
  if (rest) docs.push(["...", typeDoc(rest, "operand", page), "[]"]);
  for (const type of last) docs.push(typeDoc(type, place, page));
  return group(list("[", docs, trailingComma("es5", page.style), "]"));
}

const indexKey = group(enclosed("[", "key: string", "]"));

function objectDoc(type: Of<"objectType">, page: Page): Doc {
  const { style, forcedBreaks } = page;
  const quoted = quotesEveryKey(type.members, style);
  const rows: Row[] = [];
  let broken = type.expanded === true && style.objectWrap === "preserve";
  for (const member of type.members) {
    const key = keyText(member.key, quoted, style);
    const comment = member.doc ? commentLines(member.doc) : undefined;
    if (comment?.length) broken = true;
    const value = typeDoc(member.type, "annotation", page);
    const label = key + (member.optional ? "?: " : ": ");
    rows.push({
      doc: typeof value === "string" ? label + value : group([label, value]),
      comment,
    });
  }
  if (type.index) {
    const value = typeDoc(type.index, "annotation", page);
    rows.push({ doc: group([indexKey, ": ", value]), comment: undefined });
  }
  if (rows.length === 0) return "{}";
  if (!broken && page.forcedBreaks === forcedBreaks) {
    const members = join(
      [style.semi ? ";" : ifBreak("", ";"), line],
      rows.map((row) => row.doc),
    );
    const doc = braces([members, style.semi ? ifBreak(";") : ""], style);
    if (!overflows(doc, style)) return doc;
  }
  if (style.semi)
    for (const row of rows)
      row.doc = typeof row.doc === "string" ? `${row.doc};` : [row.doc, ";"];
  return block(rows, page);
}

const leadingBar = ifBreak("| ");

function unionDoc(type: Of<"unionType">, place: Place, page: Page): Doc {
  const hugged = isHuggedUnion(type);
  const parts: Doc[] = [];
  for (const member of type.members) {
    const doc = typeDoc(member, "operand", page);
    if (hugged) parts.push(parts.length > 0 ? " | " : "", doc);
    else {
      if (parts.length > 0) parts.push(line, "| ");
      else parts.push(leadingBar);
      parts.push(typeof doc === "string" ? doc : align(2, doc));
    }
  }
  if (hugged) return place === "operand" ? ["(", parts, ")"] : parts;
  const members = group(parts);
  switch (place) {
    case "annotation":
      return group(indent([softline, members]));
    case "operand":
      return group(enclosed("(", members, ")"));
    case "indented":
      return members;
    case "tupleItem":
      return group([
        indent([ifBreak(["(", softline]), members]),
        softline,
        ifBreak(")"),
      ]);
  }
}

/** An intersection breaks only between two members that are not objects. */
function intersectionDoc({ members }: Of<"intersectionType">, page: Page): Doc {
  const parts: Doc[] = [];
  let indented = false;
  let afterObject = false;
  for (const [index, member] of members.entries()) {
    const doc = typeDoc(member, "operand", page);
    const isObject = member.kind === "objectType";
    if (index === 0) parts.push(doc);
    else if (!isObject && !afterObject) parts.push(indent([" &", line, doc]));
    else {
      if (isObject !== afterObject && index > 1) indented = true;
      parts.push(" & ", indented ? indent(doc) : doc);
    }
    afterObject = isObject;
  }
  return group(parts);
}

export function typeDoc(written: Type, place: Place, page: Page): Doc {
  const type = simplified(written);
  switch (type.kind) {
    case "literal":
      // TypeScript has no literal type for an infinity.
      return typeof type.value === "number" && !Number.isFinite(type.value)
        ? "number"
        : literalText(type, page.style);
    case "name":
      return nameDoc(type, page);
    case "arrayType": {
      const item = typeDoc(type.item, "operand", page);
      return typeof item === "string" ? `${item}[]` : [item, "[]"];
    }
    case "indexedType":
      return [
        typeDoc(type.object, "operand", page),
        "[",
        typeDoc(type.index, "annotation", page),
        "]",
      ];
    case "tupleType":
      return tupleDoc(type, page);
    case "objectType":
      return objectDoc(type, page);
    case "unionType":
      return unionDoc(type, place, page);
    case "intersectionType": {
      const doc = intersectionDoc(type, page);
      return place === "operand" ? ["(", doc, ")"] : doc;
    }
  }
}
