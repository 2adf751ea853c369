import type { Result } from "../core/errors.js";
import type { JsonObject } from "../core/json.js";
import type { Fields } from "../schema/fields.js";
import { record, type Shape } from "../schema/records.js";
import { isToken, type HeaderLookup } from "./parameters/sources.js";

/**
 * Most declared headers are strings in no style, such as `Link`, and need none of the readers of parameters. Gives
 * their values, or `undefined` when those readers must decide. All errors come from there.
 */
export function plainHeadersDecoder<F extends Fields>(
  fields: F | undefined,
): (lookup: HeaderLookup) => Result<Shape<F>> | undefined {
  const names = Object.keys(fields ?? {});
  const arePlain = Object.entries(fields ?? {}).every(
    ([name, field]) =>
      isToken(name) &&
      !(name in Object.prototype || "~written" in field || "~fills" in field),
  );
  if (!fields || !arePlain) return () => undefined;
  const { decode } = record(fields);
  return (lookup) => {
    const texts: JsonObject = {};
    for (const name of names) {
      const text = lookup(name);
      if (typeof text === "string") texts[name] = text.trim();
      else if (text !== undefined) return undefined;
    }
    const result = decode(texts);
    return result.ok ? result : undefined;
  };
}
