import { largeSpecs } from "../../support/large-specs.mjs";
import { readGitHub, readOpenAi } from "./sources.mjs";

/** By flag: each API's document, its reader, and the recordings that are about as new as the document. */
export const apis = {
  github: {
    name: "GitHub",
    input: largeSpecs.GitHub,
    base: "",
    read: readGitHub,
    recent: {
      name: "since 2024",
      test: ({ headers }) => new Date(headers.date).getUTCFullYear() >= 2024,
    },
  },
  openai: {
    name: "OpenAI",
    input: largeSpecs.OpenAI,
    base: "/v1",
    read: readOpenAi,
    recent: {
      name: "as new as its document",
      test: ({ body }) => body.includes("cache_write_tokens"),
    },
  },
};

/** The successful responses that have an operation. */
export function successes(recordings, operationOf) {
  return recordings.filter(
    (each) => each.status >= 200 && each.status < 300 && operationOf(each),
  );
}
