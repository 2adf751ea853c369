import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { createLoader } from "../../src/documents/loader.js";
import { tempFolder } from "../support/index.mjs";
import { valueOf } from "./outcomes.js";

test.each(["my specs", "c#", "100%", "a%20b", "é"])(
  "a folder may be named %j",
  async (name) => {
    const folder = join(
      tempFolder({ [`${name}/api`]: "a: 1", [`${name}/b c.yaml`]: "b: 2" }),
      name,
    );
    for (const input of [
      join(folder, "api"),
      pathToFileURL(join(folder, "api")).href,
    ]) {
      const loader = createLoader({ input });
      const { document } = await loader.load(loader.entry);
      expect(document.file).toBe(join(folder, "api"));
      expect(
        valueOf(
          await loader.load(
            new URL("b c.yaml", document.base).href,
            document.url,
          ),
        ),
      ).toEqual({ b: 2 });
    }
  },
);

test("a reference may hold a bare %", async () => {
  const loader = createLoader({
    input: join(tempFolder({ "100%/b.yaml": "b: 2" }), "api"),
  });
  expect(
    valueOf(
      await loader.load(
        new URL("100%/b.yaml", loader.entry).href,
        loader.entry,
      ),
    ),
  ).toEqual({ b: 2 });
});

test("a URL is read once in a build", async () => {
  const loader = createLoader({
    input: join(tempFolder({ api: "a: 1" }), "api"),
  });
  expect(await loader.load(loader.entry)).toBe(await loader.load(loader.entry));
});

test("a missing file is among the sources, and the nearest name is suggested", async () => {
  const input = join(tempFolder({ "openapi.yaml": "a: 1" }), "openapi.yml");
  const loader = createLoader({ input });
  expect(await loader.load(loader.entry)).toMatchObject({
    code: "file-not-found",
    remedy: expect.stringContaining("openapi.yaml"),
  });
  expect(loader.sources()).toEqual([input]);
});

test("a folder is not a document", async () => {
  const loader = createLoader({ input: tempFolder() });
  expect(await loader.load(loader.entry)).toMatchObject({
    code: "not-a-file",
    message: expect.stringContaining("folder"),
  });
});

test("a URN is unavailable", async () => {
  const loader = createLoader({ input: "api.json" });
  expect(await loader.load("urn:example:pet", loader.entry)).toMatchObject({
    code: "unsupported-url",
  });
});

test("refMap takes the longest prefix, whole segments only", async () => {
  const folder = tempFolder({
    "all/v1/a b.json": '"short"',
    "all/v10/a.json": '"short"',
    "v1/a b.json": '"long"',
    "urns/pet": '"urn"',
  });
  const refMap = {
    "https://schemas.invalid": join(folder, "all"),
    "https://schemas.invalid/v1": join(folder, "v1"),
    "urn:example:": join(folder, "urns"),
  };
  const loader = createLoader({ input: "api.json", refMap });
  const load = (url) => loader.load(url, loader.entry);
  expect(
    (await load("https://schemas.invalid/v1/a%20b.json")).document,
  ).toMatchObject({
    value: "long",
    base: "https://schemas.invalid/v1/a%20b.json",
    file: join(folder, "v1/a b.json"),
  });
  expect(valueOf(await load("https://schemas.invalid/v10/a.json"))).toBe(
    "short",
  );
  expect(valueOf(await load("urn:example:pet"))).toBe("urn");
});

test.each([
  "https://schemas.invalid/..%2Fmapped-not%2Fa.json",
  "urn:example:../mapped-not/a.json",
])("%s cannot leave its mapped folder", async (url) => {
  const mapped = join(tempFolder({ "mapped-not/a.json": "1" }), "mapped");
  const loader = createLoader({
    input: "api.json",
    refMap: { "https://schemas.invalid/": mapped, "urn:example:": mapped },
  });
  expect(await loader.load(url, loader.entry)).toMatchObject({
    code: "outside-ref-map",
  });
});

test.each([
  ...["04", "06", "07"].map((draft) => `draft-${draft}/schema`),
  "draft/2019-09/schema",
  "draft/2020-12/schema",
  "draft/2020-12/meta/format-assertion",
])(
  "the meta-schema %s and its vocabularies load without a network",
  async (path) => {
    const loader = createLoader({ input: "api.json" });
    const load = async (url) => {
      const schema = valueOf(await loader.load(url, loader.entry));
      expect(new URL(schema.$id ?? schema.id).pathname).toBe(
        new URL(url).pathname,
      );
      for (const { $ref } of schema.allOf ?? [])
        await load(new URL($ref, url).href);
    };
    await load(`http://json-schema.org/${path}`);
    await load(`https://json-schema.org/${path}`);
    expect(loader.sources()).toEqual([]);
  },
);
