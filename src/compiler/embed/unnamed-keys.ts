import { isJsonList, isScalar } from "../../ir/json.js";
import type { Json } from "../../ir/schema.js";
import { whySecret } from "./secrets.js";

export type Kept = {
  value: Json | undefined;
  hasUnnamedKeys: boolean;
  /** The paths of the keys that look secret, and stay out. */
  withheld: string[];
};

function parsed(text: string | undefined): Json | undefined {
  try {
    return JSON.parse(text ?? "") as Json;
  } catch {
    // A list may be written with commas.
    return undefined;
  }
}

/** Gives a stripped value the keys back that its JSON `text` has and its schema does not name. */
export function withUnnamedKeys(
  stripped: Json | undefined,
  text: string | undefined,
  allowsSecrets: boolean,
): Kept {
  const withheld: string[] = [];
  let hasUnnamedKeys = false;

  const restore = (
    named: Json | undefined,
    given: Json | undefined,
    path: readonly string[],
  ): Json | undefined => {
    if (given === undefined) return named;
    if (named === undefined && !allowsSecrets) {
      const leaf = isScalar(given) ? given : null;
      if (whySecret(path.at(-1) ?? "", leaf, undefined) !== undefined) {
        withheld.push(path.join("."));
        return undefined;
      }
    }
    hasUnnamedKeys ||= named === undefined;
    if (named !== undefined && isScalar(named)) return named;
    if (isScalar(given)) return named ?? given;

    const [ours, theirs] = [named ?? {}, given].map(
      (holder) => new Map<string, Json>(Object.entries(holder)),
    );
    const keys = new Set([...(ours?.keys() ?? []), ...(theirs?.keys() ?? [])]);
    const entries = [...keys].flatMap((key): [string, Json][] => {
      const part = restore(ours?.get(key), theirs?.get(key), [...path, key]);
      return part === undefined ? [] : [[key, part]];
    });
    return isJsonList(named ?? given)
      ? entries.map(([, item]) => item)
      : Object.fromEntries(entries);
  };

  const value =
    stripped === undefined ? undefined : restore(stripped, parsed(text), []);
  return { value, hasUnnamedKeys, withheld };
}
