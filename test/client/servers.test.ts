import { expect, test, vi, onTestFinished } from "vitest";
import { generate, openApi } from "../support/index.mjs";
import { serve } from "../support/operations.js";
import { baseUrl, compileClient, ok, refusedAt, sent } from "./calling.js";

const get = (operationId, rest) => ({ get: { operationId, ...ok, ...rest } });
const paths = { "/pets": get("list") };

/** No request leaves the process: the client's `fetch` only keeps it. */
const urlOf = async (api, name = "list", settings = { baseUrl: undefined }) => {
  const request = await sent(api, name, undefined, undefined, settings);
  return request.url ?? request;
};

test("the document's, a path's and an operation's servers apply, and baseUrl replaces them all", async () => {
  const { api } = await compileClient(
    {
      ...paths,
      "/a": { servers: [{ url: "https://path.test" }], ...get("byPath") },
      "/b": get("byOperation", { servers: [{ url: "/v3/" }] }),
      "/c": get("unknown", { servers: [{ url: "https://{tenant}.test" }] }),
    },
    {
      servers: [
        {
          url: "https://{region}.api.test:{port}/v2/",
          variables: { region: { default: "eu" }, port: { default: 8443 } },
        },
        { url: "https://second.test" },
      ],
    },
  );
  expect(await urlOf(api)).toBe("https://eu.api.test:8443/v2/pets");
  expect(await urlOf(api, "byPath")).toBe("https://path.test/a");
  expect(await urlOf(api, "byOperation")).toBe("https://eu.api.test:8443/v3/b");
  expect(await urlOf(api, "unknown")).toMatchObject(refusedAt("baseUrl"));
  expect(await urlOf(api, "byPath", { baseUrl: `${baseUrl}/x/?v=1` })).toBe(
    `${baseUrl}/x/a?v=1`,
  );
});

test.each([
  [
    { host: "api.test", basePath: "/v1", schemes: ["http", "https"] },
    "https://api.test/v1/pets",
  ],
  [{ host: "api.test:81", schemes: ["http"] }, "http://api.test:81/pets"],
  [{ host: "api.test", basePath: "v1/" }, "https://api.test/v1/pets"],
])("Swagger 2.0's %j", async (top, url) => {
  const document = {
    swagger: "2.0",
    info: { title: "T", version: "1" },
    paths,
    ...top,
  };
  const { load } = await generate({ "api.json": document }, { client: true });
  expect(await urlOf(await load())).toBe(url);
});

test.each([
  [[{ url: "v2" }], "/docs/v2/pets"],
  [undefined, "/pets"],
])("%j is relative to the URL of the document", async (servers, path) => {
  const origin = await serve((_, response) =>
    response.end(JSON.stringify(openApi({}, { paths, servers }))),
  );
  const input = `${origin.replace("//", "//me:hunter2@")}/docs/api.json?token=hunter2`;
  const { load, files } = await generate({}, { input, client: true });
  expect(await urlOf(await load())).toBe(origin + path);
  expect(files["client.ts"]).not.toContain("hunter2");
});

test("a file's relative server is that of the page, and without a page the result asks for baseUrl", async () => {
  const { api } = await compileClient(paths, { servers: [{ url: "/api" }] });
  const { errors, ...result } = await urlOf(api);
  expect(result).toMatchObject({ ok: false, code: 0 });
  expect(api.formatErrors(errors)).toContain("pass baseUrl");

  vi.stubGlobal("location", { href: "https://page.test/app/" });
  onTestFinished(() => void vi.unstubAllGlobals());
  expect(await urlOf(api)).toBe("https://page.test/api/pets");
});

test("a baseUrl with a password is refused, and not quoted", async () => {
  const { api } = await compileClient(paths);
  const result = await urlOf(api, "list", {
    baseUrl: "http://me:hunter2@127.0.0.1:9",
  });
  expect(result).toMatchObject(refusedAt("baseUrl"));
  expect(result.cause.stack).not.toContain("hunter2");
});
