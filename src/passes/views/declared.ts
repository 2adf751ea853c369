import { pointerStep, type Report } from "../../diagnostics/diagnostic.js";
import { suggest } from "../../diagnostics/nearest.js";
import { admits } from "../../algebra/admits.js";
import { withoutNull } from "../../ir/build.js";
import {
  createContext,
  type Context,
  type Services,
} from "../../algebra/context.js";
import { viewId } from "../filter.js";
import { compareText } from "../../ir/collections.js";
import { Merger } from "../merge.js";
import { nameProgram, type Naming } from "../names.js";
import { stepInto, type Step } from "../../algebra/step-into.js";
import type { Definition, Program } from "../../ir/program.js";
import { keysOf } from "../../algebra/properties.js";
import { resolve } from "../../ir/resolve.js";
import type { Json, NestedPath, Schema } from "../../ir/schema.js";
import { typeNameOf } from "../../ir/casing.js";
import type { PathRequest, ViewRequests } from "../../options/views.js";

/** The id of the definition that each view picks from, by the view's name. */
export function findViewSources(
  program: Program,
  requests: ViewRequests,
  naming: Naming,
  report: Report,
): Map<string, string> {
  const sources = new Map<string, string>();
  if (Object.keys(requests).length === 0) return sources;
  const named = [...program.definitions.values()].toSorted((a, b) =>
    compareText(a.id, b.id),
  );
  const { names } = nameProgram(program, naming, () => {});
  const nameOf = (id: string): string | undefined => names.get(id)?.type;
  for (const [name, { from }] of Object.entries(requests)) {
    const source =
      named.find(({ key, role }) => key === from && role === "declared") ??
      named.find(({ id }) => nameOf(id) === from) ??
      named.find(({ id }) => nameOf(id) === typeNameOf(from));
    if (source !== undefined) sources.set(name, source.id);
    else {
      report({
        severity: "error",
        code: "invalid-view",
        message: `The view ${name} picks from ${JSON.stringify(from)}, which is no schema of the document`,
        remedy: suggest(
          from,
          named.map(({ key }) => key),
          "Name a schema by its key in the document, or by its type's name.",
        ),
        option: `/views${pointerStep(name)}/from`,
      });
    }
  }
  return sources;
}

/** Adds the views that were asked for, after checking each path and default against the document. */
export function addViews(
  program: Program,
  requests: ViewRequests,
  sources: ReadonlyMap<string, string>,
  services: Services,
): Program {
  const picker = new Picker(program, services);
  const definitions = new Map(program.definitions);
  for (const [name, { fields, description }] of Object.entries(requests)) {
    const source = program.definitions.get(sources.get(name) ?? "");
    if (source === undefined) continue;
    const paths = Object.entries(fields).flatMap(([field, request]) => {
      const fail = (message: string, remedy: string): [] => {
        const option = `/views${pointerStep(name)}/fields${pointerStep(field)}`;
        services.report({
          severity: "error",
          code: "invalid-view",
          message: `${name}.${field}: ${message}`,
          remedy,
          option,
        });
        return [];
      };
      const { path, default: fallback } =
        typeof request === "object" && "path" in request
          ? request
          : { path: request, default: undefined };
      const steps = follow(source, path, picker.context, fail);
      if (steps.length === 0) return [];
      const picked = picker.pick(
        field,
        steps,
        source,
        fallback as Json | undefined,
      );
      const value = picked.fallback?.value ?? null;
      if (value === null || admits(picked.schema, value, picker.context))
        return [picked];
      return fail(
        `the default ${JSON.stringify(value)} does not fit the schema at ${picked.path.join(".")}`,
        "Give a default of that type, or none to get null.",
      );
    });
    const notes = description === undefined ? {} : { description };
    definitions.set(viewId(name), {
      id: viewId(name),
      key: name,
      role: "view",
      schema: { kind: "view", paths },
      notes,
    });
  }
  return { ...program, definitions };
}

function follow(
  source: Definition,
  path: PathRequest,
  context: Context,
  fail: (message: string, remedy: string) => [],
): Step[] {
  // A key may hold dots itself.
  const whole =
    typeof path === "string" && keysOf(source.schema, context).includes(path);
  const keys =
    typeof path !== "string"
      ? path
      : whole
        ? [path]
        : path
            .replace(/\[(\d+)\]/g, ".$1")
            .replace(/^\.(?=\d)/, "")
            .split(".");
  if (keys.length === 0)
    return fail("the path is empty", "Name at least one key.");
  const steps: Step[] = [];
  for (const key of keys) {
    const schema = steps.at(-1)?.schema ?? source.schema;
    const step = stepInto(schema, key, context);
    if (step === undefined) {
      const known = keysOf(schema, context);
      const otherwise =
        known.length > 0
          ? `It has ${known.slice(0, 12).join(", ")}${known.length > 12 ? " and more" : ""}.`
          : "End the path there or, if that is a list, give an index.";
      return fail(
        `${[source.key, ...steps.map((taken) => taken.key)].join(".")} has no ${JSON.stringify(key)}`,
        /^\d*$/.test(String(key))
          ? otherwise
          : suggest(String(key), known, otherwise),
      );
    }
    steps.push(step);
  }
  return steps;
}

/** Turns the steps of a path into a field of a view. */
export class Picker {
  readonly context: Context;
  readonly #merger: Merger;

  constructor({ definitions }: Program, services: Services) {
    this.context = createContext(definitions, services);
    // What is merged here has been merged, and reported on, in its own definition.
    this.#merger = new Merger(definitions, { ...services, report: () => {} });
  }

  pick(
    name: string,
    steps: readonly Step[],
    source: Definition,
    fallback?: Json,
  ): NestedPath {
    const last: Pick<Step, "schema" | "notes"> = steps.at(-1) ?? {
      schema: source.schema,
      notes: {},
    };
    const leaf =
      last.schema.kind === "union" || last.schema.kind === "intersection"
        ? this.#merger.merge(last.schema, source)
        : last.schema;
    const target = resolve(leaf, this.context.definitions);
    const path = steps.map(({ key }) => key);
    // The schema's default stands in for this one value, not for a parent that is missing or for a null.
    const { default: own, ...notes } = last.notes;
    const ownApplies =
      own !== undefined &&
      fallback === undefined &&
      target.kind !== "nullable" &&
      steps
        .slice(0, -1)
        .every(
          ({ certain, schema }) =>
            certain && !admits(schema, null, this.context),
        );
    if (
      fallback === undefined &&
      steps.every(({ certain }) => certain) &&
      target.kind !== "nullable"
    )
      return { name, path, schema: leaf, notes };
    // With a default the value is never null, which the name of a nullable schema could not say.
    const schema: Schema = withoutNull(
      target.kind === "nullable" && (fallback ?? null) !== null ? target : leaf,
    );
    return {
      name,
      path,
      schema,
      fallback: { value: fallback ?? null },
      notes: ownApplies ? last.notes : notes,
    };
  }
}
