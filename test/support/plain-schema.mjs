// Peers differ in the dialects that they read, so they are compared on plain draft 7.

const holdsOne = ["items", "additionalItems", "additionalProperties", "not"];
const holdsList = ["allOf", "anyOf", "oneOf"];
const holdsMap = ["properties", "patternProperties", "dependencies"];
const assertions = new Set(
  `type enum const required pattern minLength maxLength minimum maximum exclusiveMinimum
  exclusiveMaximum multipleOf minItems maxItems uniqueItems minProperties maxProperties`.split(
    /\s+/,
  ),
);

export const mapValues = (object, change) =>
  Object.fromEntries(
    Object.entries(object).map(([key, value]) => [key, change(value, key)]),
  );

function admitNull(schema) {
  const { type, enum: members } = schema;
  if (type === undefined || holdsList.some((keyword) => keyword in schema))
    return { anyOf: [{ type: "null" }, schema] };
  return {
    ...schema,
    type: [...new Set([type, "null"].flat())],
    ...(members && { enum: [...new Set([...members, null])] }),
  };
}

/**
 * Restates draft 4, draft 7 or OpenAPI 3.0 schemas as one draft 7 document with no annotations.
 * `roots` are schemas by name; `lookUp(ref)` gives the schema that a reference names. What they
 * reach becomes a definition. `keep` names further keywords to leave in, such as `format`.
 */
export function plainDocument(roots, lookUp, keep = []) {
  const definitions = {};
  const names = new Map();

  function reference(ref) {
    if (!names.has(ref)) {
      const name = `${ref.split("/").at(-1).replaceAll(/\W/g, "_")}_${names.size}`;
      names.set(ref, name);
      definitions[name] = restate(lookUp(ref));
    }
    return { $ref: `#/definitions/${names.get(ref)}` };
  }

  function restate(schema) {
    if (Array.isArray(schema)) return schema.map(restate);
    if (typeof schema !== "object") return schema;
    const plain = schema.$ref ? reference(schema.$ref) : restateRules(schema);
    return schema.nullable ? admitNull(plain) : plain;
  }

  function restateRules(schema) {
    const plain = {};
    for (const [keyword, value] of Object.entries(schema)) {
      if (holdsMap.includes(keyword))
        plain[keyword] = mapValues(value, restate);
      else if (holdsOne.includes(keyword) || holdsList.includes(keyword))
        plain[keyword] = restate(value);
      else if (assertions.has(keyword) || keep.includes(keyword))
        plain[keyword] = value;
    }
    for (const [flag, bound] of [
      ["exclusiveMinimum", "minimum"],
      ["exclusiveMaximum", "maximum"],
    ]) {
      if (plain[flag] === true) plain[flag] = plain[bound];
      if (plain[flag] === false) delete plain[flag];
    }
    return plain;
  }

  Object.assign(definitions, mapValues(roots, restate));
  return { $schema: "http://json-schema.org/draft-07/schema#", definitions };
}

/** What the fragment of a reference points at in a document. */
export function atPointer(document, ref) {
  return ref
    .split("#")[1]
    .split("/")
    .slice(1)
    .map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~"))
    .reduce((at, step) => at[step], document);
}
