import type { Access } from "../../ir/access.js";
import { callbackId } from "../../ir/operation.js";
import type { Notes } from "../../ir/schema.js";
import {
  child,
  children,
  stringAt,
  valueAt,
  type Node,
} from "../json-schema/node.js";
import type { Reader } from "./reader.js";
import { basePathsOf } from "./base-paths.js";
import { declaredParameters, readParameters } from "./parameters.js";
import { readPathTemplate } from "./path-template.js";
import { readRequestBody, readSwaggerBody } from "./request-body.js";
import { readResponses } from "./responses.js";
import { readSecurity } from "./security.js";
import { serverOf } from "./servers.js";
import { itemsAt, objectAt } from "./structure.js";

/** Where an operation stands. `parameters` and `servers` are the path items that hold those for all its methods. */
export type Route = {
  root: Node;
  method: string;
  path: string;
  webhook: boolean;
  /** For a callback: where its path item stands, and what it is called without an `operationId`. */
  callback?: { address: string; key: string } | undefined;
  parameters: Node;
  servers: Node;
};

/** An operation that is being read. */
export type Reading = { node: Node; key: string; route: Route; reader: Reader };

export function idOf({ method, path, webhook, callback }: Route): string {
  if (callback !== undefined)
    return callbackId(`${callback.address} ${method}`);
  return `${webhook ? "webhook" : "operation"} ${path} ${method}`;
}

export function readOperation(place: Node, route: Route, reader: Reader): void {
  const node = objectAt(place, "An operation", reader);
  if (node === undefined) return;
  // Reading on with parts missing would be work for nothing.
  for (const part of [
    ...children(child(node, "parameters")),
    child(node, "requestBody"),
    ...children(child(node, "responses")),
  ])
    if (!part.key.startsWith("x-")) reader.follow(part);
  if (reader.isWaiting()) return;
  const reading: Reading = { node, key: keyOf(node, route), route, reader };
  const declared = declaredParameters(reading);
  const { template, spans, placeholders } = readPathTemplate(declared, reading);
  reader.add({
    id: idOf(route),
    key: reading.key,
    method: route.method,
    path: route.path,
    template,
    spans,
    webhook: route.webhook,
    ...(route.callback && { callback: true }),
    tags: itemsAt(node, "tags", reader).map(({ value }) => String(value)),
    notes: notesOf(node),
    origin: node,
    basePaths: route.webhook ? [] : basePathsOf(reading),
    access: reader.client && !route.webhook ? accessOf(reading) : undefined,
    parameters: readParameters(declared, placeholders, reading),
    body: readSwaggerBody(declared, reading) ?? readRequestBody(reading),
    responses: readResponses(reading),
  });
}

function accessOf({ node, route, reader }: Reading): Access {
  const { root, servers } = route;
  return {
    server: serverOf(root, [node, servers], reader),
    security: readSecurity(node, root, reader),
  };
}

/** `GET /pets/{id}` without an `operationId` is "get pets by id". */
export function keyOf(node: Node, { method, path, callback }: Route): string {
  const id = valueAt(node, "operationId");
  if (typeof id === "number" || (typeof id === "string" && id.trim() !== ""))
    return String(id);
  if (callback !== undefined) return callback.key;
  const words = path
    .replaceAll("{", " by ")
    .replace(/[\s/}]+/g, " ")
    .trim();
  return `${method.toLowerCase()} ${words || "root"}`;
}

function notesOf(node: Node): Notes {
  const texts = ["summary", "description"].map((key) =>
    stringAt(node, key)?.trim(),
  );
  const description = [...new Set(texts)].filter(Boolean).join("\n\n");
  return {
    ...(description !== "" && { description }),
    ...(valueAt(node, "deprecated") === true && { deprecated: true }),
  };
}
