import { encodeJson } from "../../core/encode.js";
import { isObject } from "../../core/json.js";
import { pairsOf } from "../../http/parameters/pairs.js";
import { Refusal } from "./refusal.js";

/** A name, and a text that is escaped already. */
export type TextPair = [name: string, text: string];

/** Writes a parameter or the field of a form. `encode` is that of its place, and is not applied to delimiters. */
export type Writer = (
  name: string,
  value: unknown,
  encode: (text: string) => string,
) => TextPair[];

export function isGiven(value: unknown): boolean {
  return value !== undefined && value !== null;
}

function isKeyed(value: unknown): boolean {
  return isObject(value) && !(value instanceof Date);
}

export function itemsIn(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [value];
}

export function writeText(value: unknown): string {
  if (typeof value === "number" && !Number.isFinite(value))
    throw new Refusal("a finite number", String(value));
  if (!isGiven(value)) return "";
  if (value instanceof Date) return value.toISOString();
  return typeof value === "object" ? encodeJson(value) : String(value);
}

/** `id=5`, a list as `id=3&id=4`, and an object as JSON. Null is left out. */
export const asText: Writer = (name, value, encode) =>
  isGiven(value)
    ? itemsIn(value).map((item) => [name, encode(writeText(item))])
    : [];

/** For the headers that HTTP gives a date of its own form. */
export const asHttpDate: Writer = (name, value, encode) => {
  const isDate = value instanceof Date && !Number.isNaN(value.getTime());
  return asText(name, isDate ? value.toUTCString() : value, encode);
};

/** JSON in ASCII, which a header can hold too. */
export const asJson: Writer = (name, value, encode) => {
  const text = encodeJson(value).replace(
    /[^ -~]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  return [[name, encode(text)]];
};

/** `id[x]=1&id[y][]=2`, to any depth. */
export const asDeepObject: Writer = (name, value, encode) => {
  if (Array.isArray(value)) {
    const flat = value.every((item) => !isKeyed(item) && !Array.isArray(item));
    return value.flatMap((item, index) =>
      asDeepObject(`${name}[${flat ? "" : index}]`, item ?? "", encode),
    );
  }
  if (!isKeyed(value)) return asText(name, value, encode);
  return pairsOf(value).flatMap(([key, held]) => {
    if (/^$|[[\]]/.test(key))
      throw new Refusal("keys that can stand in brackets", "one that cannot");
    return asDeepObject(`${name}[${key}]`, held, encode);
  });
};

/** `x=1&y=2`: an object whose keys stand for themselves. */
export const asExploded: Writer = (name, value, encode) =>
  isKeyed(value)
    ? pairsOf(value).flatMap(([key, held]) =>
        (isKeyed(held) ? asDeepObject : asText)(key, held, encode),
      )
    : asText(name, value, encode);

/** `3,4,5`, and an object as `x,1,y,2` or, exploded, as `x=1,y=2`. */
export function asDelimited(
  separator: string,
  explode: boolean = false,
): Writer {
  return (name, value, encode) => {
    if (!isKeyed(value) && !Array.isArray(value))
      return asText(name, value, encode);
    const glue = /[,.;]/.test(separator) ? separator : encode(separator);
    const piece = (item: unknown, end: string = glue): string => {
      const text = encode(writeText(item));
      // In a header, quotes keep a comma from being a delimiter.
      const bare = text.replace(end === "," ? /"[^"]*"/g : /^$/, "");
      if (bare.includes(end) || bare.includes(glue))
        throw new Refusal("items without their delimiter", "one with it");
      return text;
    };
    const pieces = Array.isArray(value)
      ? value.map((item) => piece(item))
      : pairsOf(value)
          .filter(([, held]) => held !== null)
          .map(([key, held]) =>
            explode
              ? `${piece(key, "=")}=${piece(held)}`
              : piece(key) + glue + piece(held),
          );
    return [[name, pieces.join(glue)]];
  };
}

/** `.3,4,5`, or exploded `.3.4.5` and `.x=1.y=2`. */
export function asLabel(explode: boolean = false): Writer {
  return (name, value, encode) => {
    // Up to 3.1.0, OpenAPI showed dots without `explode` too, so a server may cut a lone item at them.
    const dotted = Array.isArray(value)
      ? explode || value.length === 1
      : explode && isKeyed(value);
    const encodeDots = (text: string): string =>
      encode(text).replace(/\./g, dotted ? "%2E" : ".");
    const write = asDelimited(explode ? "." : ",", explode);
    return write(name, value, encodeDots).map(([, text]) => [name, `.${text}`]);
  };
}

/** `;id=3,4,5`, or exploded `;id=3;id=4` and `;x=1;y=2`. */
export function asMatrix(explode: boolean = false): Writer {
  return (name, value, encode) => {
    const write = explode ? asExploded : asDelimited(",");
    const parts = write(name, value, encode).map(
      ([key, text]) => `;${encode(key)}${text && "="}${text}`,
    );
    return [[name, parts.join("")]];
  };
}

/** A path parameter that keeps its slashes. In `glob`, `*` is one segment and `**` is any number. */
export function asSegments(glob: string): Writer {
  const shape = glob.replace(/\/?\*\*|[^\w/]/g, (token) => {
    if (token.endsWith("**")) return `(${token.slice(0, -2)}.*)?`;
    return token === "*" ? "[^/]+" : `\\${token}`;
  });
  return (name, value, encode) => {
    const text = writeText(value);
    if (!new RegExp(`^${shape}$`, "s").test(text))
      throw new Refusal(`a path like ${glob}`, "another path");
    return [[name, text.split("/").map(encode).join("/")]];
  };
}

/** For `in: querystring` with JSON or text: the value is the whole query, and has no name. */
export function asWholeQuery(write: Writer): Writer {
  return (_name, value, encode) => write("", value, encode);
}

/** For `allowReserved`. What would end the value, or be read as a space, is still escaped. */
export function keepReserved(write: Writer): Writer {
  return (name, value, encode) => {
    const kept =
      typeof value === "string"
        ? /%(2[4CF]|3[ABDF]|40|5[BD])/g
        : /%(2[4F]|3[AF]|40|5[BD])/g;
    return write(name, value, (text) =>
      encode(text).replace(kept, decodeURIComponent),
    );
  };
}

/** For the `cookie` style, in which `%` is an ordinary character. */
export function keepVerbatim(write: Writer): Writer {
  return (name, value) => write(name, value, String);
}
