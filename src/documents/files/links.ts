import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import type { Loaded } from "../document.js";
import { pathOfUrl } from "../urls.js";

/** A reference resolves beside the path that its document was read by. If a symbolic link is why that fails, this says so. */
export function withLinkNamed(
  loaded: Loaded,
  url: string,
  from: string,
): Loaded {
  if (loaded.status !== "unavailable" || loaded.code !== "file-not-found")
    return loaded;
  const [missing, holder] = [pathOfUrl(url), pathOfUrl(from)];
  if (missing === undefined || holder === undefined || !existsSync(holder))
    return loaded;
  const target = realpathSync(holder);
  const isLink =
    target !== join(realpathSync(dirname(holder)), basename(holder));
  // A link among the folders matters only to a reference that leaves them.
  const meant = join(dirname(target), relative(dirname(holder), missing));
  if (!isLink && (target === holder || !existsSync(meant))) return loaded;
  return {
    ...loaded,
    message: `${loaded.message} ${holder} ${isLink ? "is" : "lies behind"} a symbolic link to ${target}, and references resolve beside the link.`,
    remedy: `Use ${target} in place of the link, or link the files that it refers to as well.`,
  };
}
