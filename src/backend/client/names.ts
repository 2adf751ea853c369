import type { Operation } from "../../ir/operation.js";
import type { NamedProgram } from "../../ir/program.js";
import { reservedWords, runtimeNamespace } from "../../printer/code.js";
import { nameOf } from "../scope.js";

/** An operation with the names of its function and of its arguments' type. */
export type NamedEndpoint = {
  operation: Operation;
  call: string;
  args: string;
};

/** No module can declare the first five, and one that exports `then` cannot be loaded by `import()`. */
const unusable = [
  "arguments",
  "eval",
  "exports",
  "require",
  "undefined",
  "then",
];

/**
 * Names what the client adds for each operation, around everything in `exported`. A name that is taken gets `Call`
 * after it. What `only` or `exclude` left out holds on to its name, so that a filter renames nothing.
 */
export function nameEndpoints(
  program: NamedProgram,
  operations: readonly Operation[],
  exported: readonly string[],
): NamedEndpoint[] {
  const all = [...program.names.values()];
  const taken = new Set([
    ...reservedWords,
    ...unusable,
    runtimeNamespace,
    ...exported,
    ...all.map(({ type }) => type),
  ]);
  const claim = (wanted: string, stem: string, ending: string): string => {
    let name = wanted;
    for (let count = 1; taken.has(name); count++)
      name = `${stem}Call${count > 1 ? count : ""}${ending}`;
    taken.add(name);
    return name;
  };
  // Names come in alphabetical order, so `delete` would otherwise take that of an operation `deleteCall`.
  const values = new Set(all.map(({ value }) => value));
  return operations.map((operation) => {
    const { type, value } = nameOf(program, operation.id);
    const stem = values.has(`${value}Call`) ? `${value}Operation` : value;
    const typeStem = type.replace(/Operation\d*$/, "");
    return {
      operation,
      call: claim(value, stem, ""),
      args: claim(`${typeStem}Args`, typeStem, "Args"),
    };
  });
}
