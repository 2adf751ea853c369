import { beforeAll, expect, test } from "vitest";
import { typeCheck } from "../../support/index.mjs";
import {
  compileApi,
  integer,
  listOf,
  record,
  string,
  throughServer,
} from "../../support/operations.js";

// The values and the table are those of "Style Examples" in the OpenAPI Specification 3.1.1 (Apache-2.0).
const schemas = [
  string,
  listOf(string),
  record({ R: integer, G: integer, B: integer }),
];
const values = ["blue", ["blue", "black", "brown"], { R: 100, G: 200, B: 150 }];
const table = [
  [
    "path",
    "matrix",
    false,
    ";color=blue",
    ";color=blue,black,brown",
    ";color=R,100,G,200,B,150",
  ],
  [
    "path",
    "matrix",
    true,
    ";color=blue",
    ";color=blue;color=black;color=brown",
    ";R=100;G=200;B=150",
  ],
  ["path", "label", false, ".blue", ".blue,black,brown", ".R,100,G,200,B,150"],
  ["path", "label", true, ".blue", ".blue.black.brown", ".R=100.G=200.B=150"],
  ["path", "simple", false, "blue", "blue,black,brown", "R,100,G,200,B,150"],
  ["path", "simple", true, "blue", "blue,black,brown", "R=100,G=200,B=150"],
  ["header", "simple", false, "blue", "blue,black,brown", "R,100,G,200,B,150"],
  ["header", "simple", true, "blue", "blue,black,brown", "R=100,G=200,B=150"],
  [
    "query",
    "form",
    false,
    "color=blue",
    "color=blue,black,brown",
    "color=R,100,G,200,B,150",
  ],
  [
    "query",
    "form",
    true,
    "color=blue",
    "color=blue&color=black&color=brown",
    "R=100&G=200&B=150",
  ],
  [
    "query",
    "spaceDelimited",
    false,
    null,
    "color=blue%20black%20brown",
    "color=R%20100%20G%20200%20B%20150",
  ],
  [
    "query",
    "pipeDelimited",
    false,
    null,
    "color=blue%7Cblack%7Cbrown",
    "color=R%7C100%7CG%7C200%7CB%7C150",
  ],
  [
    "query",
    "deepObject",
    true,
    null,
    null,
    "color%5BR%5D=100&color%5BG%5D=200&color%5BB%5D=150",
  ],
  [
    "cookie",
    "form",
    false,
    "color=blue",
    "color=blue,black,brown",
    "color=R,100,G,200,B,150",
  ],
  [
    "cookie",
    "form",
    true,
    "color=blue",
    "color=blue&color=black&color=brown",
    "R=100&G=200&B=150",
  ],
  [
    "cookie",
    "cookie",
    true,
    "color=blue",
    "color=blue; color=black; color=brown",
    "R=100; G=200; B=150",
  ],
  // OpenAPI 3.0.3 prints these rows otherwise, and clients follow it.
  ["path", "label", false, null, ".blue.black.brown", ".R.100.G.200.B.150"],
  ["query", "pipeDelimited", false, null, "color=blue|black|brown", null],
  [
    "query",
    "deepObject",
    true,
    null,
    null,
    "color[R]=100&color[G]=200&color[B]=150",
  ],
];
const cases = table
  .flatMap(([place, style, explode, ...texts]) =>
    texts.flatMap((text, kind) =>
      text === null ? [] : [{ place, style, explode, text, kind }],
    ),
  )
  .map((each, index) => ({ ...each, name: `case${index}` }));

let api, output;
beforeAll(async () => {
  const paths = cases.map(({ name, place, style, explode, kind }) => [
    place === "path" ? `/${name}/{color}` : `/${name}`,
    {
      get: {
        operationId: name,
        parameters: [
          {
            name: "color",
            in: place,
            required: true,
            style,
            explode,
            schema: schemas[kind],
          },
        ],
        responses: { 204: {} },
      },
    },
  ]);
  ({ api, output } = await compileApi(Object.fromEntries(paths), {
    openapi: "3.2.0",
  }));
});

const keys = {
  path: "path",
  query: "query",
  header: "headers",
  cookie: "cookies",
};

test.each(cases)(
  "$place, $style, explode $explode: $text",
  async ({ name, place, text, kind }) => {
    const operation = api[`${name}Operation`];
    const url = `/${name}${{ path: `/${text}`, query: `?${text}` }[place] ?? ""}`;
    const headers = {
      header: { COLOR: text },
      cookie: { cookie: `other=1; ${text}` },
    }[place];
    const expected = {
      path: {},
      query: {},
      headers: {},
      cookies: {},
      body: undefined,
      [keys[place]]: { color: values[kind] },
    };
    expect(await throughServer(operation, url, { headers })).toEqual({
      ok: true,
      value: expected,
    });
    expect(operation.request.decode(expected)).toEqual({
      ok: true,
      value: expected,
    });
  },
);

test("the output type-checks", async () => {
  expect(await typeCheck([output])).toEqual([]);
});
