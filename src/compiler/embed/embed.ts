import { basename, dirname } from "node:path";
import { analyze } from "../analyze.js";
import { isTypeScript } from "../typescript-input.js";
import { findBiome } from "../../printer/project/biome.js";
import { renderModule } from "../../printer/render.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { suggest } from "../../diagnostics/nearest.js";
import { resolveStyles } from "../../printer/prettier/config.js";
import { everyOf } from "../../ir/build.js";
import { compareText, groupBy } from "../../ir/collections.js";
import type { NamedProgram } from "../../ir/program.js";
import type { CompileOptions } from "../../options/index.js";
import { problem, type Constant } from "./constants.js";
import { withEmbedHeader } from "./header.js";
import { constantsModule } from "./module.js";
import { whySecret } from "./secrets.js";
import { createSelector, identifierOf, type Selector } from "./selector.js";
import { typedConstants } from "./typed.js";

/** What to embed. At least one of `prefix`, `regex` and `schema` must select variables. */
export type EmbedOptions = Pick<
  CompileOptions,
  | "dialect"
  | "refMap"
  | "allowRemote"
  | "headers"
  | "timeout"
  | "formats"
  | "inferTypes"
  | "strict"
> & {
  /** The environment, such as `readEnv()` gives. */
  variables: Readonly<Record<string, string>>;
  /** The output file. Nothing is written to it; it decides which Prettier configuration applies. */
  output?: string | undefined;
  /** Takes the variables that begin with this, and strips it. */
  prefix?: string | undefined;
  /** Takes the variables that match. Its first group names the constant. */
  regex?: string | undefined;
  /** The path or URL of a schema that gives types, defaults and validation. */
  schema?: string | undefined;
  /** The schema to use, where the document has several. */
  name?: string | undefined;
  /** Variables to embed although they look secret. */
  allowSecret?: readonly string[] | undefined;
};

export type Embedding = {
  /** The module. Missing when there is an error. */
  text: string | undefined;
  /** None holds the value of a variable. */
  diagnostics: Diagnostic[];
};

type Gathered = {
  program: NamedProgram;
  constants: Constant[];
  diagnostics: Diagnostic[];
};

const noTypes: Diagnostic = {
  severity: "error",
  code: "not-a-schema",
  message: "embed needs a JSON Schema, and does not read TypeScript",
  remedy: "Describe the variables in a schema, where secrets can be marked.",
};

const noProgram: NamedProgram = {
  source: "json-schema",
  definitions: new Map(),
  operations: [],
  names: new Map(),
};

function selectorOf({
  prefix,
  regex,
  schema,
}: EmbedOptions): Selector | Diagnostic {
  if (!prefix && !regex && !schema)
    return problem(
      "error",
      "embed-no-selector",
      "Nothing selects the variables, and the whole environment is never embedded.",
      "Give --prefix, --regex or --schema.",
    );
  try {
    return createSelector(prefix, regex);
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    return problem(
      "error",
      "embed-bad-regex",
      `${cause}.`,
      "Give --regex a JavaScript regular expression, without slashes around it.",
    );
  }
}

function textConstants(
  variables: EmbedOptions["variables"],
  select: Selector,
): Constant[] {
  return Object.entries(variables).flatMap(([variable, value]) => {
    const name = select(variable);
    return name === undefined
      ? []
      : [
          {
            variable,
            name,
            value,
            schema: everyOf("string"),
            optional: false,
            notes: {},
            secretMark: undefined,
          },
        ];
  });
}

async function gather(
  options: EmbedOptions,
  select: Selector,
): Promise<Gathered> {
  const {
    variables,
    schema,
    prefix = "",
    regex,
    name,
    allowSecret = [],
  } = options;
  const selected = textConstants(variables, select);
  if (!schema)
    return { program: noProgram, constants: selected, diagnostics: [] };

  if (isTypeScript({ input: schema }))
    return { program: noProgram, constants: [], diagnostics: [noTypes] };
  // Stripping shows which keys of a JSON value no type names. They are put back once they are vetted for secrets.
  const { program, diagnostics } = await analyze({
    ...options,
    input: schema,
    name: undefined,
    strip: true,
    findSecrets: true,
  });
  if (program === undefined)
    return { program: noProgram, constants: [], diagnostics };
  const typed = typedConstants(program, {
    variables,
    select,
    prefix,
    name,
    allowSecret,
  });
  const named = typed.constants.map(({ variable }) => variable);
  const strays =
    (prefix || regex) && !hasError(typed.diagnostics)
      ? selected.filter(({ variable }) => !named.includes(variable))
      : [];
  const warnings = strays.map(({ variable }) =>
    problem(
      "warning",
      "embed-not-in-schema",
      `${variable} is left out, because the schema does not name it.`,
      suggest(variable, named, "Add it to the schema to embed it."),
    ),
  );
  return {
    program,
    constants: typed.constants,
    diagnostics: [...diagnostics, ...typed.diagnostics, ...warnings],
  };
}

function secretProblems(
  constants: readonly Constant[],
  allowed: readonly string[],
): Diagnostic[] {
  return constants.flatMap(({ variable, name, value, secretMark }) => {
    if (
      value === undefined ||
      allowed.includes(variable) ||
      allowed.includes(name)
    )
      return [];
    const reason = whySecret(variable, value, secretMark);
    if (reason === undefined) return [];
    const remedy = `Leave it out. If everyone who gets the code may read it, give --allow-secret ${variable}.`;
    return [
      problem(
        "error",
        "embed-secret",
        `${variable} looks like a secret: ${reason}.`,
        remedy,
      ),
    ];
  });
}

function nameProblems(constants: readonly Constant[]): Diagnostic[] {
  return [...groupBy(constants, ({ name }) => identifierOf(name))].flatMap(
    ([identifier, group]) => {
      const variables = group.map(({ variable }) => variable).join(" and ");
      const remedy =
        "Rename the variable, or change what --prefix or --regex strips.";
      if (group.length > 1)
        return [
          problem(
            "error",
            "embed-name",
            `${variables} would share the constant ${identifier}.`,
            remedy,
          ),
        ];
      if (group[0]?.name === identifier) return [];
      return [
        problem(
          "warning",
          "embed-name",
          `${variables} gives no valid name, so its constant is ${identifier}.`,
          remedy,
        ),
      ];
    },
  );
}

function hasError(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === "error");
}

/** Turns environment variables into a module of typed constants, and writes nothing. */
export async function embed(options: EmbedOptions): Promise<Embedding> {
  const { output, allowSecret = [], strict = false } = options;
  const select = selectorOf(options);
  if (typeof select !== "function")
    return { text: undefined, diagnostics: [select] };

  const gathered = await gather(options, select);
  const constants = gathered.constants.toSorted(
    (a, b) =>
      compareText(a.name, b.name) || compareText(a.variable, b.variable),
  );
  const found = [
    ...gathered.diagnostics,
    ...secretProblems(constants, allowSecret),
    ...nameProblems(constants),
  ];
  if (constants.length === 0 && !hasError(found))
    found.push(
      problem(
        "error",
        "embed-nothing-selected",
        "No variable is selected.",
        "Set the variables, name their file with --dotenv, or correct --prefix or --regex.",
      ),
    );

  const styles = resolveStyles(output && dirname(output));
  const named = constants.map((constant) => ({
    ...constant,
    name: identifierOf(constant.name),
  }));
  const text = await renderModule(
    constantsModule(basename(output ?? "env.ts"), named, gathered.program),
    styles.style,
    findBiome(output && dirname(output)),
  );
  const diagnostics = [...found, ...styles.diagnostics()].map(
    (each): Diagnostic => (strict ? { ...each, severity: "error" } : each),
  );
  return {
    text: hasError(diagnostics) ? undefined : withEmbedHeader(text),
    diagnostics,
  };
}
