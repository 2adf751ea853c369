import type { MediaType } from "./media-type.js";

type Charset = {
  decode(bytes?: Uint8Array, options?: { stream: boolean }): string;
};

// Declared here, so that this file compiles with the types of the DOM, of Node, or of neither.
declare const TextDecoder: new (label?: string) => Charset;

/** A decoder of UTF-8 that drops a byte-order mark. */
export function utf8(): Charset {
  return new TextDecoder();
}

function labelOf(bytes: Uint8Array, type?: MediaType): string | undefined {
  const [first, second, third] = bytes;
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  if (first === 0xef && second === 0xbb && third === 0xbf) return "utf-8";
  return type?.parameters.get("charset");
}

/** Bytes as text: by their byte-order mark, else by the type's `charset`, else as UTF-8. */
export function textOf(bytes: Uint8Array, type?: MediaType): string {
  try {
    return new TextDecoder(labelOf(bytes, type)).decode(bytes);
  } catch {
    return utf8().decode(bytes);
  }
}
