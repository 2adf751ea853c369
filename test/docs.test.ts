import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { readFiles, root } from "./support/index.mjs";

const read = (path) => readFileSync(join(root, path), "utf8");

const filesUnder = (folders, ending) =>
  folders.flatMap((folder) =>
    Object.keys(readFiles(join(root, folder)))
      .filter((path) => path.endsWith(ending))
      .map((path) => `${folder}/${path}`),
  );

const pages = [
  "README.md",
  ...filesUnder(["docs", "examples", "snapshots"], ".md"),
];

const withoutFences = (text) => text.replaceAll(/^ *(`{3,})[^]*?^ *\1$/gm, "");

/** The anchors that GitHub gives a page's headings. */
const anchorsOf = (text) =>
  [...withoutFences(text).matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replaceAll(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );

describe.each(pages)("%s", (page) => {
  test("quotes its examples verbatim", () => {
    const quotes = read(page).matchAll(
      /<!-- from: (\S+) -->(?:\s*(`{3,}).*\n([^]*?)\n\2$)?/gm,
    );
    const stale = [...quotes]
      .filter(([, path, , block]) => !block || !read(path).includes(block))
      .map(([quote]) => quote);
    expect(stale).toEqual([]);
  });

  test("links only to files and headings that exist", () => {
    const prose = withoutFences(read(page)).replaceAll(/`[^`\n]*`/g, "");
    const broken = [...prose.matchAll(/\]\(([^)\s]+)\)/g)]
      .map(([, link]) => link)
      .filter((link) => !/^[a-z]+:/.test(link))
      .filter((link) => {
        const [path, anchor] = link.split("#");
        const target = path ? join(dirname(page), decodeURI(path)) : page;
        if (!existsSync(join(root, target))) return true;
        if (!anchor || !target.endsWith(".md")) return false;
        return !anchorsOf(read(target)).includes(anchor);
      });
    expect(broken).toEqual([]);
  });
});

/** A code stands after `code:`, or among the first arguments of a function that makes a diagnostic. */
const emittedCode =
  /\b(?:code:|errorOf\(|unavailable\(|\(\s*"(?:error|warning)",)\s*"([a-z\d-]+)"/g;

describe("docs/diagnostics.md", () => {
  const sources = () => filesUnder(["src", "cli"], ".ts").map(read).join("\n");
  // The first cell of a row may hold several codes.
  const documented = () =>
    read("docs/diagnostics.md").match(/(?<=^\|[^|\n]*`)[a-z\d-]+(?=`)/gm);

  test("lists every code in the source", () => {
    const codes = [...sources().matchAll(emittedCode)].map(([, code]) => code);
    expect(codes).not.toEqual([]);
    const known = documented();
    expect([...new Set(codes)].filter((code) => !known.includes(code))).toEqual(
      [],
    );
  });

  test("lists no code that the source lacks", () => {
    const text = sources();
    expect(documented().filter((code) => !text.includes(`"${code}"`))).toEqual(
      [],
    );
  });
});
