/** Finds the Prettier that the project itself runs. */
import { existsSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { foldersFrom, readManifest } from "../project/files.js";

export type Installation = {
  folder: string;
  /** Whether it is known to leave decodegen's own layout unchanged. */
  agrees: boolean;
};

/** The version that the tests compare the layout with. */
const agreeing = /^3\.10\.\d+$/;

/** Not by `require.resolve`, which also looks in global folders that differ from one machine to the next. */
function findManifest(folder: string): string | undefined {
  if (process.versions["pnp"] === undefined)
    return foldersFrom(folder)
      .map((each) => join(each, "node_modules/prettier/package.json"))
      .find((file) => existsSync(file));
  try {
    // Yarn's Plug'n'Play has no node_modules.
    return createRequire(join(folder, "index.js")).resolve(
      "prettier/package.json",
    );
  } catch {
    return undefined;
  }
}

export function findInstallation(folder: string): Installation | undefined {
  const manifest = findManifest(folder);
  if (manifest === undefined) return undefined;
  return {
    folder: realpathSync(dirname(manifest)),
    agrees: agreeing.test(String(readManifest(manifest).version)),
  };
}
