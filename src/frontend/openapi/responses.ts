import {
  bodilessStatuses,
  type Parameters,
  type Response,
  type Status,
} from "../../ir/operation.js";
import { child, valueAt, type Node } from "../json-schema/node.js";
import type { Reader } from "./reader.js";
import { offersIn, readContent, type Offer } from "./content.js";
import type { Reading } from "./operation.js";
import { gather, readParameter } from "./parameters.js";
import { sharedName } from "./shared-names.js";
import { entriesAt, objectAt, warnMalformed } from "./structure.js";
import { listedTypes, swaggerOffers } from "./swagger-types.js";

export function readResponses(reading: Reading): Response[] {
  const { node, key, reader } = reading;
  const declared = new Map<
    Status,
    { place: Node; response: Node; offers: Offer[] }
  >();
  for (const place of entriesAt(node, "responses", reader)) {
    const status = statusOf(place, reader);
    const response =
      status === undefined
        ? undefined
        : place.value === null
          ? place
          : objectAt(place, "A response", reader);
    if (status === undefined || response === undefined) continue;
    const empty =
      bodilessStatuses.has(status) || reading.route.method === "HEAD";
    declared.set(status, {
      place,
      response,
      offers: empty ? [] : offersOf(response, reading),
    });
  }

  // The one successful body goes without its status, so that adding an error response renames nothing.
  const withBody = [...declared]
    .filter(([, { offers }]) => offers.length > 0)
    .map(([status]) => status);
  const successes =
    declared.size === 1
      ? withBody
      : withBody.filter((status) => String(status).startsWith("2"));
  const main = successes.length === 1 ? successes[0] : undefined;
  return Array.from(
    declared,
    ([status, { place, response, offers }]): Response => {
      const stem =
        sharedName(place, response) ??
        (status === main ? key : `${key} ${status}`);
      return {
        status,
        headers:
          valueAt(response, "headers") === undefined
            ? undefined
            : reader.once(response, "headers", () =>
                readHeaders(response, reader),
              ),
        content: readContent(
          offers,
          { stem, noun: "Response", direction: "response" },
          reader,
        ),
      };
    },
  ).toSorted((a, b) => (orderOf(a.status) < orderOf(b.status) ? -1 : 1));
}

function orderOf(status: Status): string {
  return typeof status === "number" ? `0${status}` : status;
}

function statusOf(place: Node, reader: Reader): Status | undefined {
  const key = place.key.trim();
  if (/^[1-9]\d\d$/.test(key)) return Number(key);
  if (/^[1-5]xx$/i.test(key)) return key.toUpperCase();
  if (key.toLowerCase() === "default") return "default";
  if (!key.startsWith("x-")) {
    warnMalformed(
      reader,
      place,
      `${JSON.stringify(key)} is no status, so this response is left out`,
      `Write a code such as 200, a range such as 4XX, or "default".`,
    );
  }
  return undefined;
}

function offersOf(response: Node, reading: Reading): Offer[] {
  const { reader } = reading;
  if (
    valueAt(response, "content") !== undefined ||
    valueAt(response, "schema") === undefined
  )
    return offersIn(response, reader);
  if (reader.version !== "2.0") {
    warnMalformed(
      reader,
      child(response, "schema"),
      `A response has no "schema" in OpenAPI 3, so this one is taken to be for JSON`,
      `Move it under "content" and a media type.`,
    );
  }
  return swaggerOffers(response, listedTypes("produces", reading), reading);
}

/** `headers.get` is a function, and letter case is nothing to a header's name. */
function headerKeyOf(name: string): string {
  return name === "get" ? "Get" : name;
}

function readHeaders(response: Node, reader: Reader): Parameters | undefined {
  const headers = entriesAt(response, "headers", reader)
    // OpenAPI says that a header of this name is ignored.
    .filter(({ key }) => key.toLowerCase() !== "content-type")
    .flatMap((place) => {
      const header = objectAt(place, "A header", reader);
      return header === undefined
        ? []
        : [readParameter(headerKeyOf(place.key), header, "headers", reader)];
    });
  const distinct = new Map(headers.map((header) => [header.field.key, header]));
  return headers.length > 0 ? gather([...distinct.values()]) : undefined;
}
