import { suggest } from "../../diagnostics/nearest.js";
import { children, isObject, valueAt, type Node } from "../json-schema/node.js";
import type { Reader } from "./reader.js";
import { idOf, readOperation, type Route } from "./operation.js";
import { readSchemes, readSecurity } from "./security.js";
import { serverOf } from "./servers.js";
import { entriesAt, objectAt, warnMalformed } from "./structure.js";

const methods = [
  "get",
  "put",
  "post",
  "delete",
  "options",
  "head",
  "patch",
  "trace",
  "query",
];
const otherKeys = [
  "$ref",
  "summary",
  "description",
  "servers",
  "parameters",
  "additionalOperations",
];

/** Reads every operation and webhook of an OpenAPI document. */
export function readOperations(root: Node, reader: Reader): void {
  if (reader.client) {
    reader.task(undefined, () =>
      reader.setService({
        server: serverOf(root, [], reader),
        security: readSecurity(root, root, reader) ?? [],
        schemes: readSchemes(root, reader),
      }),
    );
  }
  for (const item of entriesAt(root, "paths", reader)) {
    if (!item.key.startsWith("x-"))
      reader.task(undefined, () => readPathItem(root, item, false, reader));
  }
  // Before 3.1, documents list their webhooks in an extension.
  const extension = isObject(valueAt(root, "x-webhooks"))
    ? entriesAt(root, "x-webhooks", reader)
    : [];
  const webhooks = new Map(
    [...extension, ...entriesAt(root, "webhooks", reader)].map((item) => [
      item.key,
      item,
    ]),
  );
  for (const item of webhooks.values())
    reader.task(undefined, () => readPathItem(root, item, true, reader));
}

function readPathItem(
  root: Node,
  place: Node,
  webhook: boolean,
  reader: Reader,
): void {
  const target = objectAt(place, "A path item", reader);
  if (target === undefined) return;
  // What stands beside the `$ref` of a path item is part of it.
  const layers = target === place ? [place] : [target, place];
  const fields = new Map(
    layers.flatMap(children).map((field) => [field.key, field]),
  );
  const holderOf = (key: string): Node => fields.get(key)?.parent ?? target;

  const operations = new Map(
    entriesAt(
      holderOf("additionalOperations"),
      "additionalOperations",
      reader,
    ).map((node) => [node.key, node]),
  );
  for (const [key, field] of fields) {
    if (methods.includes(key)) operations.set(key.toUpperCase(), field);
    else if (!otherKeys.includes(key) && !key.startsWith("x-")) {
      const remedy = suggest(
        key,
        [...methods, ...otherKeys],
        `Move it to "additionalOperations", or remove it.`,
      );
      warnMalformed(
        reader,
        field,
        `${JSON.stringify(key)} is no method or field of a path item, and is left out`,
        remedy,
      );
    }
  }
  for (const [method, node] of operations) {
    const route: Route = {
      root,
      method,
      path: place.key,
      webhook,
      parameters: holderOf("parameters"),
      servers: holderOf("servers"),
    };
    reader.task(idOf(route), () => readOperation(node, route, reader));
  }
}
