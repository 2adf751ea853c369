import { relative, sep } from "node:path";
import { stringify } from "yaml";
import { optionDeclarations } from "../../src/options/declarations.js";
import { isUrl, type Options } from "../config/layers.js";

/** What `init` turns on, each with the comment that says why. */
const starters: Readonly<Record<string, { value: unknown; why: string }>> = {
  client: { value: true, why: "A typed function for each operation." },
  lenient: {
    value: true,
    why: "Checks what the types promise and no more, since real APIs stray from their documents.",
  },
  server: { value: false, why: "Leaves out the decoding of requests." },
  runtime: {
    value: "minimal",
    why: "Copies only as much of the runtime as the output uses.",
  },
};

export const starterOptions: Options = Object.fromEntries(
  Object.entries(starters).map(([name, { value }]) => [name, value]),
);

/** Paths as a config in the working folder has them, on any system. */
function portable(value: unknown): unknown {
  if (typeof value === "string")
    return isUrl(value)
      ? value
      : relative(".", value).replaceAll(sep, "/") || ".";
  if (Array.isArray(value)) return value.map(portable);
  return Object.fromEntries(
    Object.entries(Object(value)).map(([key, path]) => [key, portable(path)]),
  );
}

/** The variable that stands for a header's value, unless the value names one. The config is committed. */
export function variableFor(name: string, value: string): string | undefined {
  return /\$\{\w+\}/.test(value)
    ? undefined
    : `DECODEGEN_${name.toUpperCase().replaceAll(/\W/g, "_")}`;
}

function written(name: string, value: unknown): unknown {
  if (name !== "headers")
    return optionDeclarations[name]?.paths ? portable(value) : value;
  return Object.fromEntries(
    Object.entries<string>(Object(value)).map(([header, text]) => {
      const variable = variableFor(header, text);
      return [header, variable ? `\${${variable}}` : text];
    }),
  );
}

/** The text of a config file with these options. */
export function configText({ input, output, ...rest }: Options): string {
  const entries = Object.entries({ input, output, ...rest }).map(
    ([name, value]) => {
      const starter = starters[name];
      const comment = starter?.value === value ? `\n# ${starter?.why}\n` : "";
      return (
        comment + stringify({ [name]: written(name, value) }, { lineWidth: 0 })
      );
    },
  );
  return [
    "# yaml-language-server: $schema=./node_modules/decodegen/config.schema.json\n",
    "# `npx decodegen` generates again, and `npx decodegen --check` fails if the output is stale.\n",
    ...entries,
  ].join("");
}
