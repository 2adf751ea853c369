// Writes what is derived from src/options/declarations.ts. With --check, it writes nothing and fails if any is stale.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";
import { format } from "prettier";

const root = join(import.meta.dirname, "..");
const read = (path) => readFileSync(join(root, path), "utf8");

// The build needs the type that this script writes, so the declarations are loaded without one.
const { code } = transformSync(read("src/options/declarations.ts"), {
  loader: "ts",
});
const { optionDeclarations, summaryOf, kebabCase } = await import(
  `data:text/javascript,${encodeURIComponent(code)}`
);
const options = Object.entries(optionDeclarations);

const kinds = {
  switch: { type: "boolean", schema: { type: "boolean" } },
  text: { type: "string", schema: { type: "string", minLength: 1 } },
  count: { type: "number", schema: { type: "integer", minimum: 1 } },
  list: {
    type: "readonly string[]",
    schema: { type: "array", items: { type: "string" } },
  },
  map: {
    type: "Readonly<Record<string, string>>",
    schema: { type: "object", additionalProperties: { type: "string" } },
  },
  views: {
    type: "ViewRequests",
    schema: {
      type: "object",
      additionalProperties: { $ref: "#/definitions/View" },
    },
  },
};

function optionsType() {
  const members = options.map(([name, option]) => {
    const type =
      option.choices?.map((choice) => JSON.stringify(choice)).join(" | ") ??
      kinds[option.kind].type;
    const member =
      name === "input" ? `${name}: ${type}` : `${name}?: ${type} | undefined`;
    return `/** ${summaryOf(option)} */\n${member};`;
  });
  return `// Derived from declarations.ts by \`npm run options\`. Do not edit.
import type { ViewRequests } from "./views.js";

/** What to compile, and how. Each key is also a key of the config file and, in kebab case, a flag. */
export type CompileOptions = {\n${members.join("\n")}\n};`;
}

/** Replaces the options, at the top level and in a target. The rest of the schema is edited in place. */
function configSchema(text) {
  const properties = Object.fromEntries(
    options.map(([name, option]) => [
      name,
      {
        description: summaryOf(option),
        ...(option.choices
          ? { enum: option.choices }
          : kinds[option.kind].schema),
      },
    ]),
  );
  const schema = JSON.parse(text);
  const { $schema, targets, watch, check } = schema.properties;
  schema.properties = { $schema, targets, watch, check, ...properties };
  schema.definitions.Target.properties = properties;
  return JSON.stringify(schema, null, 2);
}

function manualPage(text) {
  const rows = options.map(([name, { kind, about, alias, entry, choices }]) => {
    const flag = [`--${kebabCase(name)}`, entry?.form]
      .filter(Boolean)
      .join(" ");
    const repeats = kind === "list" || kind === "map" ? " +" : "";
    const values = choices ? ` One of \`${choices.join("`, `")}\`.` : "";
    return `| ${alias ? `\`-${alias}\`, ` : ""}\`${flag}\`${repeats} | \`${name}\` | ${about}${values} |`;
  });
  const table = ["| Flag | Key | Meaning |", "| - | - | - |", ...rows].join(
    "\n",
  );
  const place = /(?<=<!-- options -->\n\n)(?:\|.*\n)+/;
  if (!place.test(text))
    throw new Error("The manual has no table after <!-- options -->.");
  return text.replace(place, () => `${table}\n`);
}

const derived = {
  "src/options/compile-options.ts": optionsType,
  "config.schema.json": configSchema,
  "docs/command-line.md": manualPage,
};

for (const [path, derive] of Object.entries(derived)) {
  const before = read(path);
  const after = await format(derive(before), { filepath: path });
  if (after === before) continue;
  if (process.argv.includes("--check")) {
    console.error(`${path} is stale. Run: npm run options`);
    process.exitCode = 1;
  } else writeFileSync(join(root, path), after);
}
