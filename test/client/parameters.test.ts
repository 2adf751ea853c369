import { beforeAll, describe, expect, test } from "vitest";
import { integer, listOf, record, string } from "../support/operations.js";
import {
  baseUrl,
  compileClient,
  ok,
  parameter,
  refusedAt,
  sent,
} from "./calling.js";

const anyForm = {
  anyOf: [string, listOf(string), record({ R: integer, G: integer })],
};
const values = ["blue", ["blue", "black"], { R: 100, G: 200 }];

/** The style examples of OpenAPI 3.1.1, for a string, a list and an object. */
// prettier-ignore
const styles = [
  ["path", "simple", false, "blue", "blue,black", "R,100,G,200"],
  ["path", "simple", true, "blue", "blue,black", "R=100,G=200"],
  ["path", "label", false, ".blue", ".blue,black", ".R,100,G,200"],
  ["path", "label", true, ".blue", ".blue.black", ".R=100.G=200"],
  ["path", "matrix", false, ";color=blue", ";color=blue,black", ";color=R,100,G,200"],
  ["path", "matrix", true, ";color=blue", ";color=blue;color=black", ";R=100;G=200"],
  ["query", "form", false, "color=blue", "color=blue,black", "color=R,100,G,200"],
  ["query", "form", true, "color=blue", "color=blue&color=black", "R=100&G=200"],
  ["query", "spaceDelimited", false, "color=blue", "color=blue%20black", "color=R%20100%20G%20200"],
  ["query", "pipeDelimited", false, "color=blue", "color=blue%7Cblack", "color=R%7C100%7CG%7C200"],
  ["query", "deepObject", true, "color=blue", "color%5B%5D=blue&color%5B%5D=black", "color%5BR%5D=100&color%5BG%5D=200"],
  ["header", "simple", false, "blue", "blue,black", "R,100,G,200"],
  ["header", "simple", true, "blue", "blue,black", "R=100,G=200"],
  ["cookie", "form", false, "color=blue", "color=blue,black", "color=R,100,G,200"],
  ["cookie", "form", true, "color=blue", "color=blue; color=black", "R=100; G=200"],
];

const get = (operationId, ...parameters) => ({
  get: { operationId, parameters, ...ok },
});
const map = { type: "object", additionalProperties: string };
const json = { content: { "application/json": { schema: {} } } };

let api;
beforeAll(async () => {
  const paths = Object.fromEntries(
    styles.map(([place, style, explode], index) => [
      `/s${index}${place === "path" ? "/{color}" : ""}`,
      get(
        `style${index}`,
        parameter(place, "color", anyForm, { style, explode }),
      ),
    ]),
  );
  ({ api } = await compileClient(
    {
      ...paths,
      "/pets/{id}/tags": get(
        "plain",
        parameter("path", "id", string),
        parameter("query", "q", string),
        parameter("query", "n", { type: ["number", "null"], default: 1 }),
        parameter("query", "at", { ...string, format: "date-time" }),
        parameter("query", "big", { ...integer, format: "int64" }),
        parameter("query", "raw", string, { allowReserved: true }),
        parameter("query", "extra", map),
        parameter("query", "filter", undefined, json),
        parameter("header", "X-Note", string),
        parameter("header", "X-Json", undefined, json),
        parameter("header", "If-Modified-Since", {
          ...string,
          format: "date-time",
        }),
        parameter("cookie", "theme", string),
      ),
      "/files/{name}.{kind}": get(
        "dotted",
        parameter("path", "name", string),
        parameter("path", "kind", string),
      ),
      "/tree/{+rest}": get("spanning", parameter("path", "rest", string)),
      "/v1/{name=shelves/*}:move": get(
        "shelf",
        parameter("path", "name", string),
      ),
      "/raw/{id}": get(
        "reserved",
        parameter("path", "id", string, { allowReserved: true }),
      ),
      "/things?kind=old#first": get("fixed", parameter("query", "q", string)),
    },
    { options: { dates: true, bigint: true, defaults: true } },
  ));
});

const parts = {
  path: "path",
  query: "query",
  header: "headers",
  cookie: "cookies",
};

test.each(styles.map((row, index) => [...row, index]))(
  "a %s parameter of style %s, explode %s, is written as the specification shows",
  async (place, _style, _explode, ...rest) => {
    const index = rest.pop();
    const written = [];
    for (const color of values) {
      const { url, headers } = await sent(api, `style${index}`, {
        [parts[place]]: { color },
      });
      written.push(
        headers.get("color") ??
          headers.get("cookie") ??
          url.slice(`${baseUrl}/s${index}/`.length),
      );
    }
    expect(written).toEqual(rest);
  },
);

const plain = (args) => sent(api, "plain", { path: { id: "7" }, ...args });
const queryOf = async (query) => new URL((await plain({ query })).url).search;

test("dates, large integers and JSON are written exactly", async () => {
  const at = new Date("2024-02-29T12:00:00Z");
  expect(await queryOf({ at, big: 2n ** 63n - 1n, filter: { a: [1n] } })).toBe(
    "?at=2024-02-29T12%3A00%3A00.000Z&big=9223372036854775807&filter=%7B%22a%22%3A%5B1%5D%7D",
  );
  const { headers } = await plain({
    headers: { "X-Json": { name: "猫\n" }, "If-Modified-Since": at },
  });
  expect(headers.get("x-json")).toBe('{"name":"\\u732b\\n"}');
  expect(headers.get("if-modified-since")).toBe(
    "Thu, 29 Feb 2024 12:00:00 GMT",
  );
});

test("null, undefined and undeclared parameters are not sent, but an empty text and zero are", async () => {
  expect(await queryOf({ n: null, q: undefined, admin: true })).toBe("");
  expect(await queryOf({ n: 0, q: "" })).toBe("?q=&n=0");
});

test("a query that is part of the path comes before the parameters", async () => {
  const { url } = await sent(api, "fixed", { query: { q: "x" } });
  expect(url).toBe(`${baseUrl}/things?kind=old&q=x`);
});

describe("arguments stay text", () => {
  test("a path parameter stays in its segment", async () => {
    const { url } = await plain({ path: { id: "../a/b?c#d\\%2e" } });
    expect(url).toBe(`${baseUrl}/pets/..%2Fa%2Fb%3Fc%23d%5C%252e/tags`);
  });

  test.each(["", ".", "..", undefined, null, "\ud800"])(
    "a path parameter of %j is refused",
    async (id) => {
      expect(await plain({ path: { id } })).toMatchObject(
        refusedAt("path", "id"),
      );
    },
  );

  test("values that make a segment of dots with what is around them are refused", async () => {
    for (const color of [".", "", ["."], []])
      expect(await sent(api, "style3", { path: { color } })).toMatchObject(
        refusedAt("path", "color"),
      );
    const { url } = await sent(api, "dotted", {
      path: { name: ".a", kind: "b" },
    });
    expect(url).toBe(`${baseUrl}/files/.a.b`);
  });

  test("a parameter that spans segments keeps its slashes, but cannot climb", async () => {
    const call = (rest) => sent(api, "spanning", { path: { rest } });
    expect((await call("a b/c?d")).url).toBe(`${baseUrl}/tree/a%20b/c%3Fd`);
    for (const rest of ["a/../b", "/a", "a//b", "./a", ""])
      expect(await call(rest)).toMatchObject(refusedAt("path", "rest"));
  });

  test("a parameter that spans segments must fit its pattern", async () => {
    const call = (name) => sent(api, "shelf", { path: { name } });
    expect((await call("shelves/1")).url).toBe(`${baseUrl}/v1/shelves/1:move`);
    for (const name of ["shelves/1/books/2", "users/1"])
      expect(await call(name)).toMatchObject(refusedAt("path", "name"));
  });

  test("allowReserved does not let a path parameter out of its segment", async () => {
    const { url } = await sent(api, "reserved", { path: { id: "a/b?c" } });
    expect(url).toBe(`${baseUrl}/raw/a%2Fb%3Fc`);
  });

  test("a query parameter adds no other, even with allowReserved", async () => {
    expect(await queryOf({ q: "a&b=c#d+", raw: "a/b:c,d&e=f#g+%26" })).toBe(
      "?q=a%26b%3Dc%23d%2B&raw=a/b:c,d%26e=f%23g%2B%2526",
    );
  });

  test("the key of an exploded object cannot pose as another parameter", async () => {
    expect(await plain({ query: { extra: { q: "x" } } })).toMatchObject(
      refusedAt("query", "extra"),
    );
  });

  test("a cookie adds no other", async () => {
    const { headers } = await plain({ cookies: { theme: "a; admin=1" } });
    expect(headers.get("cookie")).toBe("theme=a%3B%20admin%3D1");
  });

  test.each(["a\r\nX-Admin: 1", "猫", "a\0"])(
    "a header of %j is refused, and not quoted",
    async (text) => {
      const result = await plain({ headers: { "X-Note": text } });
      expect(result).toMatchObject(refusedAt("headers", "X-Note"));
      expect(result.cause.message).not.toContain(text);
    },
  );

  test.each([
    ["style8", { query: { color: ["a b"] } }],
    ["style9", { query: { color: ["a|b"] } }],
    ["style10", { query: { color: { "a][b": 1 } } }],
    ["style11", { headers: { color: ["a,b"] } }],
  ])(
    "%s refuses what would be read as another structure",
    async (name, args) => {
      expect(await sent(api, name, args)).toMatchObject(
        refusedAt(Object.keys(args)[0], "color"),
      );
    },
  );

  test("an invalid date and a number that is not finite are refused", async () => {
    for (const [name, value] of [
      ["at", new Date(NaN)],
      ["n", NaN],
    ])
      expect(await plain({ query: { [name]: value } })).toMatchObject(
        refusedAt("query", name),
      );
  });
});
