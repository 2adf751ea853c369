import { spawnSync } from "node:child_process";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { start } from "../../support/index.mjs";
import { collect } from "../../support/operations.js";
import { initFrom } from "./init-from.js";

// Debian's packages are for its own Python, which need not be the first on the PATH.
const python = ["python3", "/usr/bin/python3"].find(
  (program) =>
    spawnSync(program, ["-c", "import fastapi, multipart, uvicorn"]).status ===
    0,
);
const absent =
  "FastAPI is not installed (Debian: python3-fastapi python3-multipart python3-uvicorn)";
if (python === undefined && process.env.REQUIRE_FASTAPI)
  throw new Error(absent);
if (python === undefined)
  process.stderr.write(`Skipping the tests against FastAPI: ${absent}.\n`);

describe.skipIf(python === undefined)("against FastAPI", () => {
  let server, api, client;
  beforeAll(async () => {
    server = start(
      python,
      [
        "-B",
        "-m",
        "uvicorn",
        "fastapi_app:app",
        "--host",
        "127.0.0.1",
        "--port",
        "0",
      ],
      {
        cwd: import.meta.dirname,
      },
    );
    const origin = await vi.waitUntil(
      () => /http:\/\/127\.0\.0\.1:[1-9]\d*/.exec(server.stderr)?.[0],
      30_000,
    );
    api = await initFrom(`${origin}/openapi.json`, "--dates");
    client = api.createClient();
  }, 60_000);
  afterAll(() => {
    server?.child.kill();
    return server?.done;
  });

  test("parameters arrive as they were given", async () => {
    const result = await api.search(client, {
      path: { shelf: "é a+b?#%" },
      query: {
        tags: ["a,b", "c&d=e"],
        limit: 0,
        exact: true,
        since: new Date(86_400_000),
      },
      headers: { "x-trace": "a, b" },
      cookies: { theme: "dark" },
    });
    expect(api.unwrap(result)).toEqual({
      shelf: "é a+b?#%",
      tags: ["a,b", "c&d=e"],
      limit: 0,
      exact: true,
      since: "1970-01-02T00:00:00+00:00",
      trace: "a, b",
      theme: "dark",
    });
  });

  test("JSON goes there and back, and declared errors decode", async () => {
    const body = { name: "猫", age: 3 };
    const put = (id) => api.putPet(client, { path: { id }, body });
    expect(api.unwrap(await put(1))).toEqual(body);
    expect((await put(2)).value).toMatchObject({
      status: 404,
      body: { detail: "No such pet" },
    });
    expect((await put(1.5)).value).toMatchObject({
      status: 422,
      body: { detail: [{ loc: ["path", "id"] }] },
    });
  });

  test("a form", async () => {
    const body = { user: "a b+c&d", scopes: ["read", "write"] };
    expect(api.unwrap(await api.login(client, { body }))).toEqual(body);
  });

  test("an upload", async () => {
    const photos = [
      new File(["\r\n"], "é.png", { type: "image/png" }),
      new Uint8Array([0, 255]),
    ];
    expect(
      api.unwrap(
        await api.upload(client, { body: { caption: "猫\n", photos } }),
      ),
    ).toEqual({
      caption: "猫\n",
      files: [
        ["é.png", "image/png", [13, 10]],
        ["blob", "application/octet-stream", [0, 255]],
      ],
    });
  });

  test("a download", async () => {
    expect([...api.unwrap(await api.download(client))]).toEqual([
      0, 255, 13, 10,
    ]);
  });

  test("a stream", async () => {
    expect(await collect(api.unwrap(await api.ticks(client)))).toEqual([
      { n: 0 },
      { n: 1 },
      { n: 2 },
    ]);
  });

  test("credentials", async () => {
    const login = { username: "me", password: "a:b" };
    const known = api.createClient({
      auth: { OAuth2PasswordBearer: "t", HTTPBasic: login },
    });
    expect(api.unwrap(await api.withLogin(known))).toEqual(login);
    expect(api.unwrap(await api.withToken(known))).toEqual({ token: "t" });
    const keyed = api.createClient({ auth: { APIKeyQuery: "k&k" } });
    expect(api.unwrap(await api.withKey(keyed))).toEqual({ key: "k&k" });
    expect((await api.withToken(keyed)).value).toMatchObject({
      status: "default",
      code: 401,
    });
  });
});
