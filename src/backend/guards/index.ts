/** `guards.ts`: a second backend over the IR, which prints straight-line checks that answer yes or no. */
import { compareText } from "../../ir/collections.js";
import type { NamedProgram } from "../../ir/program.js";
import type { Module } from "../../printer/code.js";
import { nameOf } from "../scope.js";
import { bodyOf } from "./checks.js";
import { planGuards } from "./plan.js";
import { pruneDeclarations } from "./prune.js";
import { declareGuard, type Sheet } from "./site.js";

/** `guardNames` has the name of each guard by the id of its definition. One that transforms has none. */
export type Guards = { module: Module; guardNames: Map<string, string> };

export function guardsModule(program: NamedProgram): Guards {
  const { definitions } = program;
  const plan = planGuards(definitions);
  const guarded = [...definitions.values()]
    .filter(({ id }) => plan.guarded.has(id))
    .map(({ id, schema }) => ({
      id,
      schema,
      name: `is${nameOf(program, id).type}`,
    }))
    .toSorted(
      (a, b) =>
        compareText(a.name.toLowerCase(), b.name.toLowerCase()) ||
        compareText(a.name, b.name),
    );
  const guardNames = new Map(guarded.map(({ id, name }) => [id, name]));
  const sheet: Sheet = {
    definitions,
    plan,
    guardNames,
    takenNames: new Set(guardNames.values()),
    declarations: [],
  };
  for (const { id, schema } of guarded)
    declareGuard(id, (site) => bodyOf(schema, site), sheet);
  return {
    module: {
      path: "guards.ts",
      declarations: pruneDeclarations(sheet.declarations),
    },
    guardNames,
  };
}
