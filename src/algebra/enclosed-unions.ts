import {
  conjunctsOf,
  intersection,
  nullable,
  withoutNull,
} from "../ir/build.js";
import { closure } from "../ir/collections.js";
import type { Definitions } from "../ir/program.js";
import type { Discriminator, Schema } from "../ir/schema.js";

/**
 * A discriminator often stands one level above its union: beside the `$ref` or the `allOf` that holds it. This gives
 * `parts` with the discriminator on the first such union, or undefined when there is none.
 */
export function discriminateEnclosed(
  parts: readonly Schema[],
  discriminator: Discriminator,
  definitions: Definitions,
): Schema[] | undefined {
  const { mapping } = discriminator;
  const isMeant = (schema: Schema): boolean => {
    if (schema.kind !== "union" || schema.discriminator !== undefined)
      return false;
    const members = schema.members.filter(({ kind }) => kind !== "null");
    const ids = members.flatMap((member) =>
      member.kind === "ref" ? [member.id] : [],
    );
    return (
      ids.length > 0 &&
      ids.length === members.length &&
      (mapping.length === 0 || mapping.some(({ id }) => ids.includes(id)))
    );
  };
  for (const [index, part] of parts.entries()) {
    const target = targetOf(part, definitions);
    const inner = conjunctsOf(withoutNull(target));
    const meant = inner.find(isMeant);
    if (meant?.kind !== "union") continue;
    const whole = intersection(
      inner.map((member) =>
        member === meant ? { ...meant, discriminator } : member,
      ),
    );
    return parts.with(
      index,
      target.kind === "nullable" ? nullable(whole) : whole,
    );
  }
  return undefined;
}

/** Unlike `resolve`, this also ends on a cycle of references, which may not have been broken yet. */
function targetOf(schema: Schema, definitions: Definitions): Schema {
  const chain = closure([schema], (current) => {
    const next =
      current.kind === "ref" ? definitions.get(current.id) : undefined;
    return next === undefined ? [] : [next.schema];
  });
  return [...chain].at(-1) ?? schema;
}
