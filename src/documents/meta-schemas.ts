import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

/** No dot or escape fits, so the path cannot leave the folder of the copies. */
const META_SCHEMA = /^https?:\/\/json-schema\.org\/(draft[a-z\d/-]+[a-z])$/;

/** The package's copy of a standard meta-schema, which `scripts/meta-schemas.mjs` puts at the path of its URL. */
export function metaSchemaPath(url: string): string | undefined {
  const [, path] = META_SCHEMA.exec(url) ?? [];
  if (path === undefined) return undefined;
  // The package refers to itself by name, which works from `src`, `dist` and the command's bundle alike.
  const manifest = createRequire(import.meta.url).resolve(
    "decodegen/package.json",
  );
  const copy = join(dirname(manifest), "dist", "meta-schemas", `${path}.json`);
  return existsSync(copy) ? copy : undefined;
}
