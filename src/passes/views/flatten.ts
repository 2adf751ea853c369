import { admits } from "../../algebra/admits.js";
import { conjunctsOf, withoutNull } from "../../ir/build.js";
import type { Context, Services } from "../../algebra/context.js";
import { distinctBy } from "../../ir/collections.js";
import { stepInto, type Step } from "../../algebra/step-into.js";
import type { Definition, Program } from "../../ir/program.js";
import { keysOf } from "../../algebra/properties.js";
import { resolve } from "../../ir/resolve.js";
import type { Field, Schema } from "../../ir/schema.js";
import { Picker } from "./declared.js";
import { lowerFirstWord, pascalCase } from "../../ir/casing.js";

const maxSteps = 3;

/** Adds a view `<Name>Flat` for each named record that holds an optional or nullable record. */
export function addFlatViews(program: Program, services: Services): Program {
  const picker = new Picker(program, services);
  const { context } = picker;
  const definitions = new Map(program.definitions);
  for (const source of program.definitions.values()) {
    if (source.role !== "declared" && source.role !== "external") continue;
    const holdsOptional = fieldsOf(source.schema, context).some(
      ({ schema, required }) =>
        fieldsOf(schema, context).length > 0 &&
        (!required || admits(schema, null, context)),
    );
    if (!holdsOptional) continue;
    const leaves = leavesOf(recordOf(source.schema, context), [], context);
    const names = nameLeaves(leaves, source, services);
    const id = `${source.id} flat`;
    definitions.set(id, {
      id,
      key: `${source.key}Flat`,
      role: "flat",
      schema: {
        kind: "view",
        paths: leaves.map((steps) =>
          picker.pick(names.get(steps) ?? "", steps, source),
        ),
      },
      notes: {},
      origin: source.origin,
      derived: { from: source.id, suffix: "Flat" },
    });
  }
  return { ...program, definitions };
}

function recordOf(schema: Schema, context: Context): Schema {
  const target = resolve(schema, context.definitions);
  return target.kind === "nullable"
    ? recordOf(withoutNull(target), context)
    : target.kind === "when"
      ? target.schema
      : target;
}

function fieldsOf(schema: Schema, context: Context): Field[] {
  const parts = conjunctsOf(recordOf(schema, context));
  const fields = distinctBy(
    parts.flatMap((part) => {
      const target = recordOf(part, context);
      return target.kind === "record" ? target.fields : [];
    }),
    ({ key }) => key,
  );
  // A record stays one beside a union or a conditional that only says which of its fields must be there.
  const addsKeys =
    parts.length > 1 &&
    parts.some((part) =>
      keysOf(part, context).some(
        (key) => !fields.some((field) => field.key === key),
      ),
    );
  return addsKeys ? [] : fields.filter(({ hidden }) => hidden === undefined);
}

/** The paths to what is no record, and to the records that lie as deep as a path may go. */
function leavesOf(
  schema: Schema,
  before: readonly Step[],
  context: Context,
): Step[][] {
  return fieldsOf(schema, context).flatMap(({ key }) => {
    const step = stepInto(schema, key, context);
    if (step === undefined) return [];
    const steps = [...before, step];
    return steps.length < maxSteps && fieldsOf(step.schema, context).length > 0
      ? leavesOf(step.schema, steps, context)
      : [steps];
  });
}

/** Keys in camel case. Where two paths give the same, as `user_id` and `user.id` do, the shorter one keeps it. */
function nameLeaves(
  leaves: readonly Step[][],
  source: Definition,
  { report }: Services,
): Map<Step[], string> {
  const pathOf = (steps: readonly Step[]): string =>
    steps.map(({ key }) => key).join(".");
  const wanted = (steps: readonly Step[]): string =>
    steps
      .map(({ key }) => pascalCase(String(key)))
      .filter((word) => word !== "")
      .map((word, index) => (index === 0 ? lowerFirstWord(word) : word))
      .join("") || pathOf(steps);
  const ordered = leaves.toSorted(
    (a, b) => a.length - b.length || (pathOf(a) < pathOf(b) ? -1 : 1),
  );
  const taken = new Set<string>();
  const names = new Map<Step[], string>();
  const grant = (steps: Step[], name: string): boolean =>
    taken.size < taken.add(name).size && names.set(steps, name).size > 0;
  for (const steps of ordered.filter((leaf) => !grant(leaf, wanted(leaf)))) {
    for (let count = 2; !grant(steps, wanted(steps) + count);) count++;
    report({
      severity: "warning",
      code: "name-collision",
      message: `In the flat view of ${JSON.stringify(source.key)}, ${pathOf(steps)} is named ${names.get(steps)}, because ${wanted(steps)} is taken`,
      remedy: `Use that name, or write the view yourself under "views".`,
      origin: source.origin,
      owner: source.id,
    });
  }
  return names;
}
