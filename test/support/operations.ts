import { once } from "node:events";
import { createServer } from "node:http";
import { Readable } from "node:stream";
import { onTestFinished } from "vitest";
import { generate, openApi } from "./index.mjs";

export const string = { type: "string" };
export const integer = { type: "integer" };
export const binary = { type: "string", format: "binary" };
export const listOf = (items) => ({ type: "array", items });
export const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
export const record = (properties, required = Object.keys(properties)) => ({
  type: "object",
  properties,
  required,
});

/** A response or a request body with one media type. */
export const body = (schema, type = "application/json") => ({
  content: { [type]: { schema } },
});

/** Generates and loads a document with these paths. The exports are on `api`. */
export async function compileApi(
  paths,
  { schemas = {}, options = {}, ...rest } = {},
) {
  const generated = await generate(
    { "openapi.json": openApi(schemas, { paths, ...rest }) },
    options,
  );
  return { ...generated, api: await generated.load() };
}

/** Starts a server on loopback for the current test, and gives its origin. */
export async function serve(handle) {
  const server = createServer(handle).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return `http://127.0.0.1:${server.address().port}`;
}

/** Sends a request through a real server, and gives what `decodeRequest` made of it there. */
export async function throughServer(operation, path, init = {}) {
  let result;
  const origin = await serve(async (incoming, outgoing) => {
    const { method, headers, url } = incoming;
    const stream = method === "GET" ? null : Readable.toWeb(incoming);
    result = await operation.decodeRequest(
      new Request(origin + url, {
        method,
        headers,
        body: stream,
        duplex: "half",
      }),
    );
    outgoing.end();
  });
  await fetch(origin + path, { method: operation.method, ...init });
  return result;
}

export function reply(
  content,
  status = 200,
  type = "application/json",
  headers = {},
) {
  const response = new Response(content, { status, headers });
  if (type === null) response.headers.delete("content-type");
  else response.headers.set("content-type", type);
  return response;
}

export const pathsOf = (result) => result.errors?.map(({ path }) => path);

export async function collect(stream) {
  const items = [];
  for await (const item of stream)
    items.push(item.ok ? item.value : { errorAt: item.errors[0].path });
  return items;
}
