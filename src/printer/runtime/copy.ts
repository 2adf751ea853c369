/** Picks the modules of the runtime that an output reaches. */
import { posix } from "node:path";
import { header } from "../header.js";
import { namedImportText } from "../layout/declaration.js";
import { createPage } from "../layout/page.js";
import { defaultStyle } from "../layout/style.js";
import type { ImportExtension } from "../module-path.js";

/** The runtime's TypeScript, in Prettier's default style, by path inside its folder: `index.ts`, `http/body.ts`. */
export type RuntimeSources = ReadonlyMap<string, string>;

/** An import or a re-export. `from` has no extension. */
type Link = { keyword: string; specifiers: string[]; from: string };

/** The runtime links its modules in this form only, as a test checks. */
const linkPattern =
  /^((?:import|export)(?: type)?) \{([^}]*)\} from "(\.[^"]*)\.js";$/gm;

/** What every output offers, whatever its decoders call. */
const alwaysCopied = [
  "formatErrors",
  "Decoder",
  "DecodeError",
  "Result",
  "Infer",
];

function toLink([, keyword = "", list = "", from = ""]: string[]): Link {
  const specifiers = list.split(",").map((specifier) => specifier.trim());
  return { keyword, specifiers: specifiers.filter(Boolean), from };
}

function linksOf(source: string): Link[] {
  return Array.from(source.matchAll(linkPattern), toLink);
}

function targetOf(link: Link, importer: string): string {
  return posix.join(posix.dirname(importer), `${link.from}.ts`);
}

/** A shorter extension may let a broken list fit on one line, so the link is laid out again. */
function linkText(link: Link, importExtension: ImportExtension): string {
  const from = link.from + (importExtension === "none" ? "" : importExtension);
  const page = createPage(defaultStyle);
  return namedImportText(link.keyword, link.specifiers, from, page);
}

function sourceOf(path: string, sources: RuntimeSources): string {
  const source = sources.get(path);
  if (source === undefined) throw new Error(`The runtime has no ${path}.`);
  return source;
}

function reachedModules(
  names: Iterable<string>,
  index: readonly Link[],
  sources: RuntimeSources,
): Set<string> {
  const homes = new Map<string | undefined, string>();
  for (const link of index)
    for (const specifier of link.specifiers)
      homes.set(specifier.split(" ").at(-1), targetOf(link, "index.ts"));

  const reached = new Set<string>();
  for (const name of [...alwaysCopied, ...names]) {
    const home = homes.get(name);
    if (home === undefined)
      throw new Error(`The runtime does not export ${name}.`);
    reached.add(home);
  }
  for (const path of reached)
    for (const link of linksOf(sourceOf(path, sources)))
      reached.add(targetOf(link, path));
  return reached;
}

/** The files of `runtime/` for an output that uses `names`, in Prettier's default style. */
export function copyRuntime(
  names: Iterable<string>,
  sources: RuntimeSources,
  importExtension: ImportExtension,
): { path: string; text: string }[] {
  const index = linksOf(sourceOf("index.ts", sources));
  const reached = reachedModules(names, index, sources);
  const offered = index
    .filter((link) => reached.has(targetOf(link, "index.ts")))
    .map((link) => `${linkText(link, importExtension)}\n`);

  return [...reached.add("index.ts")].toSorted().map((path) => {
    const body =
      path === "index.ts"
        ? offered.join("")
        : sourceOf(path, sources).replace(linkPattern, (...match: string[]) =>
            linkText(toLink(match), importExtension),
          );
    return { path: `runtime/${path}`, text: `${header}\n\n${body}` };
  });
}
