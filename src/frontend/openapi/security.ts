import { suggest } from "../../diagnostics/nearest.js";
import type { Security, SecurityScheme } from "../../ir/access.js";
import {
  child,
  children,
  stringAt,
  valueAt,
  type Node,
} from "../json-schema/node.js";
import type { Reader } from "./reader.js";
import { entriesAt, itemsAt, objectAt, warnMalformed } from "./structure.js";

function declaredSchemes(root: Node, reader: Reader): Node[] {
  const components = reader.follow(child(root, "components"));
  return [
    ...entriesAt(root, "securityDefinitions", reader),
    ...(components ? entriesAt(components, "securitySchemes", reader) : []),
  ];
}

/** A certificate is a matter of the connection, so a request needs nothing for it. */
function isMutualTls(place: Node, reader: Reader): boolean {
  return stringAt(reader.follow(place) ?? place, "type") === "mutualTLS";
}

/** The schemes that a client can present a credential for. */
export function readSchemes(root: Node, reader: Reader): SecurityScheme[] {
  return declaredSchemes(root, reader).flatMap((place) => {
    const node = objectAt(place, "A security scheme", reader);
    if (node === undefined || isMutualTls(node, reader)) return [];
    const scheme = schemeOf(place.key, node);
    if (scheme !== undefined) return [scheme];
    warnMalformed(
      reader,
      node,
      "This security scheme does not say how its credential is sent, and is left out",
      `Give it a "type": http with a "scheme", apiKey with "in" and "name", oauth2 or openIdConnect.`,
    );
    return [];
  });
}

const keyLocations: ReadonlyMap<string, "headers" | "query" | "cookies"> =
  new Map([
    ["header", "headers"],
    ["query", "query"],
    ["cookie", "cookies"],
  ]);

function schemeOf(name: string, node: Node): SecurityScheme | undefined {
  const description = stringAt(node, "description")?.trim();
  const named = { name, notes: description ? { description } : {} };
  const word = (key: string): string => stringAt(node, key)?.trim() ?? "";
  const type = word("type").toLowerCase();
  const kind = type === "http" ? word("scheme").toLowerCase() : type;
  if (kind === "basic") return { ...named, kind };
  if (["bearer", "oauth2", "openidconnect"].includes(kind))
    return { ...named, kind: "bearer" };
  if (type === "http" && kind !== "")
    return { ...named, kind: "http", scheme: word("scheme") };
  const location = keyLocations.get(word("in").toLowerCase());
  return type === "apikey" && location !== undefined && word("name") !== ""
    ? { ...named, kind: "apiKey", location, key: word("name") }
    : undefined;
}

/** The alternatives that `holder` states, if it has a `security`. To send nothing is always the last resort. */
export function readSecurity(
  holder: Node,
  root: Node,
  reader: Reader,
): Security | undefined {
  if (valueAt(holder, "security") === undefined) return undefined;
  const declared = new Map(
    declaredSchemes(root, reader).map((place) => [place.key, place]),
  );
  const isNeeded = (requirement: Node): boolean => {
    const place = declared.get(requirement.key);
    if (place !== undefined) return !isMutualTls(place, reader);
    warnMalformed(
      reader,
      requirement,
      `No security scheme is named ${JSON.stringify(requirement.key)}, so the client cannot send its credential`,
      suggest(
        requirement.key,
        declared.keys(),
        `Declare it under "securitySchemes".`,
      ),
    );
    return true;
  };
  const alternatives = itemsAt(holder, "security", reader)
    .map((item) => children(item).filter(isNeeded))
    .map((requirements) => requirements.map(({ key }) => key).toSorted())
    .filter((names) => names.length > 0);
  // Alternatives that differ in their scopes are one to a client.
  return [
    ...new Map(
      alternatives.map((names) => [JSON.stringify(names), names]),
    ).values(),
  ];
}
