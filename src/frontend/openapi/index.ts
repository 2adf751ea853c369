import { suggest } from "../../diagnostics/nearest.js";
import { children, isObject, valueAt, type Node } from "../json-schema/node.js";
import type { Reader } from "./reader.js";
import { compareText } from "../../ir/collections.js";
import { addressOf } from "../json-schema/references/dynamic-scope.js";
import { sharedName } from "./shared-names.js";
import { idOf, keyOf, readOperation, type Route } from "./operation.js";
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

/** One reading of a document's operations. `callbacks` has the address of each callback that it has come to. */
type Tour = { root: Node; reader: Reader; callbacks: Set<string> };

/** Reads every operation, webhook and callback of an OpenAPI document. */
export function readOperations(root: Node, reader: Reader): void {
  const tour: Tour = { root, reader, callbacks: new Set() };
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
      reader.task(undefined, () =>
        readPathItem(item, { webhook: false }, tour),
      );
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
    reader.task(undefined, () => readPathItem(item, { webhook: true }, tour));
}

function readPathItem(
  place: Node,
  { webhook, callback }: Pick<Route, "webhook" | "callback">,
  tour: Tour,
): void {
  const { root, reader } = tour;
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
      callback:
        callback && operations.size > 1
          ? { ...callback, key: `${callback.key} ${method.toLowerCase()}` }
          : callback,
      parameters: holderOf("parameters"),
      servers: holderOf("servers"),
    };
    reader.task(idOf(route), () => readOperation(node, route, reader));
    reader.task(idOf(route), () => readCallbacks(node, route, tour));
  }
}

/** A callback is a webhook whose URL a request gives. It is called after its operation, or its own key if it is shared. */
function readCallbacks(place: Node, route: Route, tour: Tour): void {
  const { reader, callbacks } = tour;
  const operation = reader.follow(place);
  if (operation === undefined) return;
  for (const entry of entriesAt(operation, "callbacks", reader)) {
    const target = objectAt(entry, "A callback", reader);
    if (target === undefined) continue;
    const stem =
      sharedName(entry, target) ?? `${keyOf(operation, route)} ${entry.key}`;
    const items = children(target)
      .filter(({ key }) => !key.startsWith("x-"))
      .toSorted((a, b) => compareText(a.key, b.key));
    for (const [index, item] of items.entries()) {
      const callback = {
        address: addressOf(item),
        key: index === 0 ? stem : `${stem} ${index + 1}`,
      };
      // This task waits for no document, so it runs once. The one that it adds may run again.
      reader.task(undefined, () => {
        if (callbacks.has(callback.address)) return;
        callbacks.add(callback.address);
        reader.task(undefined, () =>
          readPathItem(item, { webhook: true, callback }, tour),
        );
      });
    }
  }
}
