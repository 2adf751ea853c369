import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { library, runCommand, tempFolder } from "../support/index.mjs";

const { compile } = library();

test.each(["/dev/stdin", "-"])(
  "%s reads standard input that is a socket, with references from the working folder",
  async (input) => {
    const cwd = tempFolder({ "id.json": { type: "integer" } });
    const { status, stderr } = await runCommand([input, "-o", "api"], {
      cwd,
      stdin: "properties: { id: { $ref: id.json }, next: { $ref: '#' } }",
    });
    expect({ status, stderr }).toMatchObject({ status: 0 });
  },
);

test("a reference that is missing beside a symbolic link names the link", async () => {
  const folder = tempFolder({
    "real/api.json": { $ref: "pet.json" },
    "real/pet.json": { type: "object" },
    "real/lost.json": { $ref: "none.json" },
  });
  const link = join(folder, "api.json");
  symlinkSync("real/api.json", link);
  const { diagnostics } = await compile({ input: link });
  expect(diagnostics).toMatchObject([
    {
      message: expect.stringContaining(`${link} is a symbolic link`),
      remedy: expect.stringContaining(join("real", "api.json")),
    },
  ]);
  const plain = await compile({ input: join(folder, "real/lost.json") });
  expect(plain.diagnostics[0].message).not.toContain("link");
});

const collection = {
  info: {
    name: "Pets",
    schema:
      "https://schema.getpostman.com/json/collection/v2.1.0/collection.json",
  },
  item: [],
};

test.each([
  [collection, undefined],
  [collection, "2020-12"],
  [{ collection }, undefined],
  [{ id: "1", name: "Pets", order: [], requests: [] }, "draft-07"],
])(
  "a Postman collection is called one, with a dialect too (%#)",
  async (value, dialect) => {
    const input = join(tempFolder({ "pets.json": value }), "pets.json");
    expect((await compile({ input, dialect })).diagnostics).toMatchObject([
      {
        severity: "error",
        message: expect.stringContaining("Postman collection"),
        remedy: expect.stringContaining("Convert"),
      },
    ]);
  },
);
