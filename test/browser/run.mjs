// Runs the client of examples/client in headless Chromium, on a page whose policy forbids eval.
// It needs `npm run build`, and `chromium` on the PATH or its path in CHROMIUM.
import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { build } from "esbuild";
import { loadModule, root } from "../support/index.mjs";
import { launchChromium } from "./chromium.mjs";

const example = join(root, "examples/client");

const { outputFiles } = await build({
  entryPoints: [join(import.meta.dirname, "page.mjs")],
  bundle: true,
  format: "esm",
  write: false,
});
const files = {
  "/": [
    "text/html",
    '<!doctype html><script type="module" src="/page.js"></script>',
  ],
  "/page.js": ["text/javascript", outputFiles[0].text],
};

const { handle } = await loadModule(join(example, "server.ts"));
const server = createServer((request, response) => {
  if (request.url === "/half") {
    response.writeHead(200, {
      "content-type": "application/json",
      "x-calls-left": "1",
      "content-length": "100",
    });
    return response.write('{"kind"');
  }
  if (request.url === "/cut") {
    response.writeHead(200, {
      "content-type": "application/json",
      "x-calls-left": "1",
      "content-length": "100",
    });
    return response.write('{"kind"', () => request.socket.end());
  }
  if (request.url === "/unexposed") {
    return response
      .writeHead(200, {
        "content-type": "application/json",
        "access-control-allow-origin": "*",
        "x-calls-left": "1",
      })
      .end('{"kind":"cat"}');
  }
  if (!Object.hasOwn(files, request.url)) return handle(request, response);
  const [type, text] = files[request.url];
  return response
    .writeHead(200, {
      "content-type": type,
      "content-security-policy": "default-src 'self' http://localhost:*",
    })
    .end(text);
}).listen(0, "127.0.0.1");
await once(server, "listening");

const browser = await launchChromium();
try {
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  assert.deepEqual(JSON.parse(await page.locator("output").textContent()), {
    evaluating: "EvalError",
    // The first paragraph is that of three-calls.ts, which prints to the console.
    printed: readFileSync(join(example, "output.txt"), "utf8")
      .replace(/^(.+\n)+/, "")
      .trimEnd(),
    droppedAt: ["body"],
    hidden:
      '$.headers["X-Calls-Left"]: expected integer (under CORS, browsers hide a header unless Access-Control-Expose-Headers lists it; the option lenient makes it optional), found missing',
    aborted: "left the page",
    request: { id: 7, fields: ["a", "b"] },
  });
  console.log(
    `The client runs in Chromium ${browser.version()}, without eval.`,
  );
} finally {
  await browser.close();
  server.closeAllConnections();
  server.close();
}
