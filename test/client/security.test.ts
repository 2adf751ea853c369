import { text } from "node:stream/consumers";
import { inspect } from "node:util";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { body, integer, record, serve, string } from "../support/operations.js";
import {
  baseUrl,
  compileClient,
  parameter,
  recordingClient,
  refusedAt,
  sent,
} from "./calling.js";

const securitySchemes = {
  bearer: { type: "http", scheme: "Bearer" },
  basic: { type: "http", scheme: "basic" },
  custom: { type: "http", scheme: "Token" },
  oauth: { type: "oauth2", flows: {} },
  oidc: { type: "openIdConnect", openIdConnectUrl: "/.well-known" },
  header: { type: "apiKey", in: "header", name: "X-Pass" },
  query: { type: "apiKey", in: "query", name: "pass" },
  cookie: { type: "apiKey", in: "cookie", name: "sid" },
  tls: { type: "mutualTLS" },
};

const responses = { 200: body(record({ n: integer })) };
const post = (operationId, security) => ({
  post: {
    operationId,
    security,
    parameters: [
      parameter("query", "pass", string),
      parameter("cookie", "theme", string),
    ],
    requestBody: body(string),
    responses,
  },
});

let api;
beforeAll(async () => {
  ({ api } = await compileClient(
    {
      "/any": post(
        "any",
        Object.keys(securitySchemes).map((name) => ({ [name]: [] })),
      ),
      "/inherited": post("inherited"),
      "/open": post("open", []),
      "/both": post("both", [
        {},
        { header: [], query: [], tls: [] },
        { bearer: [] },
      ]),
    },
    { security: [{ bearer: [] }], components: { securitySchemes } },
  ));
});

async function credentialsOf(name, auth, args) {
  const request = await sent(api, name, args, undefined, { auth });
  if (!(request instanceof Request)) return request;
  const { accept: _accept, ...headers } = Object.fromEntries(request.headers);
  return {
    ...headers,
    ...Object.fromEntries(new URL(request.url).searchParams),
  };
}

test.each([
  [{ bearer: "t\n" }, { authorization: "Bearer t" }],
  [{ oauth: async () => "t" }, { authorization: "Bearer t" }],
  [{ oidc: () => "t" }, { authorization: "Bearer t" }],
  [{ custom: "t" }, { authorization: "Token t" }],
  [
    { basic: { username: "test", password: "123£" } },
    { authorization: "Basic dGVzdDoxMjPCow==" },
  ],
  [{ header: "t" }, { "x-pass": "t" }],
  [{ query: "a&b" }, { pass: "a&b" }],
  [{ cookie: "a+b=" }, { cookie: "sid=a+b=" }],
])("%o is sent as %o", async (auth, expected) => {
  expect(await credentialsOf("any", auth)).toEqual(expected);
});

test("an operation gets only the first alternative that auth satisfies", async () => {
  const all = { bearer: "b", header: "h", query: "q" };
  const bearer = { authorization: "Bearer b" };
  expect(await credentialsOf("both", all)).toEqual({
    "x-pass": "h",
    pass: "q",
  });
  expect(await credentialsOf("both", { ...all, query: undefined })).toEqual(
    bearer,
  );
  expect(await credentialsOf("both", { ...all, query: () => null })).toEqual(
    bearer,
  );
  expect(await credentialsOf("both", { header: "h" })).toEqual({});
  expect(await credentialsOf("inherited", all)).toEqual(bearer);
  expect(await credentialsOf("open", all)).toEqual({});
});

test("a function is asked at each call, and only if its credential is needed", async () => {
  const [bearer, header] = [vi.fn(() => "b"), vi.fn(() => "h")];
  const { client } = recordingClient(api, { auth: { bearer, header } });
  for (const name of ["any", "both", "open"]) await api[name](client);
  expect([bearer.mock.calls.length, header.mock.calls.length]).toEqual([2, 0]);
});

test("a key replaces a parameter of its name, and joins other cookies", async () => {
  const args = { query: { pass: "mine" }, cookies: { theme: "dark" } };
  const { url } = await sent(api, "any", args, {}, { auth: { query: "q" } });
  expect(url).toBe(`${baseUrl}/any?pass=q`);
  expect(await credentialsOf("any", { cookie: "c" }, args)).toMatchObject({
    cookie: "theme=dark; sid=c",
  });
});

test("a username with a colon is refused", async () => {
  const basic = { username: "a:b", password: "c" };
  expect(await credentialsOf("any", { basic })).toMatchObject(
    refusedAt("auth", "basic", "username"),
  );
});

test("a security scheme that is missing or malformed is warned of, but only for a client", async () => {
  const paths = { "/a": post("a", [{ baerer: [] }]) };
  const components = {
    securitySchemes: {
      bearer: securitySchemes.bearer,
      key: { type: "apiKey" },
    },
  };
  const { diagnostics } = await compileClient(paths, { components });
  expect(diagnostics.map(({ pointer }) => pointer).toSorted()).toEqual([
    "/components/securitySchemes/key",
    "/paths/~1a/post/security/0/baerer",
  ]);
  const plain = await compileClient(paths, {
    components,
    options: { client: false },
  });
  expect(plain.diagnostics).toEqual([]);
});

describe("a credential does not show", () => {
  const secret = "s3cr3t/v4lue";
  const shows = (value) =>
    inspect(value, { depth: 9, showHidden: true }).includes("s3cr3t");

  test("in a client that is logged", () => {
    expect(shows(api.createClient({ auth: { bearer: secret } }))).toBe(false);
  });

  test("when it cannot be a header", async () => {
    const result = await credentialsOf("any", { bearer: `${secret}\nmore` });
    expect(result).toMatchObject(refusedAt("headers", "Authorization"));
    expect(shows(result)).toBe(false);
  });

  test("when fetch quotes the URL", async () => {
    const { client } = recordingClient(
      api,
      { auth: { query: secret } },
      ({ url }) => {
        throw new TypeError("fetch failed", {
          cause: new Error(`no route to ${url}`),
        });
      },
    );
    const result = await api.any(client);
    expect(result).toMatchObject({ code: 0, cause: expect.any(Error) });
    expect(shows(result)).toBe(false);
  });

  test.each([
    { auth: { query: secret } },
    { auth: { header: secret } },
    { auth: { cookie: secret } },
    { auth: { bearer: secret } },
    { headers: { Authorization: `token ${secret}` } },
  ])(
    "in a mismatch or an ApiError, when the server repeats %j",
    async (settings) => {
      const onMismatch = vi.fn();
      const { client } = recordingClient(
        api,
        { ...settings, onMismatch },
        ({ url, headers }) =>
          Response.json(
            { n: `Bad key ${secret}`, url, headers: [...headers] },
            { headers: { "set-cookie": "sid=s3cr3t-too", link: `<${url}>` } },
          ),
      );
      const result = await api.any(client);
      expect(onMismatch).toHaveBeenCalledOnce();
      expect(shows(onMismatch.mock.calls)).toBe(false);
      expect(() => api.unwrap(result)).toThrow(
        expect.toSatisfy((error) => !shows(error)),
      );
    },
  );

  test("in a query key, which still tells two apart", () => {
    const { client } = recordingClient(api, { auth: { bearer: secret } });
    const keyOf = (pass) =>
      api.queryOptions(api.any, client, {
        query: { pass },
        cookies: { theme: pass },
      }).queryKey;
    expect(shows(keyOf(secret))).toBe(false);
    expect(keyOf(secret)).toEqual(keyOf(secret));
    expect(keyOf(secret)).not.toEqual(keyOf("another"));
  });
});

describe("a redirect", () => {
  const auth = { header: "key", query: "q" };

  /** A server that notes each request, and sends `/both` on to `next`. */
  async function hop(seen, status, next) {
    return serve(async (request, response) => {
      const { method, url, headers } = request;
      seen.push([
        method,
        url,
        headers["x-pass"],
        headers["x-trace"],
        await text(request),
      ]);
      if (url.startsWith("/both"))
        response.writeHead(status, { location: next }).end();
      else
        response.setHeader("content-type", "application/json").end('{"n":1}');
    });
  }

  async function call(origin, options) {
    const client = api.createClient({
      baseUrl: origin,
      auth,
      headers: { "X-Trace": "t" },
    });
    return api.both(client, { body: "b" }, options);
  }

  test("to another origin loses the key's header, and keeps the rest", async () => {
    const seen = [];
    const other = await hop(seen);
    const result = await call(await hop(seen, 307, `${other}/there`));
    expect(api.unwrap(result)).toEqual({ n: 1 });
    expect(seen).toEqual([
      ["POST", "/both?pass=q", "key", "t", '"b"'],
      ["POST", "/there", undefined, "t", '"b"'],
    ]);
  });

  test.each([
    [302, "GET", ""],
    [303, "GET", ""],
    [308, "POST", '"b"'],
  ])("%i within the origin keeps the key", async (status, method, content) => {
    const seen = [];
    await call(await hop(seen, status, "/here"));
    expect(seen[1]).toEqual([method, "/here", "key", "t", content]);
  });

  test("is given up after twenty, and is left alone on request", async () => {
    const seen = [];
    const origin = await hop(seen, 307, "/both");
    expect(await call(origin)).toMatchObject({ ok: false, code: 0 });
    expect(seen).toHaveLength(21);
    expect(await call(origin, { init: { redirect: "manual" } })).toMatchObject({
      code: 307,
    });
  });
});
