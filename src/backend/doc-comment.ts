import type { Notes } from "../ir/schema.js";

/** The text of the JSDoc comment for something with these notes. */
export function docOf({ description, deprecated }: Notes): string | undefined {
  const text = description?.trim() ?? "";
  if (deprecated === true)
    return text === "" ? "@deprecated" : `${text}\n\n@deprecated`;
  return text === "" ? undefined : text;
}
