import { expect, test } from "vitest";
import { typeCheck } from "../support/index.mjs";
import { body, record, ref, string } from "../support/operations.js";
import { compileClient, ok, sent } from "./calling.js";

const ids = [
  "delete",
  "deleteCall",
  "createClient",
  "unwrap",
  "formatErrors",
  "petDecoder",
  "d",
  "then",
  "getPet",
  "getPetOperation",
  "猫",
];
const paths = Object.fromEntries(
  ids.map((operationId, index) => [
    `/${index}`,
    { post: { operationId, requestBody: body(ref("ApiError")), ...ok } },
  ]),
);
const schemas = Object.fromEntries(
  ["Pet", "Client", "ApiError", "GetPetArgs", "Blob", "猫"].map((name) => [
    name,
    record({ name: string }),
  ]),
);

test("the client displaces no name, and each operation has a function", async () => {
  const before = await compileClient(paths, {
    schemas,
    options: { client: false },
  });
  const { api, files, output } = await compileClient(paths, { schemas });
  for (const path of ["schemas.ts", "operations.ts"])
    expect(files[path]).toBe(before.files[path]);
  expect(await typeCheck([output])).toEqual([]);
  expect(api.petDecoder.decode({ name: "Tom" }).ok).toBe(true);
  expect(api.formatErrors([])).toBe("");

  const names = [
    "deleteOperationCall",
    "deleteCall",
    "createClientCall",
    "unwrapCall",
    "formatErrorsCall",
    "petDecoderCall",
    "dCall",
    "thenCall",
    "getPet",
    "getPetOperationCall",
    "猫Call",
  ];
  for (const [index, name] of names.entries())
    expect(new URL((await sent(api, name)).url).pathname).toBe(`/${index}`);
  expect(files["client.ts"]).toContain("export type GetPetCallArgs =");
});

test("a function's comment has the summary, the method and path, and @deprecated", async () => {
  const get = {
    operationId: "old",
    summary: "Lists */ pets.",
    description: "All of them.",
    deprecated: true,
    ...ok,
  };
  const { files } = await compileClient({ "/pets": { get } });
  expect(files["client.ts"]).toMatch(
    /\/\*\*\n \* Lists .* pets\.\n \*\n \* `GET \/pets`\n \*\n \* All of them\.\n \*\n \* @deprecated\n \*\/\nexport const old:/,
  );
});

test("a webhook has no function, and an output without a client has none of its code", async () => {
  const webhooks = { adopted: { post: { operationId: "adopted", ...ok } } };
  const { api } = await compileClient(paths, { schemas, webhooks });
  expect(api).toHaveProperty("adoptedOperation");
  expect(api).not.toHaveProperty("adopted");
  const { files } = await compileClient(paths, {
    schemas,
    options: { client: false },
  });
  expect(files).not.toHaveProperty(["client.ts"]);
  expect(files["runtime/index.ts"]).not.toContain("class ApiError");
});
