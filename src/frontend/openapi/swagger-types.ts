import { child, valueAt, type Node } from "../json-schema/node.js";
import type { Offer } from "./content.js";
import { isBinary } from "./media-types.js";
import { bodyKindOf } from "./body-kind.js";
import type { Reading } from "./operation.js";
import { itemsAt } from "./structure.js";

/** What an operation of OpenAPI 2.0 `produces` or `consumes`. Its own list replaces the document's. */
export function listedTypes(
  key: "produces" | "consumes",
  { node, route, reader }: Reading,
): Node[] {
  return itemsAt(
    valueAt(node, key) === undefined ? route.root : node,
    key,
    reader,
  );
}

/** The `schema` of a 2.0 response or body parameter, under each of the listed types. */
export function swaggerOffers(
  holder: Node,
  listed: readonly Node[],
  { reader }: Reading,
): Offer[] {
  const bodyKind = bodyKindOf(child(holder, "schema"), reader);
  // One list covers all responses, so an operation that produces images still describes its errors as objects.
  const offers = listed
    .map((origin) => ({ type: String(origin.value), holder, origin }))
    .filter(({ type }) => bodyKind !== "structured" || !isBinary(type));
  return offers.length > 0
    ? offers
    : [
        {
          type: bodyKind === "binary" ? "*/*" : "application/json",
          holder,
          origin: holder,
        },
      ];
}
