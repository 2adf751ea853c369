import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { Invocation } from "../arguments/parse.js";
import { errorOf, Failure } from "../failure.js";
import { shownPath } from "../terminal/text.js";
import type { ConfigFile } from "./read.js";

/** The paths where the config file is, or would be. */
export function configPaths({ texts, switches }: Invocation): string[] {
  if (switches["config"] === false) return [];
  if (texts["config"] !== undefined) return [resolve(texts["config"])];
  return ["yaml", "yml", "json"].map((extension) =>
    resolve(`decodegen.config.${extension}`),
  );
}

/** The file that `--config` names, or else the one in the working folder, if there is one. */
export async function findConfig(
  invocation: Invocation,
): Promise<ConfigFile | undefined> {
  const named = invocation.texts["config"] !== undefined;
  const [file, rival] = configPaths(invocation).filter(
    (path) => named || existsSync(path),
  );
  if (file === undefined) return undefined;
  if (rival !== undefined)
    throw new Failure([
      errorOf(
        "config-ambiguous",
        `${shownPath(file)} is a config file too.`,
        "Remove one, or choose one with --config.",
        rival,
      ),
    ]);
  return (await import("./read.js")).readConfig(file);
}
