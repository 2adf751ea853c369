import { existsSync } from "node:fs";
import { resolve } from "node:path";
import {
  kebabCase,
  optionDeclarations,
  type OptionDeclaration,
} from "../../src/options/declarations.js";
import { type Invocation, usageError } from "../arguments/parse.js";
import { Failure } from "../failure.js";
import { type Layer, type Options, relativeTo } from "./layers.js";

type Entry = NonNullable<OptionDeclaration["entry"]>;

/** The entries of a JSON object of texts, which is how the config file has them. */
function inlineEntries(text: string): [string, string][] | undefined {
  try {
    const entries = Object.entries<unknown>(JSON.parse(text));
    return entries.every(
      (entry): entry is [string, string] => typeof entry[1] === "string",
    )
      ? entries
      : undefined;
  } catch {
    return undefined;
  }
}

function splitEntry(
  text: string,
  { separators, patterned }: Entry,
): [string, string][] | undefined {
  const last = patterned ? `[^${separators}]*$` : "";
  const at = text.search(new RegExp(`[${separators}]${last}`));
  const [key, rest] = [text.slice(0, at).trim(), text.slice(at + 1).trim()];
  return at > 0 && key !== "" && (rest !== "" || patterned)
    ? [[key, rest]]
    : undefined;
}

/** Splits each value into a key and a text. A fault does not quote the value, which may be a token. */
function pairs(
  values: readonly string[],
  entry: Entry,
  flag: string,
): Record<string, string> {
  const { form } = entry;
  return Object.fromEntries(
    values.flatMap((value) => {
      const entries = value.trimStart().startsWith("{")
        ? inlineEntries(value)
        : splitEntry(value, entry);
      if (entries !== undefined) return entries;
      throw new Failure([
        usageError(
          `A value of ${flag} is not of the form ${form}.`,
          `Write ${flag} ${form}, once for each.`,
        ),
      ]);
    }),
  );
}

/** The options that the flags set, but for `--views`. Their kinds and choices were checked when they were parsed. */
export function flagOptions({ switches, texts, lists }: Invocation): Options {
  const given = Object.entries({ ...switches, ...texts, ...lists });
  const options: Options = Object.fromEntries(
    given.flatMap(([name, value]): [string, unknown][] => {
      const option = optionDeclarations[name];
      if (option === undefined || option.kind === "views") return [];
      if (option.kind === "count") return [[name, Number(value) || value]];
      if (option.entry === undefined) return [[name, value]];
      const flag = `--${kebabCase(name)}`;
      return [[name, pairs(lists[name] ?? [], option.entry, flag)]];
    }),
  );
  return relativeTo(process.cwd(), options);
}

/** The file that `--views` names, unless it holds the views themselves. */
export function viewsFile({
  texts: { views },
}: Invocation): string | undefined {
  if (views === undefined) return undefined;
  return /^\s*\{|:\s/.test(views) && !existsSync(views)
    ? undefined
    : resolve(views);
}

/** What the command line says, which wins over the config file. */
export async function flagLayers(
  invocation: Invocation,
  input: string | undefined,
): Promise<Layer[]> {
  const flags = {
    options: {
      ...flagOptions(invocation),
      ...(input &&
        relativeTo(process.cwd(), {
          input: input === "-" ? "/dev/stdin" : input,
        })),
    },
  };
  const { views } = invocation.texts;
  if (views === undefined) return [flags];
  const { readViews } = await import("./read.js");
  return [flags, await readViews(viewsFile(invocation), views)];
}
