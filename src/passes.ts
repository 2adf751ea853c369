import type { Report } from "./diagnostics/diagnostic.js";
import { inlineTrivialBodies } from "./ir/bodies.js";
import type { Services } from "./ir/context.js";
import { breakCycles } from "./ir/cycles.js";
import { splitDirections } from "./ir/directions.js";
import { dropUnused, keepOnly, selectIds, viewId } from "./ir/filter.js";
import { addFlatViews } from "./ir/flatten.js";
import { resolveInheritance } from "./ir/inheritance.js";
import { mergeProgram } from "./ir/merge.js";
import { nameProgram } from "./ir/names.js";
import { openEnums } from "./ir/open-enums.js";
import { markDefined } from "./ir/presence.js";
import type { NamedProgram, Program } from "./ir/program.js";
import { nameRepeats } from "./ir/repeats.js";
import { inferTags, pinTags } from "./ir/tags.js";
import {
  checkDefaults,
  convertDates,
  stripUnknownKeys,
} from "./ir/transforms.js";
import { addViews, findViewSources } from "./ir/views.js";
import type { CompileOptions } from "./options.js";
import { holds } from "./rule-check.js";

/** `selected` has the ids that `only` and `exclude` let through, and is missing when they are not set. */
export type Passed = {
  program: NamedProgram;
  selected: ReadonlySet<string> | undefined;
};

/** Takes the IR from what the document says to what is printed. */
export function runPasses(
  lowered: Program,
  options: CompileOptions,
  report: Report,
): Passed {
  const services: Services = { report, holds };
  const {
    views = {},
    only = [],
    exclude = [],
    dates = false,
    defaults = false,
    strip = false,
    env = false,
  } = options;
  const naming = { whole: lowered, reserved: dates ? ["Date"] : [], env };

  let program = breakCycles(
    resolveInheritance(nameRepeats(lowered), services),
    services,
  );
  let sources = findViewSources(lowered, views, naming, report);
  const selected =
    only.length + exclude.length > 0
      ? selectIds(program, sources, options, report)
      : undefined;
  if (selected !== undefined) {
    program = keepOnly(program, selected);
    sources = new Map(
      [...sources].filter(([name]) => selected.has(viewId(name))),
    );
  }

  program = nameRepeats(mergeProgram(program, services));
  program = splitDirections(program, services);
  program = addViews(program, views, sources, services);
  if (options.flatten === true) program = addFlatViews(program, services);
  program = inferTags(program, services);

  if (defaults || env) program = checkDefaults(program, defaults, services);
  if (dates) program = convertDates(program);
  if (strip) program = stripUnknownKeys(program);
  if (options.openEnums === true)
    program = openEnums(program, dates || defaults || strip);

  program = markDefined(pinTags(program, services), services);
  program = dropUnused(inlineTrivialBodies(program));
  return { program: nameProgram(program, naming, report), selected };
}
