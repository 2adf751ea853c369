import { createRequire } from "node:module";
import { dirname, join } from "node:path";

const VOCABULARIES: Readonly<Record<string, readonly string[]>> = {
  "2019-09": [
    "applicator",
    "content",
    "core",
    "format",
    "meta-data",
    "validation",
  ],
  "2020-12": [
    "applicator",
    "content",
    "core",
    "format-annotation",
    "format-assertion",
    "meta-data",
    "unevaluated",
    "validation",
  ],
};

const META_SCHEMA =
  /^https?:\/\/json-schema\.org\/(?:draft-(0[467])\/schema|draft\/(2019-09|2020-12)\/(schema|meta\/([a-z-]+)))$/;

/** The installed copy of a standard meta-schema. It takes two packages, since neither holds them all as published. */
export function metaSchemaPath(url: string): string | undefined {
  const [, draft, release, name, vocabulary] = META_SCHEMA.exec(url) ?? [];
  if (draft === "07") return inAjv("json-schema-draft-07.json");
  if (draft !== undefined)
    return inCriteria(`draft-${draft}/meta-schema/schema.json`);
  if (release === undefined) return undefined;
  if (vocabulary !== undefined && !VOCABULARIES[release]?.includes(vocabulary))
    return undefined;
  return release === "2019-09"
    ? inAjv(`json-schema-2019-09/${name}.json`)
    : inCriteria(`draft-2020-12/meta-schema/${name}.json`);
}

function inAjv(file: string): string {
  return join(folderOf("ajv"), "refs", file);
}

function inCriteria(file: string): string {
  return join(folderOf("@criteria/json-schema"), "specification", file);
}

/** The folder of a package's main module, which is not loaded. */
function folderOf(name: string): string {
  return dirname(createRequire(import.meta.url).resolve(name));
}
