import { groupBy } from "../../ir/collections.js";
import type { Operation, Parameters } from "../../ir/operation.js";
import type { Schema } from "../../ir/schema.js";
import { lowerFirstWord, typeNameOf } from "../../ir/casing.js";
import {
  identifier,
  namedType,
  thunk,
  type Declaration,
} from "../../printer/code.js";
import { printParameters } from "./parameters.js";
import type { Printed, Printing } from "./printing.js";

export type SharedHeaders = {
  /** The headers of a request or a response, by name if they are shared. */
  print(headers: Parameters): Printed;
  declarations: Declaration[];
};

/** Several headers that recur this often are printed once. Some documents repeat theirs on every response. */
const sharedFrom = 3;

export function shareHeaders(
  operations: readonly Operation[],
  printing: Printing,
): SharedHeaders {
  const uses = operations
    .flatMap(({ parameters, responses }) => [
      parameters.headers,
      ...responses.map(({ headers }) => headers),
    ])
    .flatMap((headers) =>
      headers && headers.serializations.size > 1 ? [headers] : [],
    );
  // The headers of a shared response are one schema, and are printed once.
  const distinct = [...groupBy(uses, ({ schema }) => schema).values()].flatMap(
    (same) =>
      same[0] === undefined
        ? []
        : [
            {
              headers: same[0],
              count: same.length,
              printed: printParameters(same[0], printing, true),
            },
          ],
  );
  const taken = new Set(
    Array.from(printing.scope.program.names.values(), ({ type }) => type),
  );
  const known = new Map<Schema, Printed>();
  const declarations: Declaration[] = [];

  for (const alike of groupBy(distinct, ({ printed }) =>
    JSON.stringify(printed),
  ).values()) {
    const [first] = alike;
    if (first === undefined) continue;
    let { printed } = first;
    if (alike.reduce((sum, { count }) => sum + count, 0) >= sharedFrom) {
      const stem = `${typeNameOf(topicOf([...first.headers.serializations.keys()]))}Headers`;
      let type = stem;
      for (let count = 2; taken.has(type); count++) type = `${stem}${count}`;
      taken.add(type);
      const value = lowerFirstWord(type);
      declarations.push(
        { kind: "typeAlias", name: type, exported: false, type: printed.type },
        // A function, so that importing the module builds no decoder.
        {
          kind: "constant",
          name: value,
          exported: false,
          value: thunk(printed.value),
        },
      );
      printed = {
        type: namedType(type),
        value: { kind: "call", callee: identifier(value), args: [] },
      };
    }
    for (const { headers } of alike) known.set(headers.schema, printed);
  }
  return {
    print: (headers) =>
      known.get(headers.schema) ?? printParameters(headers, printing, true),
    declarations,
  };
}

/** The word that most of the names begin with, such as `ratelimit`. */
function topicOf(names: readonly string[]): string {
  const words = names.map((name) =>
    name
      .toLowerCase()
      .replace(/^x-/, "")
      .replace(/[-_].*/, ""),
  );
  const [commonest] = [...groupBy(words, (word) => word)].toSorted(
    ([, a], [, b]) => b.length - a.length,
  );
  return commonest?.[0] ?? "shared";
}
