// Runs what `decodegen init` generates in headless Chromium, for the parts of a call that a browser does its own way.
// It needs `npm run build`, and `chromium` on the PATH or its path in CHROMIUM.
import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { build } from "esbuild";
import { openApi, runCommand, tempFolder } from "../support/index.mjs";
import { launchChromium } from "./chromium.mjs";

const string = { type: "string" };
const content = (type, schema) => ({ content: { [type]: { schema } } });
const answers = (type, schema = {}) => ({ 200: content(type, schema) });
const json = answers("application/json");
const photo = { ...string, format: "binary" };

const cwd = tempFolder({
  "openapi.json": openApi(
    {},
    {
      servers: [{ url: "/api" }],
      security: [{ key: [] }],
      components: {
        securitySchemes: {
          key: { type: "apiKey", in: "header", name: "X-Key" },
        },
      },
      paths: {
        "/echo/{id}": {
          post: {
            operationId: "echo",
            parameters: [
              { in: "path", name: "id", required: true, schema: string },
            ],
            requestBody: content("multipart/form-data", {
              type: "object",
              properties: { note: string, photo },
            }),
            responses: json,
          },
        },
        "/moved": { post: { operationId: "moved", responses: json } },
        "/ticks": {
          get: {
            operationId: "ticks",
            responses: answers("text/event-stream"),
          },
        },
      },
    },
  ),
});
assert.equal((await runCommand(["init", "openapi.json"], { cwd })).status, 0);
const { outputFiles } = await build({
  entryPoints: [join(cwd, "api/index.ts")],
  bundle: true,
  format: "esm",
  write: false,
});

async function describeRequest(request) {
  const { url, headers } = request;
  const seen = { url, key: headers["x-key"] };
  const body = await buffer(request);
  if (body.length > 0)
    for (const [name, part] of await new Response(body, { headers }).formData())
      seen[name] =
        typeof part === "string"
          ? part
          : [part.name, part.type, ...new Uint8Array(await part.arrayBuffer())];
  return JSON.stringify(seen);
}

const streamsClosed = [];
const server = createServer(async (request, response) => {
  const begin = (type) => response.setHeader("content-type", type);
  if (request.url === "/") begin("text/html").end("<!doctype html>");
  else if (request.url === "/api.js")
    begin("text/javascript").end(outputFiles[0].text);
  else if (request.url === "/api/moved")
    response.writeHead(307, { location: "/api/echo/moved" }).end();
  else if (request.url === "/api/ticks") {
    streamsClosed.push(
      once(response, "close", { signal: AbortSignal.timeout(30_000) }),
    );
    // Chromium would queue the second request behind the first, for its cache, and may then repeat it.
    response.setHeader("cache-control", "no-store");
    begin("text/event-stream").write("data: 1\n\n");
  } else begin("application/json").end(await describeRequest(request));
}).listen(0, "127.0.0.1");
await once(server, "listening");

/** Runs in the page. */
async function observe() {
  const { createClient, echo, moved, ticks, unwrap } = await import("/api.js");
  const client = createClient({ auth: { key: "k" }, fetch });
  const file = new File([new Uint8Array([0, 255])], "é.png", {
    type: "image/png",
  });
  const seen = {
    upload: unwrap(
      await echo(client, {
        path: { id: "a/b" },
        body: { note: "猫", photo: file },
      }),
    ),
    redirected: unwrap(await moved(client)),
    refused: (await moved(client, {}, { init: { redirect: "error" } })).code,
  };
  for await (const item of unwrap(await ticks(client))) {
    seen.item = item.value;
    break;
  }
  const controller = new AbortController();
  try {
    for await (const _ of unwrap(await ticks(client, {}, controller)))
      controller.abort(new Error("left the page"));
  } catch (error) {
    seen.aborted = error.message;
  }
  return seen;
}

const browser = await launchChromium();
try {
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  assert.deepEqual(await page.evaluate(observe), {
    upload: {
      url: "/api/echo/a%2Fb",
      key: "k",
      note: "猫",
      photo: ["é.png", "image/png", 0, 255],
    },
    redirected: { url: "/api/echo/moved", key: "k" },
    refused: 0,
    item: 1,
    aborted: "left the page",
  });
  assert.equal((await Promise.all(streamsClosed)).length, 2);
  console.log(
    `Uploads, redirects and streams work in Chromium ${browser.version()}.`,
  );
} finally {
  await browser.close();
  server.closeAllConnections();
  server.close();
}
