import type { DialectName } from "../../options/index.js";

/** Drafts as numbers, so that they can be compared. */
export type Draft = 4 | 6 | 7 | 2019 | 2020;

export type OpenApiVersion = "2.0" | "3.0" | "3.1" | "3.2";

/** The vocabularies that a meta-schema can leave out, and `core`, which it cannot. */
export type Vocabulary = "core" | "applicator" | "validation" | "unevaluated";

export type Dialect = {
  draft: Draft;
  /** The input is OpenAPI, so `nullable`, `discriminator` and the directions apply. */
  openapi: boolean;
  without?: ReadonlySet<Vocabulary>;
  /** The meta-schema asks for formats to be checked. */
  assertsFormats?: boolean;
};

const drafts: Record<DialectName, Draft> = {
  "draft-04": 4,
  "draft-06": 6,
  "draft-07": 7,
  "2019-09": 2019,
  "2020-12": 2020,
};

export const dialectNames: string[] = Object.keys(drafts);

export function draftNamed(name: DialectName): Draft {
  return drafts[name];
}

/** The draft that a `$schema` names, if it is a standard one. */
export function draftOf(uri: string): Draft | undefined {
  if (/^https?:\/\/spec\.openapis\.org\/oas\/3\.\d+\/dialect\//.test(uri))
    return 2020;
  const match =
    /^https?:\/\/json-schema\.org\/(?:draft\/)?([\w-]+)\/(?:hyper-)?schema#?$/.exec(
      uri,
    );
  return Object.entries(drafts).find(([name]) => name === match?.[1])?.[1];
}

export function openApiDialect(version: OpenApiVersion): Dialect {
  return {
    draft: version === "2.0" || version === "3.0" ? 4 : 2020,
    openapi: true,
  };
}

const knownVocabularies = new Set([
  "core",
  "applicator",
  "validation",
  "unevaluated",
  "meta-data",
  "content",
  "format",
  "format-annotation",
  "format-assertion",
  "base",
]);

/** Applies a meta-schema's `$vocabulary`. `unknown` lists the vocabularies that it requires and we do not know. */
export function withVocabularies(
  dialect: Dialect,
  vocabularies: Readonly<Record<string, unknown>>,
): { dialect: Dialect; unknown: string[] } {
  const without = new Set<Vocabulary>([
    "applicator",
    "validation",
    "unevaluated",
  ]);
  const unknown: string[] = [];
  let assertsFormats = false;
  for (const [uri, required] of Object.entries(vocabularies)) {
    const name =
      /^https?:\/\/(?:json-schema|spec\.openapis)\.org\/.*\/vocab\/([\w-]+)$/.exec(
        uri,
      )?.[1] ?? "";
    if (
      name === "applicator" ||
      name === "validation" ||
      name === "unevaluated"
    )
      without.delete(name);
    // 2019-09 keeps the unevaluated keywords among the applicators.
    if (name === "applicator" && dialect.draft === 2019)
      without.delete("unevaluated");
    if (name === "format-assertion" || (name === "format" && required === true))
      assertsFormats = true;
    if (!knownVocabularies.has(name) && required === true) unknown.push(uri);
  }
  return { dialect: { ...dialect, without, assertsFormats }, unknown };
}
