import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { format } from "prettier";
import { beforeAll, describe, expect, test } from "vitest";
import { parse } from "yaml";
import { generate, root, typeCheck } from "../support/index.mjs";

const snapshots = readdirSync(join(root, "snapshots"), { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name, parentPath }) => {
    const folder = join(parentPath, name);
    const text = readFileSync(join(folder, "snapshot.yaml"), "utf8");
    const input = readdirSync(folder).find((file) => file.startsWith("input."));
    return { name, folder, input, ...parse(text) };
  });

const apis = new Map();

beforeAll(async () => {
  for (const { name, folder, input, options } of snapshots) {
    // A copy, so that the output imports types from the folder above it, as the snapshot does.
    const files = { [input]: readFileSync(join(folder, input)) };
    apis.set(name, await generate(files, { runtime: "package", ...options }));
  }
});

describe.each(snapshots)(
  "$name",
  ({ name, folder, input: source, decodes }) => {
    test("compiles to its snapshot, with no warning", async () => {
      const { files, diagnostics } = apis.get(name);
      expect(diagnostics).toEqual([]);
      for (const [path, text] of Object.entries(files))
        await expect(text).toMatchFileSnapshot(join(folder, "output", path));
    });

    test("has no orphaned file", () => {
      const written = Object.keys(apis.get(name).files);
      const known = [
        source,
        "snapshot.yaml",
        "output",
        ...written.map((path) => join("output", path)),
      ];
      const present = readdirSync(folder, { recursive: true });
      expect(present.filter((path) => !known.includes(path))).toEqual([]);
    });

    test("is left unchanged by Prettier", async () => {
      for (const [filepath, text] of Object.entries(apis.get(name).files))
        expect(await format(text, { filepath })).toBe(text);
    });

    test("decodes its values", async () => {
      const exports = await apis.get(name).load();
      expect(decodes.length).toBeGreaterThan(0);
      for (const { decoder, input, gives = input, errorsAt } of decodes) {
        const result = decoder
          .split(".")
          .reduce((holder, key) => holder[key], exports)
          .decode(input);
        const outcome = result.ok
          ? { gives: JSON.parse(JSON.stringify(result.value)) }
          : {
              errorsAt: result.errors
                .map(({ path }) => path.join("."))
                .toSorted(),
            };
        expect(outcome, `${decoder} on ${JSON.stringify(input)}`).toEqual(
          errorsAt ? { errorsAt } : { gives },
        );
      }
    });
  },
);

test.each(["7", "5.9"])(
  "the snapshots pass TypeScript %s",
  async (typescript) => {
    const outputs = [...apis.values()].map(({ output }) => output);
    expect(await typeCheck(outputs, { typescript })).toEqual([]);
  },
);
