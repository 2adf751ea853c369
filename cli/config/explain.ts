import { type Diagnostic, suggest } from "../../src/index.js";
import type { DecodeError } from "../../src/runtime/index.js";
import { optionDeclarations } from "../../src/options/declarations.js";
import { errorOf } from "../failure.js";
import { pathText } from "../terminal/text.js";

type Path = DecodeError["path"];

const options = Object.keys(optionDeclarations);
const topLevelOnly = ["targets", "watch", "check", "$schema"];

/** The keys of the record at a path, or nothing where the user chooses the keys. */
function keysAt(path: Path): readonly string[] | undefined {
  if (path.length === 0) return [...options, ...topLevelOnly];
  const inTarget =
    path[0] === "targets" && path.length > 1 ? path.slice(2) : path;
  if (inTarget.length === 0) return options;
  if (inTarget[0] !== "views") return undefined;
  if (inTarget.length === 2) return ["from", "description", "fields"];
  return inTarget.length === 4 ? ["path", "default"] : undefined;
}

function remedyFor(expected: string, found: string): string {
  if (expected === "boolean") return "Write true or false, without quotes.";
  if (expected === "array" && found === "string")
    return "Write a list, also for one value: put it in [ and ].";
  if (expected === "string" && (found === "number" || found === "boolean"))
    return "Put the value in quotes.";
  return "Correct the value. config.schema.json in the package describes each key.";
}

/** An error of the config's decoder, in the words of someone who edits the file. */
export function explain({ path, expected, found }: DecodeError): Diagnostic {
  const key = path.at(-1);
  const known = keysAt(path.slice(0, -1));
  if (typeof key === "string" && known?.includes(key) === false) {
    const remedy =
      known === options && topLevelOnly.includes(key)
        ? "Move it to the top level of the file."
        : suggest(
            key,
            known,
            `Remove it. The keys here are ${known.join(", ")}.`,
          );
    return errorOf(
      "config-unknown-key",
      `Unknown key ${JSON.stringify(key)}.`,
      remedy,
    );
  }
  const where = path.length === 0 ? "The config" : pathText(path);
  if (found === "missing")
    return errorOf(
      "config-invalid",
      `${where} is missing.`,
      `Add ${JSON.stringify(key)}.`,
    );
  const otherwise = remedyFor(expected, found);
  const choices = Object.entries(optionDeclarations).find(
    ([name]) => name === key,
  )?.[1].choices;
  return errorOf(
    "config-invalid",
    `${where}: expected ${expected}, found ${found}.`,
    choices === undefined
      ? otherwise
      : suggest(found.replaceAll('"', ""), choices, otherwise),
  );
}
