import { encodeJson, formatErrors } from "decodegen/runtime";
import { entryDecoder, pageDecoder } from "./decoders/index.js";
import type { Entry, Page } from "./model.js";

const history: Page<Entry> = {
  items: [
    {
      id: 1,
      at: new Date("2024-02-29T12:00:00Z"),
      change: { kind: "tagged", tags: new Set(["urgent"]) },
    },
  ],
  next: null,
};

const historyDecoder = pageDecoder(entryDecoder);
const stored = encodeJson(history);
const loaded = historyDecoder.decodeJson(stored);

console.log(stored);
if (loaded.ok) {
  for (const { at, change } of loaded.value.items)
    console.log(at.getUTCFullYear(), change);
}

// What an older version of the program might have stored.
const outdated = historyDecoder.decodeJson(
  stored.replace("tagged", "labelled"),
);
if (!outdated.ok) console.log(formatErrors(outdated.errors));
