import { join } from "node:path";
import { transform } from "esbuild";
import fc from "fast-check";
import ts from "typescript-5";
import { describe, expect, test } from "vitest";
import {
  array,
  identifier,
  literal,
  namedType,
  object,
  type Declaration,
  type Expression,
} from "../../src/printer/code.js";
import { evaluate } from "../../src/compiler/evaluate.js";
import { renderModule } from "../../src/printer/render.js";
import { loadModule, tempFolder, typeCheck } from "../support/index.mjs";
import { awkwardText } from "./arbitrary-trees.js";

function constant(value: Expression, doc?: string): Declaration {
  const type = namedType("unknown");
  return { kind: "constant", name: "value", exported: true, type, value, doc };
}

function print(declaration: Declaration, options = {}): Promise<string> {
  const module = { path: "a.ts", declarations: [declaration] };
  return renderModule(module, async () => options);
}

/** Saves the printed value as UTF-8, and loads it. */
async function roundTrip(value: Expression, options = {}) {
  const text = await print(constant(value), options);
  const file = join(tempFolder({ "a.ts": text }), "a.ts");
  return { text, file, value: (await loadModule(file)).value };
}

async function expectToTypeCheck(file: string) {
  const errors = await Promise.all(
    ["7", "5.9"].map((typescript) =>
      typeCheck(file, {
        typescript,
        compilerOptions: { target: "es2017", lib: ["es2017"] },
      }),
    ),
  );
  expect(errors).toEqual([[], []]);
}

const texts = [
  ...new Set([
    ...fc.sample(awkwardText, { seed: 1, numRuns: 500 }),
    ..."__proto__ constructor new 1 01 1.0 1e3 -1 0x10 ⸯ a\u200c".split(" "),
  ]),
];

test.each([{}, { singleQuote: true, quoteProps: "consistent" }])(
  "any text is kept as a string and as a key, under %j",
  async (options) => {
    const tree = object(texts.map((key) => ({ key, value: literal(key) })));
    const { text, file, value } = await roundTrip(tree, options);
    expect(new Map(Object.entries(value))).toEqual(
      new Map(texts.map((key) => [key, key])),
    );
    expect(text).not.toMatch(/(?!\n)[\p{Cc}\p{Cs}\u2028\u202e]/u);
    await expectToTypeCheck(file);
  },
);

test("numbers keep their value", async () => {
  const numbers = [0, -0, -1, 1e21, -1e21, 1.5e-7, 2 ** 53, -Infinity, NaN];
  const { value } = await roundTrip(array(numbers.map(literal)));
  expect(value).toEqual(numbers);
});

test.each(["", "a b", "1a", "a;b()", "class", "null"])(
  "%j is refused as an identifier",
  async (name) => {
    await expect(print(constant(identifier(name)))).rejects.toThrow(
      "is not an identifier",
    );
  },
);

describe("a regular expression", () => {
  const pieces =
    String.raw`a z 0 9 . ^ $ | * + ? ( ) (?: (?= (?<! (?<n> [ [^ ] - { } {2} {1,} {,1} / \/ \\ \d \w \s
    \b \B \1 \0 \01 \8 \k \k<n> \p{L} \p{Script=Greek} \P{Lu} \p \c \cA \x4 \x41 \u12 \u0041 \u{1F600} \ud83d \ude00
    \- \_ \: \@ \e \a \z é 😀 [a-z] [\w-.] [\d-] [/] [\b] [^] [] (a) (?=a)*`
      .split(/\s+/)
      .concat("\n", "\u2028", " ", "\\ ");
  const candidate = fc.record({
    kind: fc.constant("regex" as const),
    source: fc
      .array(fc.constantFrom(...pieces), { maxLength: 5 })
      .map((parts) => parts.join("")),
    flags: fc.constantFrom("", "u"),
  });
  const compiled = ({ source, flags }) => {
    try {
      return new RegExp(source, flags);
    } catch {
      return undefined;
    }
  };

  test("keeps its source and passes TypeScript's own checks", async () => {
    const regexes = fc
      .sample(candidate, { seed: 1, numRuns: 4000 })
      .filter(compiled);
    const { file, value } = await roundTrip(array(regexes));
    expect(value.map(String)).toEqual(regexes.map(compiled).map(String));
    await expectToTypeCheck(file);
  });

  test.each([
    [String.raw`^[\w\-/]+/\d{2}$`, "u", String.raw`/^[\w\-/]+\/\d{2}$/u`],
    [String.raw`^\p{L}+$`, "u", String.raw`/^\p{L}+$/u`],
    [String.raw`a\_b`, "", String.raw`new RegExp("a\\_b")`],
    [String.raw`a\:b`, "", String.raw`/a\:b/`],
    [String.raw`[\w-.]`, "", String.raw`new RegExp("[\\w-.]")`],
  ])("%s is a literal only if it is plain", async (source, flags, printed) => {
    expect(await print(constant({ kind: "regex", source, flags }))).toContain(
      `= ${printed};`,
    );
  });
});

describe("a comment", () => {
  const tagsOf = (text: string) => {
    const file = ts.createSourceFile("a.ts", text, 99, true);
    expect(file.statements).toHaveLength(1);
    return ts.getJSDocTags(file.statements[0]).map((tag) => tag.tagName.text);
  };

  test("never ends early or gains a tag", async () => {
    await fc.assert(
      fc.asyncProperty(awkwardText, async (doc) => {
        const text = await print(constant(literal(1), doc));
        expect(tagsOf(text)).toEqual([]);
        expect(text).not.toMatch(/[ \t]\n|[\r\0\u2028\u202e\p{Cs}]/u);
      }),
      { seed: 1, numRuns: 2000 },
    );
  });

  test.each([
    "@ts-ignore",
    "@ts-nocheck",
    "@ts-expect-error",
    "@internal",
    "@license",
    "@preserve",
    "@jsx",
    "@__PURE__",
    "#__NO_SIDE_EFFECTS__",
  ])("does not carry the directive %s", async (directive) => {
    const text = await print(
      constant(literal(1), `a\`${directive}\`\n${directive}`),
    );
    expect(text).not.toContain(directive);
    expect(text).toContain(directive.slice(1));
    const { code } = await transform(text, { loader: "ts" });
    expect(code).toBe("export const value = 1;\n");
  });

  test("keeps only a last line `@deprecated` as a tag", async () => {
    const doc =
      "@type {string}\n@deprecated no\nAsk @me, `@us` or a@b.c\n\n@deprecated Since @v2";
    const text = await print(constant(literal(1), doc));
    expect(tagsOf(text)).toEqual(["deprecated"]);
    expect(text).toContain("Ask \\@me, `@us` or a@b.c");
  });
});

test("evaluating a tree gives what its printed form gives", async () => {
  const binary = (operator, left, right): Expression => ({
    kind: "binary",
    operator,
    left,
    right,
  });
  const operator = fc.constantFrom(
    ..."|| && === !== <= >= + - * % | &".split(" "),
  );
  const { tree } = fc.letrec<{ tree: Expression }>((tie) => ({
    tree: fc.oneof(
      { maxDepth: 4 },
      fc.integer({ min: -4, max: 9 }).map(literal),
      fc
        .tuple(operator, tie("tree"), tie("tree"))
        .map((parts) => binary(...parts)),
      fc.record({
        kind: fc.constant("unary"),
        operator: fc.constantFrom("!", "typeof"),
        operand: tie("tree"),
      }),
      tie("tree").map((value) => ({
        kind: "member",
        object: object([{ key: "__proto__", value }]),
        key: "__proto__",
      })),
      fc.tuple(tie("tree"), tie("tree")).map(([argument, other]) => ({
        kind: "call",
        callee: {
          kind: "arrow",
          parameters: [{ name: "x" }],
          body: binary("-", other, identifier("x")),
        },
        args: [argument],
      })),
    ),
  }));
  const trees = array(fc.sample(tree, { seed: 1, numRuns: 400 }));
  const modules = [{ path: "a.ts", declarations: [constant(trees)] }];
  expect(evaluate(modules, {}).get("value")).toEqual(
    (await roundTrip(trees)).value,
  );
});
