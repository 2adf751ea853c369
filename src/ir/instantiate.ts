import type { Definitions } from "./program.js";
import { unknown, type InstanceSchema, type Schema } from "./schema.js";
import { mapAll } from "./walk.js";

/** The schema of a generic definition, with an instance's arguments in place of its parameters. */
export function instantiate(
  { id, args }: InstanceSchema,
  definitions: Definitions,
): Schema {
  const { schema = unknown, parameters = [] } = definitions.get(id) ?? {};
  const names = parameters.filter(({ used }) => used).map(({ name }) => name);
  return mapAll(schema, (inner) =>
    inner.kind === "parameter"
      ? (args[names.indexOf(inner.name)] ?? inner)
      : inner,
  );
}
