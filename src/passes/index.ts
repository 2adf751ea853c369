import type { Report } from "../diagnostics/diagnostic.js";
import { inlineTrivialBodies } from "./inline-bodies.js";
import type { Services } from "../algebra/context.js";
import { alignDefaults } from "./align/defaults.js";
import { convertBigints } from "./bigints.js";
import { breakCycles } from "./cycles.js";
import { convertDates } from "./dates.js";
import { splitDirections } from "./directions.js";
import { dropUnused, keepOnly, keptViews, selectIds } from "./filter.js";
import { addFlatViews } from "./views/flatten.js";
import { resolveInheritance } from "./inheritance.js";
import { mergeProgram } from "./merge.js";
import { nameProgram, type Naming } from "./names.js";
import { addInlineNames } from "./naming/inline-names.js";
import { dropRules } from "./lenient/drop-rules.js";
import { addRepairs } from "./lenient/repairs.js";
import { loosenResponses } from "./lenient/responses.js";
import { widenTypes } from "./lenient/widen.js";
import { openUnions } from "./open-unions.js";
import { openEnums } from "./open-enums.js";
import { markDefined } from "./defined-fields.js";
import type { NamedProgram, Program } from "../ir/program.js";
import { renameKeys } from "./naming/rename.js";
import { nameRepeats } from "./repeats.js";
import { extendClosedRecords } from "./closed-bases.js";
import { narrowChildTags } from "./tags/children.js";
import { inferTags } from "./tags/infer.js";
import { pinTags } from "./tags/pin.js";
import { checkDefaults, stripUnknownKeys } from "./transforms.js";
import { addViews, findViewSources } from "./views/declared.js";
import type { CompileOptions } from "../options/index.js";

/** `selected` has the ids that `only` and `exclude` let through, and is missing when they are not set. */
export type Passed = {
  program: NamedProgram;
  selected: ReadonlySet<string> | undefined;
};

/**
 * Takes the IR from what the document says to what is printed. With `nameInline`, `withInline` is the same input with a
 * definition for each inline schema.
 */
export function runPasses(
  lowered: Program,
  options: CompileOptions,
  report: Report,
  withInline?: Program,
): Passed {
  const { program, naming, selected } = reshape(lowered, options, report);
  if (withInline === undefined)
    return { program: nameProgram(program, naming, report), selected };

  const guide = reshape(withInline, options, () => undefined);
  const definitions = new Map([
    ...[...guide.naming.whole.definitions].filter(
      ([, { role }]) => role === "inline",
    ),
    ...naming.whole.definitions,
  ]);
  const whole = { ...naming.whole, definitions };
  const named = addInlineNames(program, guide.program);
  return {
    program: nameProgram(named, { ...naming, whole }, report),
    selected,
  };
}

function reshape(
  lowered: Program,
  options: CompileOptions,
  report: Report,
): { program: Program; naming: Naming; selected: Passed["selected"] } {
  const services: Services = { report };
  const {
    views = {},
    dates = false,
    defaults = false,
    strip = false,
    env = false,
    lenient = false,
  } = options;
  const whole = renameKeys(lowered, options.rename, report);
  const naming = { whole, reserved: dates ? ["Date"] : [], env };

  let program = nameRepeats(whole);
  program = resolveInheritance(program, services);
  program = breakCycles(program, services);

  const found = findViewSources(whole, views, naming, report);
  const selected = selectIds(program, found, options, report);
  const sources = keptViews(found, selected);
  if (selected !== undefined) program = keepOnly(program, selected);

  program = extendClosedRecords(program);
  program = mergeProgram(program, services);
  program = narrowChildTags(program, services);
  program = nameRepeats(program);
  program = splitDirections(program, services);
  program = addViews(program, views, sources, services);
  if (options.flatten === true) program = addFlatViews(program, services);
  program = inferTags(program, services);

  if (defaults || env) program = checkDefaults(program, defaults, services);
  if (defaults) program = alignDefaults(program, services);
  if (dates) program = convertDates(program, services);
  if (options.bigint === true) program = convertBigints(program, services);
  if (lenient) program = widenTypes(program, services);
  if (strip) program = stripUnknownKeys(program);
  if (lenient) program = dropRules(program, services);
  else if (options.openEnums === true)
    program = openEnums(program, dates || defaults || strip);

  program = pinTags(program, services);
  program = markDefined(program, services);
  program = inlineTrivialBodies(program);
  if (options.openUnions === true) program = openUnions(program, services);
  if (lenient) program = loosenResponses(addRepairs(program, services));
  return { program: dropUnused(program), naming, selected };
}
