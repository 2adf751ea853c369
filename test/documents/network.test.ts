import { once } from "node:events";
import { createServer, request as send } from "node:http";
import { connect } from "node:net";
import {
  brotliCompressSync,
  deflateRawSync,
  deflateSync,
  gzipSync,
} from "node:zlib";
import { afterEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { createLoader } from "../../src/documents/loader.js";
import { createDocumentCache } from "../../src/index.js";
import { valueOf } from "./outcomes.js";
import { answer, redirect, serve } from "./server.js";

afterEach(() => {
  vi.unstubAllEnvs();
  vi.useRealTimers();
});

function loadInput(input, options, cache) {
  const loader = createLoader({ input, ...options }, cache);
  return loader.load(loader.entry);
}

describe.each([
  ["gzip", gzipSync],
  ["deflate", deflateSync],
  ["deflate", deflateRawSync],
  ["br", brotliCompressSync],
  ["gzip, br", (text) => brotliCompressSync(gzipSync(text))],
])("a body in %s", (coding, compress) => {
  const lines = Array.from({ length: 2000 }, (_, at) => `k${at}: ${at * at}\n`);
  const bytes = compress(lines.join(""));
  const load = async (body) => {
    const headers = { "content-encoding": coding };
    const { origin } = await serve({ "/api": answer(200, headers, body) });
    return loadInput(`${origin}/api`);
  };

  test("is read whole", async () => {
    expect(Object.keys(valueOf(await load(bytes)))).toHaveLength(2000);
  });

  test.each([1, bytes.length >> 1])(
    "is refused without its last %i bytes",
    async (lost) => {
      expect(await load(bytes.subarray(0, -lost))).toMatchObject({
        code: "network-error",
        message: expect.stringContaining("cut off"),
      });
    },
  );
});

test("a body that is not compressed as it says is explained", async () => {
  const { origin } = await serve({
    "/api": answer(200, { "content-encoding": "gzip" }, "a: 1"),
  });
  expect((await loadInput(`${origin}/api`)).message).toContain("damaged");
});

test.each([
  ["UTF-8", Buffer.from("/größe").toString("latin1"), "/gr%C3%B6%C3%9Fe"],
  ["Latin-1", "/größe", "/gr%F6%DFe"],
])("a Location in raw %s is followed byte for byte", async (_, raw, path) => {
  const { origin } = await serve({ "/api": redirect(raw), [path]: "a: 1" });
  expect(valueOf(await loadInput(`${origin}/api`))).toEqual({ a: 1 });
});

describe("a busy server", () => {
  const inTurn = (...routes) => {
    const times = [];
    const route = (request, response) =>
      routes[Math.min(times.push(Date.now()), routes.length) - 1](
        request,
        response,
      );
    return { route, times };
  };
  const ready = answer(200, {}, "a: 1");

  test("is asked again, after the wait that it names", async () => {
    const { route, times } = inTurn(
      answer(429, { "retry-after": "1" }),
      answer(503),
      ready,
    );
    const { origin } = await serve({ "/api": route });
    expect(valueOf(await loadInput(`${origin}/api`))).toEqual({ a: 1 });
    expect(times[1] - times[0]).toBeGreaterThan(950);
  });

  test("is asked four times at most", async () => {
    const { origin, requests } = await serve({ "/api": answer(503) });
    expect(await loadInput(`${origin}/api`)).toMatchObject({
      code: "http-status",
      message: expect.stringContaining("503"),
    });
    expect(requests).toHaveLength(4);
  });

  test.each([
    { "retry-after": "3600" },
    {
      date: "Sun, 06 Nov 1994 07:49:37 GMT",
      "retry-after": "Sun, 06 Nov 1994 08:49:37 GMT",
    },
    {
      date: "Sun, 06 Nov 1994 07:49:37 GMT",
      "retry-after": "Sun Nov  6 08:49:37 1994",
    },
  ])("is left alone for an hour after $retry-after", async (headers) => {
    const { route, times } = inTurn(answer(429, headers), ready);
    const { origin } = await serve({ "/api": route });
    const cache = createDocumentCache();
    const load = () => loadInput(`${origin}/api`, {}, cache);
    expect((await load()).message).toContain("3600 s");
    vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 3_500_000 });
    expect(await cache.remoteChanged()).toBe(false);
    expect((await load()).code).toBe("http-status");
    expect(times).toHaveLength(1);
    vi.setSystemTime(Date.now() + 101_000);
    expect(await cache.remoteChanged()).toBe(true);
    expect(valueOf(await load())).toEqual({ a: 1 });
  });
});

describe("a proxy", () => {
  /** It passes requests on to loopback, or answers them all with `refusal`. With `silent`, it opens no tunnel. */
  async function startProxy({ refusal, silent } = {}) {
    const seen = [];
    const sockets = [];
    const note = ({ method, url, headers }) =>
      seen.push({ method, url, login: headers["proxy-authorization"] });
    const server = createServer((request, response) => {
      note(request);
      if (refusal) return response.writeHead(refusal).end();
      const { port, pathname: path } = new URL(request.url);
      send({ host: "127.0.0.1", port, path }, (reply) =>
        reply.pipe(response.writeHead(reply.statusCode, reply.headers)),
      ).end();
    })
      .on("connection", (socket) => sockets.push(socket.on("error", () => {})))
      .on("connect", (request, socket) => {
        note(request);
        if (silent) return;
        if (refusal) return socket.end(`HTTP/1.1 ${refusal} No\r\n\r\n`);
        const far = connect(Number(request.url.split(":")[1]), "127.0.0.1");
        socket.write("HTTP/1.1 200 OK\r\n\r\n");
        socket.pipe(far.on("error", () => socket.destroy())).pipe(socket);
      });
    await once(server.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => {
      server.close();
      for (const socket of sockets) socket.destroy();
    });
    return { seen, host: `127.0.0.1:${server.address().port}` };
  }

  function setProxies(variables) {
    for (const name of ["http_proxy", "https_proxy", "no_proxy"])
      for (const spelling of [name, name.toUpperCase()])
        vi.stubEnv(spelling, variables[spelling]);
  }

  test.each([
    ["HTTP_PROXY", "http://me:p%40ss@", `Basic ${btoa("me:p@ss")}`],
    ["http_proxy", "", undefined],
  ])("in %s carries the request", async (variable, start, login) => {
    const { origin } = await serve({ "/api": "a: 1" });
    const { seen, host } = await startProxy();
    setProxies({ [variable]: start + host });
    expect(valueOf(await loadInput(`${origin}/api`))).toEqual({ a: 1 });
    expect(seen).toEqual([{ method: "GET", url: `${origin}/api`, login }]);
  });

  test("is passed by for NO_PROXY, and HTTPS_PROXY by plain HTTP", async () => {
    const { origin } = await serve({ "/api": "a: 1" });
    const { seen, host } = await startProxy();
    for (const variables of [
      { HTTP_PROXY: host, NO_PROXY: "other.test, 127.0.0.1" },
      { HTTPS_PROXY: host },
    ]) {
      setProxies(variables);
      expect(valueOf(await loadInput(`${origin}/api`))).toEqual({ a: 1 });
    }
    expect(seen).toEqual([]);
  });

  test.each([
    ["http", "GET"],
    ["https", "CONNECT"],
  ])(
    "that refuses %s is named, without its password",
    async (scheme, method) => {
      const { port } = await serve({});
      const { seen, host } = await startProxy({ refusal: 407 });
      const variable = `${scheme.toUpperCase()}_PROXY`;
      setProxies({ [variable]: `http://me:s3cret@${host}` });
      const failure = await loadInput(`${scheme}://127.0.0.1:${port}/api`);
      expect(failure).toMatchObject({
        message: expect.stringContaining("the proxy answered 407"),
        remedy: expect.stringContaining(variable),
      });
      expect(JSON.stringify(failure)).not.toContain("s3cret");
      expect(seen).toMatchObject([{ method }]);
    },
  );

  test("that opens no tunnel times out", async () => {
    const { port } = await serve({});
    setProxies({ HTTPS_PROXY: (await startProxy({ silent: true })).host });
    expect(
      await loadInput(`https://127.0.0.1:${port}/api`, { timeout: 0.1 }),
    ).toMatchObject({ code: "http-timeout" });
  });

  test("that is no URL is named", async () => {
    const { origin } = await serve({});
    setProxies({ HTTP_PROXY: "http://me:s3cret@127.0.0.1:port" });
    expect((await loadInput(`${origin}/api`)).message).toBe(
      "HTTP_PROXY is not the URL of an HTTP, HTTPS or SOCKS5 proxy.",
    );
  });
});
