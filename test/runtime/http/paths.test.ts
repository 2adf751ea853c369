import { beforeAll, expect, test } from "vitest";
import { typeCheck } from "../../support/index.mjs";
import { compileApi, pathsOf, string } from "../../support/operations.js";

/** A template, its declared parameters, a path, and what that decodes to. */
const cases = [
  ["/a/{*}", ["*"], "/a/x/y%20z", { "*": "x/y z" }],
  ["/b/{rest*}", ["rest"], "/b", { rest: "" }],
  ["/c/{*rest}", ["rest"], "/c/x/y/", { rest: "x/y/" }],
  ["/d/{**rest}", ["rest"], "/d/x//y", { rest: "x//y" }],
  ["/{proxy+}", ["proxy"], "/v1/x/y", { proxy: "x/y" }],
  ["/e/{proxy+}", ["proxy+"], "/e/x/y", { "proxy+": "x/y" }],
  ["/f/{proxy+}", ["proxy"], "/f/", undefined],
  ["/g/{+name}:cancel", ["name"], "/g/x/y:cancel", { name: "x/y" }],
  ["/h/{file:path}", ["file"], "/h/x/y", { file: "x/y" }],
  ["/i/{file: .+}/raw", ["file"], "/i/raw/y/raw", { file: "raw/y" }],
  ["/j/{file...}", ["file"], "/j/x/y", { file: "x/y" }],
  ["/k/{pair*2}", ["pair"], "/k/x/y", { pair: "x/y" }],
  ["/l/{pair*2}", ["pair"], "/l/x/y/z", undefined],
  [
    "/m/{name=shelves/*/books/**}",
    ["name"],
    "/m/shelves/1/books/2/3",
    { name: "shelves/1/books/2/3" },
  ],
  ["/n/{name=shelves/*}/books", ["name"], "/n/racks/1/books", undefined],
  ["/o/**", [], "/o/x/y", { "**": "x/y" }],
  ["/p/*", ["*"], "/p/x/y", { "*": "x/y" }],
  ["/v/*rest", ["rest"], "/v/x/y", { rest: "x/y" }],
  ["/q/*", [], "/q/x", undefined],
  [
    "/r/{ref}",
    [{ name: "ref", "x-multi-segment": true }],
    "/r/heads/main",
    { ref: "heads/main" },
  ],
  [
    "/s/{a}/to/{b}",
    ["a", "b"].map((name) => ({ name, allowReserved: true })),
    "/s/w/x/to/y/z",
    { a: "w/x", b: "y/z" },
  ],
  ["/t/{id*}", [{ name: "id", explode: true }], "/t/x/y", undefined],
  ["/u/{id}", ["id"], "/u/x/y", undefined],
];

let generated;
beforeAll(async () => {
  const paths = cases.map(([template, declared], index) => {
    const parameters = declared.map((each) => ({
      in: "path",
      required: true,
      schema: string,
      ...(typeof each === "string" ? { name: each } : each),
    }));
    return [template, { get: { operationId: `get${index}`, parameters } }];
  });
  generated = await compileApi(Object.fromEntries(paths), {
    servers: [{ url: "/v1" }],
    options: { runtime: "package" },
  });
});

test("no spelling is warned of, and the output type-checks", async () => {
  expect(generated.diagnostics).toEqual([]);
  expect(await typeCheck([generated.output])).toEqual([]);
});

test.each(
  cases.map(([template, , ...rest], index) => [template, ...rest, index]),
)("%s on %s gives %j", (template, path, expected, index) => {
  const operation = generated.api[`get${index}Operation`];
  expect(operation.path).toBe(template);
  const result = operation.request.decode({ path });
  if (expected) expect(result.value.path).toEqual(expected);
  else expect(pathsOf(result)).toEqual([["path"]]);
});
