import type { MemberNotes, Scalar } from "../../../ir/schema.js";
import { isObject, type JsonObject } from "../node.js";

const isMember = (value: unknown): value is Scalar =>
  value === null || ["string", "number", "boolean"].includes(typeof value);

const textOf = (value: unknown): string | undefined =>
  (typeof value === "string" && value.trim()) || undefined;

/** The names and descriptions that a schema gives the members of its enum, if any. */
export function memberNotesOf(schema: JsonObject): MemberNotes[] | undefined {
  const members = schema["enum"];
  const constants = schema["oneOf"] ?? schema["anyOf"];
  const all = Array.isArray(members)
    ? fromExtensions(schema, members)
    : Array.isArray(constants)
      ? fromConstants(constants)
      : undefined;
  const noted = all?.filter(
    ({ name, description }) => (name ?? description) !== undefined,
  );
  return noted?.length ? noted : undefined;
}

/** OpenAPI Generator's, NSwag's and Redocly's extensions. Each is a list beside `enum`, or a map by member. */
function fromExtensions(
  schema: JsonObject,
  members: readonly unknown[],
): MemberNotes[] | undefined {
  const names = schema["x-enum-varnames"] ?? schema["x-enumNames"];
  const descriptions =
    schema["x-enum-descriptions"] ?? schema["x-enumDescriptions"];
  if (names === undefined && descriptions === undefined) return undefined;
  const present = members.filter((member) => member !== null);
  const textsIn = (texts: unknown): unknown[] => {
    if (isObject(texts)) return present.map((member) => texts[String(member)]);
    // A list may have no entry for null. With any other length, there is no telling which member an entry is for.
    if (!Array.isArray(texts)) return [];
    if (texts.length === present.length) return texts;
    return texts.length === members.length
      ? texts.filter((_, index) => members[index] !== null)
      : [];
  };
  const [named, described] = [textsIn(names), textsIn(descriptions)];
  return present.flatMap((value, index) =>
    isMember(value)
      ? {
          value,
          name: textOf(named[index]),
          description: textOf(described[index]),
        }
      : [],
  );
}

/** `oneOf: [{ const: 1, title: Red, description: … }]` is how OpenAPI 3.1 annotates an enum. A title of several words describes. */
function fromConstants(
  constants: readonly unknown[],
): MemberNotes[] | undefined {
  const notes: MemberNotes[] = [];
  for (const constant of constants) {
    if (!isObject(constant)) return undefined;
    const { enum: listed, type } = constant;
    if (type === "null") continue;
    const value: unknown =
      Array.isArray(listed) && listed.length === 1
        ? listed[0]
        : constant["const"];
    if (!isMember(value)) return undefined;
    const title = textOf(constant["title"]);
    const isName = title !== undefined && !/\s/.test(title);
    notes.push({
      value,
      name: isName ? title : undefined,
      description:
        textOf(constant["description"]) ?? (isName ? undefined : title),
    });
  }
  return notes;
}
