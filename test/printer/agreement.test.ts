import fc from "fast-check";
import { format } from "prettier";
import { describe, expect, test } from "vitest";
import {
  array,
  identifier,
  literal,
  object,
  runtimeCall,
  type Expression,
  type Type,
} from "../../src/printer/code.js";
import { layOut } from "../../src/printer/layout/module.js";
import { defaultStyle, styleOf } from "../../src/printer/layout/style.js";
import { renderModule } from "../../src/printer/render.js";
import { declaration } from "./arbitrary-trees.js";
import { styles } from "./styles.mjs";

describe.each(Object.entries(styles))("in the %s style", (name, options) => {
  test("Prettier leaves a random module unchanged", async () => {
    const runs = 150;
    let direct = 0;
    await fc.assert(
      fc.asyncProperty(
        fc.array(declaration, { maxLength: 3 }),
        async (declarations) => {
          if (layOut(declarations, "runtime", styleOf(options)).modelled)
            direct++;
          const text = await renderModule(
            { path: "a.ts", declarations },
            async () => options,
          );
          expect(text).toBe(
            await format(text, { ...options, parser: "typescript" }),
          );
        },
      ),
      { seed: name.length, numRuns: runs },
    );
    // Agreement would be empty if Prettier itself had done the work.
    expect(direct).toBeGreaterThan(runs * 0.75);
  });
});

function nest<T>(levels: number, leaf: T, wrap: (inner: T) => T): T {
  let tree = leaf;
  for (let level = 0; level < levels; level++) tree = wrap(tree);
  return tree;
}

describe("a tree nested 1,000 levels deep is laid out", () => {
  const leaf = identifier("leaf");
  const count = (text: string, part: string) => text.split(part).length - 1;

  test.each<[string, (inner: Expression) => Expression]>([
    ["calls", (inner) => runtimeCall("step", inner)],
    ["hugged arrays", (inner) => runtimeCall("step", array([inner]))],
    [
      "records",
      (inner) => runtimeCall("step", object([{ key: "a", value: inner }])),
    ],
  ])("of %s", (_, wrap) => {
    const value = nest(1000, leaf, wrap);
    const { text } = layOut(
      [{ kind: "constant", name: "a", exported: true, value }],
      "runtime",
      defaultStyle,
    );
    expect(count(text, "d.step(")).toBe(1000);
  });

  test("of object types in unions", () => {
    const type = nest<Type>(1000, literal(1), (inner) => ({
      kind: "unionType",
      members: [
        { kind: "objectType", members: [{ key: "step", type: inner }] },
        literal(2),
      ],
    }));
    const { text } = layOut(
      [{ kind: "typeAlias", name: "A", exported: true, type }],
      "runtime",
      defaultStyle,
    );
    expect(count(text, "step:")).toBe(1000);
  });
});

test("a chain of 50,000 conditions is laid out, one to a line", () => {
  const value = nest<Expression>(49_999, identifier("a"), (left) => ({
    kind: "binary",
    operator: "&&",
    left,
    right: identifier("a"),
  }));
  const { text } = layOut(
    [{ kind: "constant", name: "all", exported: true, value }],
    "runtime",
    defaultStyle,
  );
  expect(text.match(/^ {2}a(?: &&|;)$/gm)).toHaveLength(50_000);
});
