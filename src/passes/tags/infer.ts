import { admits } from "../../algebra/admits.js";
import { nullable, union, withoutNull } from "../../ir/build.js";
import {
  createContext,
  type Context,
  type Services,
} from "../../algebra/context.js";
import { bit, kindsOf } from "../../algebra/kinds.js";
import type { Program } from "../../ir/program.js";
import { findTag } from "../../algebra/tags.js";
import { resolve } from "../../ir/resolve.js";
import type { Schema, UnionSchema } from "../../ir/schema.js";
import { mapAll, mapProgram } from "../../ir/walk.js";

/** Turns each untagged union into a tagged one where that accepts exactly the same values. */
export function inferTags(program: Program, services: Services): Program {
  const context = createContext(program.definitions, services);
  return mapProgram(program, (top) =>
    mapAll(top, (schema) =>
      schema.kind === "union" ? tagUnion(schema, context) : schema,
    ),
  );
}

function tagUnion(schema: UnionSchema, context: Context): Schema {
  const { members, exclusive } = schema;
  const objects = members.filter(
    (member) => kindsOf(member, context) & bit.object,
  );
  const found = objects.length > 1 ? findTag(objects, context) : undefined;
  if (found === undefined) return schema;

  const others = members.filter((member) => !objects.includes(member));
  const loose = objects.filter(
    (member) => kindsOf(member, context) & ~(bit.object | bit.null),
  );
  const typeless = loose.every(
    (member) =>
      resolve(withoutNull(member), context.definitions).kind === "when",
  );
  if (!typeless || (loose.length > 0 && others.length > 0)) return schema;

  const variants = found.groups.map(({ tags, members: own }) => {
    const choice = union(
      own.map((member) =>
        member.kind === "when" ? member.schema : withoutNull(member),
      ),
      exclusive,
    );
    return {
      tags,
      schema: choice.kind === "union" ? tagUnion(choice, context) : choice,
    };
  });
  const tagged: Schema = { kind: "tagged", key: found.key, variants };
  // A member without a type admits whatever is no object; under `oneOf`, two of them cancel out.
  if (loose.length === 1 || (loose.length > 1 && !exclusive)) {
    return admits(schema, null, context)
      ? { kind: "when", on: "object", schema: tagged }
      : schema;
  }
  const whole = union([tagged, ...others], exclusive && others.length > 1);
  if (admits(whole, null, context) && !admits(schema, null, context))
    return schema;
  return admits(schema, null, context) && !admits(whole, null, context)
    ? nullable(whole)
    : whole;
}
