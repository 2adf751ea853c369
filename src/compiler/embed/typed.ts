/** The constants that a schema describes. */
import { environmentDecoderOf } from "../../backend/schemas/env.js";
import { evaluate } from "../evaluate.js";
import { definitionsModule } from "../../backend/schemas/index.js";
import { createScope, nameOf } from "../../backend/scope.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { suggest } from "../../diagnostics/nearest.js";
import { anyOf, record } from "../../ir/build.js";
import { groupBy } from "../../ir/collections.js";
import { sameMeaning } from "../../ir/json.js";
import type { Definition, NamedProgram } from "../../ir/program.js";
import type { Json } from "../../ir/schema.js";
import {
  environmentOf,
  leavesOf,
  type Environment,
  type Variable,
} from "../../backend/schemas/env-variables.js";
import * as runtime from "../../runtime/index.js";
import { problem, type Constant } from "./constants.js";
import { secretMarkOf } from "./secrets.js";
import { withUnnamedKeys } from "./unnamed-keys.js";
import type { Selector } from "./selector.js";

export type Selection = {
  variables: Readonly<Record<string, string>>;
  select: Selector;
  prefix: string;
  /** The schema to use, where the document has several. */
  name: string | undefined;
  allowSecret: readonly string[];
};

type Decoded = Readonly<Record<string, Json>>;

/** The schema called `name`, else a JSON Schema's root, else the only record. */
function chooseEnvironment(
  program: NamedProgram,
  name: string | undefined,
): { environment: Environment; definition: Definition } | Diagnostic {
  const definitions = [...program.definitions.values()].filter(
    ({ role }) => role === "declared",
  );
  const records = definitions.flatMap((definition) => {
    const environment = environmentOf(definition, program.definitions);
    return environment
      ? [
          {
            environment,
            definition,
            names: [nameOf(program, definition.id).type, definition.key],
          },
        ]
      : [];
  });
  const root = definitions.find(
    ({ origin }) => origin !== undefined && origin.parent === undefined,
  );
  const candidates = records.filter(({ definition, names }) =>
    name === undefined
      ? (root ?? definition) === definition
      : names.includes(name),
  );
  const [only, other] = candidates;
  if (only !== undefined && other === undefined) return only;
  const names = records.flatMap((each) => each.names.slice(0, 1));
  const otherwise =
    names.length === 0
      ? 'Describe the variables as the "properties" of an object.'
      : `Choose one with --name, such as ${names[0]}.`;
  return name === undefined
    ? problem(
        "error",
        "embed-no-record",
        "The document is not the schema of one record of variables.",
        otherwise,
      )
    : problem(
        "error",
        "embed-no-record",
        `The document has no record called ${JSON.stringify(name)}.`,
        suggest(name, names, otherwise),
      );
}

/** The decoder that `--env` would print. */
function decoderFor(
  environment: Environment,
  program: NamedProgram,
): runtime.Decoder<Decoded> {
  const scope = createScope(program, "embed.ts");
  const value = environmentDecoderOf(environment, scope);
  const exports = evaluate(
    [
      definitionsModule(program, "schemas", { importExtension: ".js" }),
      {
        path: "embed.ts",
        declarations: [
          ...scope.imports(".js"),
          { kind: "constant", name: "embedded", exported: true, value },
        ],
      },
    ],
    runtime,
  );
  return exports.get("embedded") as runtime.Decoder<Decoded>;
}

/** A schema may name the variables (`APP_PORT`) or the constants (`PORT`). These map its keys to both. */
type Naming = {
  input: Readonly<Record<string, string>>;
  variableOf(key: string): string;
  constantOf: Selector;
};

function namingOf(
  keys: readonly string[],
  { variables, select, prefix }: Selection,
): Naming {
  const selected = new Map(
    Object.keys(variables).flatMap((variable) => {
      const name = select(variable);
      return name === undefined ? [] : [[name, variable] as const];
    }),
  );
  if (keys.length === 0 || keys.some((key) => select(key) !== undefined))
    return { input: variables, variableOf: (key) => key, constantOf: select };
  return {
    input: Object.fromEntries(
      Array.from(selected, ([name, variable]) => [
        name,
        variables[variable] ?? "",
      ]),
    ),
    variableOf: (key) => selected.get(key) ?? prefix + key,
    constantOf: (key) => key,
  };
}

/** A build need not have the variables that only the running program reads, so a record is cut down to the selected ones. */
function narrowed(
  environment: Environment,
  { constantOf }: Naming,
): Environment {
  if (environment.kind !== "variables") return environment;
  const variables = environment.variables.filter(
    ({ name }) => constantOf(name) !== undefined,
  );
  if (variables.length === environment.variables.length) return environment;
  const { patterns } = environment;
  const fields = variables.map(({ name, schema, certain, notes }) => ({
    key: name,
    schema,
    required: certain,
    notes,
  }));
  return {
    kind: "variables",
    variables,
    patterns,
    schema: { ...record(fields), patterns },
  };
}

function invalid(
  { path: [key, ...inner], expected, found }: runtime.DecodeError,
  { variableOf }: Naming,
): Diagnostic {
  const place =
    key === undefined
      ? "The environment"
      : [variableOf(String(key)), ...inner].join(".");
  const remedy =
    found === "missing"
      ? "Set the variable, or give it a default in the schema."
      : "Correct the variable, or its schema.";
  return problem(
    "error",
    "embed-invalid-variable",
    `${place}: expected ${expected}, found ${found}.`,
    remedy,
  );
}

function withheld(variable: string, path: string): Diagnostic {
  return problem(
    "warning",
    "embed-not-in-schema",
    `${variable}.${path} is left out, because the schema does not name it and it looks like a secret.`,
    `Remove the key. If everyone who gets the code may read it, give --allow-secret ${variable}.`,
  );
}

/** Decodes the variables. Each that the schema names becomes a constant, set or not, so that imports do not come and go. */
export function typedConstants(
  program: NamedProgram,
  selection: Selection,
): { constants: Constant[]; diagnostics: Diagnostic[] } {
  const chosen = chooseEnvironment(program, selection.name);
  if ("severity" in chosen) return { constants: [], diagnostics: [chosen] };
  const { environment, definition } = chosen;
  const leaves = leavesOf(environment);
  const declared = groupBy(
    leaves.flatMap(({ variables }) => variables),
    ({ name }) => name,
  );
  const naming = namingOf([...declared.keys()], selection);
  const result = decoderFor(narrowed(environment, naming), program).decode(
    naming.input,
  );
  if (!result.ok)
    return {
      constants: [],
      diagnostics: result.errors.map((error) => invalid(error, naming)),
    };

  const values = new Map(Object.entries(result.value));
  // A pattern has no notes, so a mark on one counts for all.
  const { holdsSecret } = definition.notes;
  const matched = (name: string): Variable[] =>
    leaves
      .flatMap(({ patterns }) => patterns)
      .filter(({ pattern }) =>
        new RegExp(pattern.source, pattern.flags).test(name),
      )
      .map(({ schema }) => ({
        name,
        schema,
        notes: holdsSecret ? { holdsSecret } : {},
        fallback: undefined,
        certain: true,
      }));
  const diagnostics: Diagnostic[] = [];
  const constants = [
    ...new Set([...declared.keys(), ...values.keys()]),
  ].flatMap((key): Constant[] => {
    const name = naming.constantOf(key);
    if (name === undefined) return [];
    const all = declared.get(key) ?? matched(key);
    const schemas = all.map(({ schema }) => schema);
    const variable = naming.variableOf(key);
    const kept = withUnnamedKeys(
      values.get(key),
      naming.input[key] || JSON.stringify(all[0]?.notes.default),
      [variable, name].some((each) => selection.allowSecret.includes(each)),
    );
    diagnostics.push(...kept.withheld.map((path) => withheld(variable, path)));
    return [
      {
        variable,
        name,
        value: kept.value,
        hasUnnamedKeys: kept.hasUnnamedKeys,
        schema: anyOf(
          schemas.filter(
            (schema, index) =>
              schemas.findIndex((other) => sameMeaning(schema, other)) ===
              index,
          ),
        ),
        optional:
          declared.has(key) &&
          all.filter(({ certain }) => certain).length < leaves.length,
        notes: all[0]?.notes ?? {},
        secretMark: all
          .map((each) => secretMarkOf(each, program.definitions))
          .find(Boolean),
      },
    ];
  });
  return { constants, diagnostics };
}
