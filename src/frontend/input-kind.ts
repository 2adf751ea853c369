import type { Problem } from "../diagnostics/diagnostic.js";
import { dialectNames, type OpenApiVersion } from "./json-schema/dialects.js";
import { readKeywords } from "./json-schema/keywords/vocabulary.js";
import { child, isObject, type Node } from "./json-schema/node.js";

/** Tells OpenAPI from JSON Schema, and both from a document that is neither. `vouched` means the user named a dialect. */
export function inputKindOf(
  root: Node,
  vouched: boolean,
): OpenApiVersion | "json-schema" | Problem {
  const { value } = root;
  const refuse = (message: string, remedy: string): Problem => ({
    severity: "error",
    code: "not-a-schema",
    message,
    remedy,
    origin: root,
  });
  if (typeof value === "boolean") return "json-schema";
  if (!isObject(value)) {
    const what = Array.isArray(value)
      ? "a list"
      : value === null
        ? "null"
        : `a ${typeof value}`;
    return refuse(
      `The document is ${what}, not an OpenAPI document or a JSON Schema`,
      "Check that this is the right file.",
    );
  }
  for (const key of ["openapi", "swagger", "swaggerVersion"]) {
    if (value[key] !== undefined && typeof value[key] !== "object")
      return versionOf(child(root, key));
  }
  if (isPostmanCollection(value) || isPostmanCollection(value["collection"]))
    return refuse(
      "This is a Postman collection, not an OpenAPI document or a JSON Schema",
      "Convert it to OpenAPI, for example with: npx postman-to-openapi collection.json -f openapi.yaml",
    );
  if (vouched || looksLikeSchema(root)) return "json-schema";
  return refuse(
    "The document is neither an OpenAPI document nor a JSON Schema",
    value["asyncapi"] === undefined &&
      (value["paths"] !== undefined || value["components"] !== undefined)
      ? `Add the version of OpenAPI that it follows, such as "openapi: 3.1.0".`
      : `Check that this is the right file. If it is a schema, add "$schema", or pass a dialect (${dialectNames.join(", ")}).`,
  );
}

/** Version 2 names its format in `info`, and version 1 lists its `requests` with their `order`. Postman's API wraps either. */
function isPostmanCollection(value: unknown): boolean {
  if (!isObject(value)) return false;
  const { info, requests, order } = value;
  return isObject(info)
    ? info["_postman_id"] !== undefined ||
        /postman\.com\//.test(String(info["schema"]))
    : Array.isArray(requests) && Array.isArray(order);
}

function versionOf(node: Node): OpenApiVersion | Problem {
  // YAML reads an unquoted 3.0 as the number 3.
  const [major, minor = "0"] = String(node.value).trim().split(/[.-]/);
  const version = (["2.0", "3.0", "3.1", "3.2"] as const).find(
    (known) => known === `${major}.${minor}`,
  );
  return (
    version ?? {
      severity: "error",
      code: "unsupported-version",
      message: `OpenAPI ${JSON.stringify(node.value)} is not supported`,
      remedy: "Use a document in version 2.0, 3.0, 3.1 or 3.2.",
      origin: node,
    }
  );
}

/** Any object is a schema by the letter. One with foreign keys and no keyword that constrains anything is a mistake. */
function looksLikeSchema(root: Node): boolean {
  const source = isObject(root.value) ? root.value : {};
  if (/json-schema\.org/.test(String(source["$schema"]))) return true;
  let foreign = 0;
  const { values } = readKeywords(root, ({ code }) => {
    if (code === "unknown-keyword") foreign++;
  });
  if (foreign === 0) return true;
  if (source["paths"] !== undefined && source["info"] !== undefined)
    return false;
  if (isObject(source["$defs"]) || isObject(source["definitions"])) return true;
  // Data has keys such as `type`, `items` and `dependencies` too, but seldom with a schema's values.
  return Object.entries(values).some(([keyword, held]) => {
    if (keyword === "type")
      return /^(?:null|boolean|string|number|integer|array|object)(?:,|$)/.test(
        String(held),
      );
    if (keyword === "properties")
      return (
        isObject(held) &&
        Object.values(held).every((property) => isObject(property))
      );
    return keyword === "items"
      ? isObject(held)
      : keyword !== "dependencies" && keyword !== "format";
  });
}
