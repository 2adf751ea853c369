import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import {
  type CompileOptions,
  type Diagnostic,
  nearest,
} from "../../src/index.js";
import { commandWords } from "../arguments/flags.js";
import { type Invocation, usageError } from "../arguments/parse.js";
import { errorOf, Failure } from "../failure.js";
import { shownPath } from "../terminal/text.js";
import { findConfig } from "./find.js";
import { flagLayers } from "./from-flags.js";
import {
  type Layer,
  locateOption,
  mergeLayers,
  type Options,
} from "./layers.js";
import type { ConfigFile } from "./read.js";

export type Target = {
  options: CompileOptions & { output: string };
  /** Where the options came from. */
  layers: readonly Layer[];
};

/** What the config file and the flags ask for together. */
export type Job = {
  targets: Target[];
  mode: "write" | "check" | "watch";
  /** About the config file. */
  warnings: Diagnostic[];
};

/** The layers of each target of the file. */
function stacksOf({ shared, targets }: ConfigFile): Layer[][] {
  return targets?.map((target) => [shared, target]) ?? [[shared]];
}

/** The targets of the file that are about `input`, which includes those that name none. */
export function stacksFor(config: ConfigFile, input: string): Layer[][] {
  return stacksOf(config).filter(
    (layers) => (mergeLayers(layers).input ?? input) === input,
  );
}

/**
 * An input on the command line picks the targets that have it. Any other input takes the file's top-level options only
 * when it relies on the file, so that `decodegen other.yaml -o tmp` gets no views or headers that were meant for
 * another document.
 */
function selectStacks(
  config: ConfigFile | undefined,
  { input, output }: Options,
  named: boolean,
): Layer[][] {
  if (config === undefined) return [[]];
  if (input === undefined) return stacksOf(config);
  const matching = stacksFor(config, input);
  if (matching.length === 1 || (matching.length > 1 && output === undefined))
    return matching;
  const exact = matching.find(
    (layers) => mergeLayers(layers).output === output,
  );
  if (exact !== undefined) return [exact];
  if (!named && output !== undefined && matching.length === 0) return [[]];
  const all = stacksOf(config);
  return all.length === 1 ? all : [[config.shared]];
}

function incomplete(
  option: "input" | "output",
  layers: readonly Layer[],
): Diagnostic {
  const place = layers
    .findLast(
      ({ placeOf, options }) => placeOf && (options.input ?? options.output),
    )
    ?.placeOf?.("");
  const flag = option === "input" ? "decodegen <input>" : "-o <dir>";
  if (place !== undefined)
    return {
      ...errorOf(
        "config-invalid",
        `This target has no "${option}".`,
        `Add "${option}", or give it as ${flag}.`,
      ),
      ...place,
    };
  return usageError(
    option === "input"
      ? "No input is given, on the command line or in a decodegen.config.yaml."
      : "No output folder is given (--output).",
    "Run `decodegen <input> -o <dir>`. --help says more.",
  );
}

/** A path through any links, also when its end does not exist yet. */
function realPath(path: string): string {
  if (existsSync(path)) return realpathSync.native(path);
  return dirname(path) === path
    ? path
    : join(realPath(dirname(path)), basename(path));
}

function overlaps(targets: readonly Target[]): Diagnostic[] {
  const folders = targets.map(({ options }) => realPath(options.output));
  return targets.flatMap(({ options, layers }, index) => {
    const folder = folders[index];
    const shared = folders.slice(0, index).some((other) => other === folder);
    if (!shared && !folders.some((other) => join(other, "runtime") === folder))
      return [];
    const message = `Two targets write to the same output folder, ${shownPath(options.output)}.`;
    const problem = errorOf(
      "output-shared",
      message,
      "Give each target a folder of its own.",
    );
    return [locateOption({ ...problem, pointer: "/output" }, layers)];
  });
}

/** Other generators write one file, and their `-o api.ts` would make a folder of that name here. */
function namedLikeFile({ options: { output }, layers }: Target): Diagnostic[] {
  if (!/\.[cm]?ts$/.test(output) || existsSync(output)) return [];
  const problem = usageError(
    `The output is a folder of several files, but ${shownPath(output)} is named like a file.`,
    "Name a folder, and import its index.ts.",
  );
  return [locateOption({ ...problem, pointer: "/output" }, layers)];
}

function modeOf(
  { switches }: Invocation,
  config: ConfigFile | undefined,
): Job["mode"] {
  // A flag for one mode also wins over the file's choice of the other.
  const watch = switches["watch"] ?? (!switches["check"] && config?.watch);
  const check = switches["check"] ?? (!switches["watch"] && config?.check);
  if (watch && check)
    throw new Failure([
      usageError(
        "--watch and --check cannot be combined.",
        "Choose one of them.",
      ),
    ]);
  if (watch) return "watch";
  return check ? "check" : "write";
}

function inputOf({ positionals, texts }: Invocation): string | undefined {
  const inputs = [
    ...positionals,
    ...(texts["input"] === undefined ? [] : [texts["input"]]),
  ];
  if (inputs.length <= 1) return inputs[0];
  const command = nearest(inputs[0] ?? "", commandWords);
  throw new Failure([
    usageError(
      `Expected one input, but found ${inputs.length} arguments.`,
      command === undefined
        ? "The commands are `decodegen <input> -o <dir>`, `decodegen init`, `decodegen decode` and `decodegen embed`. Repeat a flag for each of its values, and list several inputs in a config file."
        : `Did you mean \`decodegen ${command}\`?`,
    ),
  ]);
}

/** Throws a `Failure` with every problem of the config file, or of the flags. */
export async function readJob(invocation: Invocation): Promise<Job> {
  const flags = await flagLayers(invocation, inputOf(invocation));
  const config = await findConfig(invocation);
  const named = invocation.texts["config"] !== undefined;
  const targets: Target[] = [];
  const errors: Diagnostic[] = [];
  for (const stack of selectStacks(config, mergeLayers(flags), named)) {
    const layers = [...stack, ...flags];
    const { input, output, ...rest } = mergeLayers(layers);
    if (input === undefined) errors.push(incomplete("input", stack));
    else if (output === undefined) errors.push(incomplete("output", stack));
    else targets.push({ options: { ...rest, input, output }, layers });
  }
  errors.push(...overlaps(targets), ...targets.flatMap(namedLikeFile));
  if (errors.length > 0) throw new Failure(errors);
  return {
    targets,
    mode: modeOf(invocation, config),
    warnings: config?.warnings ?? [],
  };
}
