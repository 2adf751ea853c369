import type { Definitions, Direction } from "../../ir/program.js";
import type { Schema } from "../../ir/schema.js";
import { mapChildren } from "../../ir/walk.js";

/** Rewrites the target of a reference in place of the reference, unless nothing changes or the target recurs. */
function rewriter(
  definitions: Definitions,
  rewrite: (schema: Schema, again: (schema: Schema) => Schema) => Schema,
): (schema: Schema) => Schema {
  const done = new Map<string, Schema>();
  const again = (schema: Schema): Schema => {
    if (schema.kind !== "ref") return rewrite(schema, again);
    const known = done.get(schema.id);
    const target = definitions.get(schema.id)?.schema;
    if (known !== undefined || target === undefined) return known ?? schema;
    done.set(schema.id, schema);
    const rewritten = again(target);
    if (rewritten !== target) done.set(schema.id, rewritten);
    return rewritten === target ? schema : rewritten;
  };
  return again;
}

/** The schema of a multipart body, with bytes in place of the strings in its fields that hold files. */
export function withUploads(
  body: Schema,
  files: readonly string[],
  definitions: Definitions,
  direction: Direction = "request",
): Schema {
  const upload: Schema = {
    kind: "string",
    rules: [],
    asUpload: true,
    ...(direction === "request" && { orFile: true }),
  };
  const inField = rewriter(definitions, (schema, again) => {
    if (schema.kind === "string" || schema.kind === "unknown") return upload;
    if (schema.kind === "when" && schema.on === "string") return upload;
    if (schema.kind === "record") return schema;
    const mapped = mapChildren(schema, (child, use) =>
      use === "member" || use === "part" ? again(child) : child,
    );
    // A file and a plain string were two members, and are the same one now.
    return mapped !== schema && mapped.kind === "union"
      ? { ...mapped, exclusive: false }
      : mapped;
  });
  const inBody = rewriter(definitions, (schema, again) => {
    if (schema.kind !== "record")
      return mapChildren(schema, (child, use) =>
        use === "member" ? again(child) : child,
      );
    if (!schema.fields.some(({ key }) => files.includes(key))) return schema;
    const fields = schema.fields.map(({ filled, ...field }) =>
      files.includes(field.key)
        ? { ...field, schema: inField(field.schema) }
        : { ...field, ...(filled && { filled }) },
    );
    return { ...schema, fields };
  });
  return files.length === 0 ? body : inBody(body);
}

/** The schema of a header, where HTTP has its own spellings of a `date-time` and a `uri`. Its type stays the same. */
export function asHeader(header: Schema, definitions: Definitions): Schema {
  return rewriter(definitions, (schema, again) => {
    if (schema.kind !== "string")
      return mapChildren(schema, (child, use) =>
        use === "member" || use === "part" ? again(child) : child,
      );
    const isSpeltOtherwise =
      schema.asDate ??
      schema.rules.some(
        (rule) =>
          rule.kind === "format" && ["date-time", "uri"].includes(rule.format),
      );
    return isSpeltOtherwise ? { ...schema, inHeader: true } : schema;
  })(header);
}
