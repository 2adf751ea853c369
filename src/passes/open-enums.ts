import { anyOf } from "../ir/build.js";
import type { Definition, Program } from "../ir/program.js";
import type { Schema } from "../ir/schema.js";
import {
  definitionsReaching,
  isTest,
  mapChildren,
  mapProgram,
  redirectSchema,
  someSchema,
} from "../ir/walk.js";

const closedId = (id: string): string => `${id} closed`;

/** An enum of one member is a constant, and stays one. */
export function isOpenable(schema: Schema): boolean {
  if (schema.kind !== "enum" || schema.values.length < 2) return false;
  return (
    schema.values.every((value) => typeof value === "string") ||
    schema.values.every((value) => typeof value === "number")
  );
}

/**
 * Lets enums admit members that the document does not list. Where an enum decides something (under `not` or `if`), it
 * stays closed. `transforming` says that it matters which member of a union takes a value.
 */
export function openEnums(program: Program, transforming: boolean): Program {
  const affected = definitionsReaching(program.definitions, isOpenable);
  const closed = (schema: Schema): Schema =>
    redirectSchema(schema, (id) => (affected.has(id) ? closedId(id) : id));
  const isAffected = (schema: Schema): boolean =>
    someSchema(
      schema,
      (inner) =>
        isOpenable(inner) || (inner.kind === "ref" && affected.has(inner.id)),
    );

  const open = (schema: Schema): Schema => {
    if (schema.kind === "enum")
      return isOpenable(schema) ? { ...schema, open: true } : schema;
    const opened = mapChildren(schema, (child, use) =>
      isTest(use) ? closed(child) : open(child),
    );
    if (
      schema.kind !== "union" ||
      opened.kind !== "union" ||
      !isAffected(schema)
    )
      return opened;
    // Once enums are open, a value can fit members that they used to tell apart. One that fits as it stands goes first.
    const rivals = schema.members.filter(
      ({ kind }) => kind === "record" || kind === "ref" || kind === "list",
    );
    return anyOf(
      transforming && rivals.length > 1
        ? [
            closed(schema),
            ...opened.members.filter((_, index) =>
              isAffected(schema.members[index] ?? schema),
            ),
          ]
        : opened.members,
    );
  };

  const opened = mapProgram(program, open);
  const copies = [...program.definitions.values()]
    .filter(({ id }) => affected.has(id))
    .map((definition): [string, Definition] => {
      const id = closedId(definition.id);
      return [
        id,
        {
          ...definition,
          id,
          role: "internal",
          schema: closed(definition.schema),
          derived: { from: definition.id, suffix: "Closed" },
        },
      ];
    });
  return {
    ...opened,
    definitions: new Map([...opened.definitions, ...copies]),
  };
}
