/** The comments that let an output pass Biome's checks, since nobody may edit it. */
import { join, resolve } from "node:path";
import type { Declaration } from "../code.js";
import { readManifest, repositoryFoldersFrom, textOf } from "./files.js";

export type Biome = {
  /** Missing where the project does not use it. */
  major?: 1 | 2;
  /** The places where a configuration could appear. */
  sources: string[];
};

const configNames = [
  "biome.json",
  "biome.jsonc",
  ".biome.json",
  ".biome.jsonc",
];

/** Any version from 2 on counts as 2. */
export function findBiome(folder: string | undefined): Biome {
  const folders =
    folder === undefined ? [] : repositoryFoldersFrom(resolve(folder));
  const sources = folders.flatMap((each) =>
    configNames.map((name) => join(each, name)),
  );
  const configs = sources.flatMap((file) => textOf(file) ?? []);
  const ranges = folders.flatMap((each) => {
    const manifest = readManifest(join(each, "package.json"));
    const all = { ...manifest.dependencies, ...manifest.devDependencies };
    return "@biomejs/biome" in all ? [String(all["@biomejs/biome"])] : [];
  });
  if (configs.length + ranges.length === 0) return { sources };
  const isFirst =
    ranges.some((range) => /^[~^=]?1\b/.test(range)) ||
    configs.some((text) => text.includes("/schemas/1."));
  return { major: isFirst ? 1 : 2, sources };
}

/** TypeScript's `noPropertyAccessFromIndexSignature` asks for the opposite of the last, which is only a hint. */
const matterOfStyle = [
  "format",
  "assist/source/organizeImports",
  "lint/complexity/useLiteralKeys",
];

type Sign = RegExp | { find: RegExp; confirm: RegExp };

/** The recommended rules that a document's own keys and patterns can break, each with a sign that one may. */
const errorSigns = {
  "correctness/noEmptyCharacterClassInRegex": /\[\^\]/g,
  "suspicious/noControlCharactersInRegex": /\\(?:x[01]|u00[01]|u\{0*1?\w\})/g,
  "suspicious/noMisleadingCharacterClass": {
    // Unicode's classes are slow to search for, so only characters that could be in them are tested.
    find: /[\u0300-\uffff]+|\\u(?:200[dD]|[fF][eE]0[fF]|03[0-6])/g,
    confirm: /[\\\p{M}\p{Emoji_Modifier}]/u,
  },
  "suspicious/noThenProperty": /\bthen["']?: /g,
};

/** These only warn, so they are worth a line only in a project that is seen to use Biome. */
const warningSigns = {
  "complexity/noAdjacentSpacesInRegex": /\S {2}/g,
  "complexity/useRegexLiterals": /new RegExp\(/g,
  "suspicious/noApproximativeNumericConstant":
    /\b(?:3\.14|2\.71|2\.30|1\.41|1\.44|0\.70|0\.69|0\.43)\d/g,
  "suspicious/noConfusingVoidType": /\| void\b/g,
  "suspicious/noPrototypeBuiltins": /\.hasOwnProperty\.call\(/g,
  "suspicious/noTemplateCurlyInString": /\$\{/g,
};

/** ECMAScript's own globals, which a schema or an operation may be named like. */
const restrictedName =
  /^(?:(?:Aggregate|Eval|Range|Reference|Syntax|Type|URI)?Error|(?:Weak)?(?:Map|Set)|(?:Big)?(?:Ui|I)nt\d+(?:Clamped)?Array|Float\d+Array|(?:Shared)?ArrayBuffer|Array|Atomics|BigInt|Boolean|DataView|Date|Function|Infinity|Intl|Iterator|JSON|Math|NaN|Number|Object|Promise|Proxy|Reflect|RegExp|String|Symbol|Temporal|WeakRef|(?:un)?escape|(?:en|de)codeURI(?:Component)?|is(?:Finite|NaN)|parse(?:Float|Int)|constructor|to(?:Locale)?String|valueOf)$/;

function shadows(declaration: Declaration): boolean {
  if (declaration.kind === "import")
    return declaration.names.some(({ name }) => restrictedName.test(name));
  return (
    (declaration.kind === "constant" || declaration.kind === "function") &&
    restrictedName.test(declaration.name)
  );
}

function showsInCode(text: string, sign: Sign): boolean {
  const { find, confirm } =
    "find" in sign ? sign : { find: sign, confirm: undefined };
  for (const { 0: found, index } of text.matchAll(find)) {
    if (confirm?.test(found) === false) continue;
    const line = text.slice(text.lastIndexOf("\n", index) + 1, index + 1);
    if (!/^\s*\/?\*/.test(line)) return true;
  }
  return false;
}

/** The lines of comment for the top of a file. `printed` is given for one that is made from a document. */
export function biomeComments(
  { major }: Biome,
  printed?: { declarations: readonly Declaration[]; text: string },
): string[] {
  // To version 1 these comments are errors.
  if (major === 1) return [];
  const broken = Object.entries({ ...errorSigns, ...(major && warningSigns) })
    .filter(([, sign]) => printed && showsInCode(printed.text, sign))
    .map(([rule]) => rule);
  if (printed?.declarations.some(shadows))
    broken.push("suspicious/noShadowRestrictedNames");
  return [
    ...(major ? matterOfStyle : []),
    ...broken.map((rule) => `lint/${rule}`),
  ].map((check) => `biome-ignore-all ${check}: generated code`);
}
