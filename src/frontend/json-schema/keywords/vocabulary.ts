import type { Report } from "../../../diagnostics/diagnostic.js";
import { suggest } from "../../../diagnostics/nearest.js";
import type { Kind } from "../../../ir/schema.js";
import type { Dialect, Draft, Vocabulary } from "../dialects.js";
import { child, isObject, type JsonObject, type Node } from "../node.js";

/** What a keyword's value must be. */
type Shape = {
  name: string;
  test: (value: unknown) => boolean;
  holds?: "schemas" | "named schemas";
};

type Keyword = {
  shape: Shape;
  vocabulary: Vocabulary;
  since: Draft;
  until: Draft;
  on: Kind | undefined;
};

const isSchema = (value: unknown): boolean =>
  typeof value === "boolean" || isObject(value);
const isNumber = (value: unknown): value is number =>
  typeof value === "number" && Number.isFinite(value);

const anything: Shape = { name: "a value", test: () => true };
const text: Shape = {
  name: "a string",
  test: (value) => typeof value === "string",
};
const flag: Shape = {
  name: "true or false",
  test: (value) => typeof value === "boolean",
};
const number: Shape = { name: "a number", test: isNumber };
const positive: Shape = {
  name: "a number above 0",
  test: (value) => isNumber(value) && value > 0,
};
const count: Shape = {
  name: "a whole number, 0 or more",
  test: (value) => isNumber(value) && Number.isInteger(value) && value >= 0,
};
const bound: Shape = {
  name: "a number",
  test: (value) => isNumber(value) || typeof value === "boolean",
};
const list: Shape = { name: "a list", test: Array.isArray };
const names: Shape = { name: "a list of property names", test: Array.isArray };
const map: Shape = { name: "an object", test: isObject };
const types: Shape = {
  name: "the name of a type, or a list of them",
  test: (value) =>
    typeof value === "string" || value === null || Array.isArray(value),
};
const schema: Shape = { name: "a schema", test: isSchema, holds: "schemas" };
const schemas: Shape = {
  name: "a list of one or more schemas",
  test: (value) => Array.isArray(value) && value.length > 0,
  holds: "schemas",
};
const items: Shape = {
  name: "a schema",
  test: (value) => isSchema(value) || Array.isArray(value),
  holds: "schemas",
};
const namedSchemas: Shape = {
  name: "an object of schemas",
  test: isObject,
  holds: "named schemas",
};

function define(
  vocabulary: Vocabulary,
  on: Kind | undefined,
  rows: Record<string, [Shape, Draft?, Draft?]>,
): [string, Keyword][] {
  return Object.entries(rows).map(
    ([name, [shape, since = 4, until = 2020]]) => [
      name,
      { shape, vocabulary, since, until, on },
    ],
  );
}

/** The keywords that constrain a value. */
const keywords: ReadonlyMap<string, Keyword> = new Map([
  ...define("core", undefined, {
    $ref: [text],
    $recursiveRef: [text, 2019, 2019],
    $dynamicRef: [text, 2020],
    format: [text],
  }),
  ...define("applicator", undefined, {
    allOf: [schemas],
    anyOf: [schemas],
    oneOf: [schemas],
    not: [schema],
    if: [schema, 7],
    else: [schema, 7],
  }),
  // Spelt as an entry, since an object with a `then` would pass for a promise.
  [
    "then",
    {
      shape: schema,
      vocabulary: "applicator",
      since: 7,
      until: 2020,
      on: undefined,
    },
  ],
  ...define("applicator", "array", {
    items: [items],
    additionalItems: [schema],
    prefixItems: [schemas, 2020],
    contains: [schema, 6],
  }),
  ...define("applicator", "object", {
    properties: [namedSchemas],
    patternProperties: [namedSchemas],
    additionalProperties: [schema],
    propertyNames: [schema, 6],
    dependencies: [namedSchemas],
    dependentSchemas: [namedSchemas, 2019],
  }),
  ...define("unevaluated", undefined, {
    unevaluatedItems: [schema, 2019],
    unevaluatedProperties: [schema, 2019],
  }),
  ...define("validation", undefined, {
    type: [types],
    enum: [list],
    const: [anything, 6],
  }),
  ...define("validation", "number", {
    minimum: [number],
    maximum: [number],
    exclusiveMinimum: [bound],
    exclusiveMaximum: [bound],
    multipleOf: [positive],
  }),
  ...define("validation", "string", {
    minLength: [count],
    maxLength: [count],
    pattern: [text],
  }),
  ...define("validation", "array", {
    minItems: [count],
    maxItems: [count],
    uniqueItems: [flag],
    minContains: [count, 2019],
    maxContains: [count, 2019],
  }),
  ...define("validation", "object", {
    minProperties: [count],
    maxProperties: [count],
    required: [names],
    dependentRequired: [map, 2019],
  }),
]);

const openApiKeywords: ReadonlyMap<string, Keyword> = new Map(
  define("core", undefined, {
    nullable: [flag],
    "x-nullable": [flag],
    discriminator: [anything],
  }),
);

/** The keywords that identify or describe a schema, and leave nothing to enforce. */
const annotations: ReadonlySet<string> = new Set([
  "$schema",
  "$id",
  "id",
  "$anchor",
  "$dynamicAnchor",
  "$recursiveAnchor",
  "$vocabulary",
  "$comment",
  "$defs",
  "definitions",
  "title",
  "description",
  "summary",
  "default",
  "example",
  "examples",
  "deprecated",
  "readOnly",
  "writeOnly",
  "contentEncoding",
  "contentMediaType",
  "contentSchema",
  "xml",
  "externalDocs",
  "markdownDescription",
]);

/** The keys of a 2.0 parameter or header, which is a schema as well. */
const parameterKeys: ReadonlySet<string> = new Set([
  "name",
  "in",
  "required",
  "collectionFormat",
  "allowEmptyValue",
]);

/** The keywords of one schema that apply and are well formed, with the kinds of value that they speak of. */
export type Keywords = {
  values: JsonObject;
  kinds: readonly Kind[];
  /** It has more than `type` and the keywords of single types. */
  composed: boolean;
};

/** Sorts out the keywords of a schema. Each that will not be enforced is reported. */
export function readKeywords(
  node: Node,
  report: Report,
  parameter: boolean = false,
): Keywords {
  const source = isObject(node.value) ? node.value : {};
  const { dialect } = node.resource;
  const values: Record<string, unknown> = {};
  const kinds: Kind[] = [];
  let composed = false;
  const onlyRef = dialect.draft <= 7 && typeof source["$ref"] === "string";
  for (const name in source) {
    if (annotations.has(name) || (parameter && parameterKeys.has(name)))
      continue;
    const keyword =
      keywords.get(name) ??
      (dialect.openapi ? openApiKeywords.get(name) : undefined);
    if (
      keyword === undefined
        ? name.startsWith("x-")
        : dialect.without?.has(keyword.vocabulary)
    )
      continue;
    const value = source[name];
    const flaw =
      keyword === undefined
        ? unknownKeyword(name)
        : flawOf(name, value, keyword, dialect, onlyRef);
    if (flaw !== undefined) {
      report({ severity: "warning", ...flaw, origin: child(node, name) });
      continue;
    }
    values[name] = value;
    if (keyword?.on !== undefined) kinds.push(keyword.on);
    else if (name !== "type" && name !== "format") composed = true;
  }
  return { values, kinds, composed };
}

type Flaw = { code: string; message: string; remedy: string };

function unknownKeyword(name: string): Flaw {
  return {
    code: "unknown-keyword",
    message: `${JSON.stringify(name)} is no keyword of this dialect, and is not enforced`,
    remedy: openApiKeywords.has(name)
      ? `It belongs to OpenAPI. JSON Schema says this with "type", "oneOf" and "const".`
      : suggest(
          name,
          [...keywords.keys(), ...annotations],
          `Remove it, or call it "x-${name}" if it is only a note.`,
        ),
  };
}

function flawOf(
  name: string,
  value: unknown,
  keyword: Keyword,
  dialect: Dialect,
  onlyRef: boolean,
): Flaw | undefined {
  // OpenAPI documents borrow keywords from every draft, and each can only mean one thing.
  if (
    !dialect.openapi &&
    (dialect.draft < keyword.since || dialect.draft > keyword.until)
  ) {
    return {
      code: "other-dialect",
      message: `"${name}" belongs to another draft of JSON Schema, and is not enforced`,
      remedy: `Set "$schema" to a draft that has it.`,
    };
  }
  if (!keyword.shape.test(value)) {
    return {
      code: "malformed-keyword",
      message: `"${name}" must be ${keyword.shape.name}, and is not enforced`,
      remedy:
        name === "required" && typeof value === "boolean"
          ? `List the property's name under "required" in the object that holds it.`
          : name === "$ref" && value === null
            ? `Put the reference in quotes: in YAML, "#" starts a comment.`
            : `Make it ${keyword.shape.name}, or remove it.`,
    };
  }
  if (onlyRef && name !== "$ref" && !name.endsWith("nullable")) {
    return {
      code: "ignored-keyword",
      message: `"${name}" stands beside "$ref", where this version ignores it`,
      remedy: `Put the reference and the other keywords into an "allOf".`,
    };
  }
  return undefined;
}

/** What the value of a keyword holds, for walks that look for schemas without lowering them. */
export function heldBy(name: string): Shape["holds"] | "data" {
  if (name === "$defs" || name === "definitions") return "named schemas";
  const keyword = keywords.get(name);
  return (
    keyword?.shape.holds ??
    (keyword !== undefined || annotations.has(name) ? "data" : undefined)
  );
}

export function isAnnotation(name: string): boolean {
  return (
    annotations.has(name) || (name.startsWith("x-") && name !== "x-nullable")
  );
}
