/** The thread that runs Prettier. It answers each request with a file's options, and its formatted text. */
import { createRequire } from "node:module";
import { join } from "node:path";
import { parentPort } from "node:worker_threads";
import type { Options } from "prettier";
import { formatExactly, type Prettier } from "./format.js";
import { keepsCode } from "./keeps-code.js";
import { resolveOptions } from "./options.js";
import { brokenConfig, brokenPlugin, unusablePrettier } from "./problems.js";
import type { Reply, Request } from "./protocol.js";

async function load(installation: string | undefined): Promise<Prettier> {
  if (installation === undefined) return import("prettier");
  // Every version has an entry for `require`.
  return createRequire(join(installation, "package.json"))(installation);
}

async function isIgnored(
  prettier: Prettier,
  { file, ignoreFiles }: Request,
): Promise<boolean> {
  for (const ignorePath of ignoreFiles) {
    const options = { ignorePath, resolveConfig: false };
    if ((await prettier.getFileInfo(file, options)).ignored) return true;
  }
  return false;
}

async function format(
  prettier: Prettier,
  text: string,
  options: Options,
  { installation, file }: Request,
  config: string | undefined,
): Promise<Pick<Reply, "text" | "problem">> {
  const hasPlugins = Boolean(options.plugins?.length);
  // Prettier 2 loads every plug-in that is installed, unasked.
  const mayBePlugged = hasPlugins || Number.parseInt(prettier.version) < 3;
  try {
    const formatted = await formatExactly(prettier, text, options);
    if (mayBePlugged && !(await keepsCode(text, formatted)))
      throw new Error(`with Prettier ${prettier.version}, it loses code`);
    return { text: formatted };
  } catch (error) {
    const plain = { filepath: file, plugins: [], pluginSearchDirs: false };
    const worksAlone = async (): Promise<boolean> =>
      Boolean(await prettier.format(text, plain));
    if (hasPlugins && (await worksAlone().catch(() => false)))
      return { problem: brokenPlugin(error, config) };
    const manifest = installation && join(installation, "package.json");
    return { problem: unusablePrettier(error, manifest ?? file) };
  }
}

/** Prettier's own options are all scalars. Those of a plug-in may be functions, which cannot leave the thread. */
function scalarsOf(options: Options): Options {
  return Object.fromEntries(
    Object.entries(options).filter(([, value]) => Object(value) !== value),
  );
}

async function answer(request: Request): Promise<Reply> {
  const { installation, file, text } = request;
  let prettier: Prettier;
  try {
    prettier = await load(installation);
  } catch (error) {
    if (installation === undefined) throw error;
    return {
      problem: unusablePrettier(error, join(installation, "package.json")),
      ...(await answer({ ...request, installation: undefined })),
    };
  }
  let config = request.nearest;
  let ignored = false;
  try {
    ignored = await isIgnored(prettier, request);
    await prettier.clearConfigCache();
    config = (await prettier.resolveConfigFile(file)) ?? config;
    const options = await resolveOptions(prettier, file);
    return {
      options: scalarsOf(options),
      hasPlugins: Boolean(options.plugins?.length),
      ignored,
      ...(text !== undefined &&
        (await format(prettier, text, options, request, config))),
    };
  } catch (error) {
    return ignored
      ? { options: {}, ignored }
      : { options: {}, problem: brokenConfig(error, config) };
  }
}

parentPort?.on(
  "message",
  async ({ id, request }: { id: number; request: Request }) =>
    parentPort?.postMessage({ id, reply: await answer(request) }),
);
