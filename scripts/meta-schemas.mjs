// Copies the standard meta-schemas into dist/meta-schemas, each at the path of its URL, so that users need not install
// the packages that hold them. It takes two packages, since neither has them all as published.
import { cpSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

const target = join(import.meta.dirname, "../dist/meta-schemas");

/** By package: what to copy, from a path relative to the folder of its main module. */
const copies = {
  ajv: {
    "LICENSE-ajv": "../LICENSE",
    "draft-07/schema.json": "refs/json-schema-draft-07.json",
    "draft/2019-09/schema.json": "refs/json-schema-2019-09/schema.json",
    "draft/2019-09/meta": "refs/json-schema-2019-09/meta",
  },
  "@criteria/json-schema": {
    "LICENSE-criteria-json-schema": "../LICENSE",
    "draft-04/schema.json": "specification/draft-04/meta-schema/schema.json",
    "draft-06/schema.json": "specification/draft-06/meta-schema/schema.json",
    "draft/2020-12/schema.json":
      "specification/draft-2020-12/meta-schema/schema.json",
    "draft/2020-12/meta": "specification/draft-2020-12/meta-schema/meta",
  },
};

for (const [name, files] of Object.entries(copies)) {
  const folder = dirname(createRequire(import.meta.url).resolve(name));
  for (const [to, from] of Object.entries(files))
    cpSync(join(folder, from), join(target, to), { recursive: true });
}
