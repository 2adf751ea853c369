import type { Report } from "../diagnostics/diagnostic.js";
import { inlineTrivialBodies } from "./inline-bodies.js";
import type { Services } from "../algebra/context.js";
import { breakCycles } from "./cycles.js";
import { splitDirections } from "./directions.js";
import { dropUnused, keepOnly, selectIds, viewId } from "./filter.js";
import { addFlatViews } from "./views/flatten.js";
import { resolveInheritance } from "./inheritance.js";
import { mergeProgram } from "./merge.js";
import { nameProgram } from "./names.js";
import { openEnums } from "./open-enums.js";
import { markDefined } from "./defined-fields.js";
import type { NamedProgram, Program } from "../ir/program.js";
import { nameRepeats } from "./repeats.js";
import { inferTags } from "./tags/infer.js";
import { pinTags } from "./tags/pin.js";
import { checkDefaults, convertDates, stripUnknownKeys } from "./transforms.js";
import { addViews, findViewSources } from "./views/declared.js";
import type { CompileOptions } from "../options/index.js";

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
  const services: Services = { report };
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
