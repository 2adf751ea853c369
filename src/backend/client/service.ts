import type { Security, SecurityScheme, Service } from "../../ir/access.js";
import {
  array,
  literal,
  namedType,
  object,
  pureRuntimeCall,
  runtimeCall,
  runtimeType,
  thunk,
  type Declaration,
  type Expression,
  type Member,
  type Property,
} from "../../printer/code.js";
import { docOf } from "../doc-comment.js";

export function printSecurity(security: Security): Expression {
  return array(security.map((names) => array(names.map(literal))));
}

function printScheme(scheme: SecurityScheme): Expression {
  switch (scheme.kind) {
    case "basic":
      return runtimeCall("basicScheme");
    case "bearer":
      return runtimeCall("tokenScheme");
    case "http":
      return runtimeCall("tokenScheme", literal(scheme.scheme));
    case "apiKey":
      return runtimeCall(
        "apiKeyScheme",
        literal(scheme.location),
        literal(scheme.key),
      );
  }
}

function credentialMember({ name, kind, notes }: SecurityScheme): Member {
  return {
    key: name,
    optional: true,
    doc: docOf(notes),
    type: runtimeType(
      "Credential",
      ...(kind === "basic" ? [runtimeType("Login")] : []),
    ),
  };
}

/** `createClient`, whose type has the document's security schemes. */
export function createClientDeclaration({
  server,
  security,
  schemes,
}: Service): Declaration {
  const properties: Property[] = [];
  if (server !== undefined)
    properties.push({ key: "server", value: literal(server) });
  if (security.length > 0)
    properties.push({ key: "security", value: printSecurity(security) });
  if (schemes.length > 0) {
    const printed = schemes.map((scheme) => ({
      key: scheme.name,
      value: printScheme(scheme),
    }));
    properties.push({ key: "schemes", value: object(printed, true) });
  }
  return {
    kind: "constant",
    name: "createClient",
    exported: true,
    doc: "Makes the client that each call takes first.",
    type: runtimeType("ClientFactory", {
      kind: "objectType",
      members: schemes.map(credentialMember),
      index: schemes.length === 0 ? namedType("never") : undefined,
      expanded: schemes.length > 0,
    }),
    value: pureRuntimeCall("clientFactory", thunk(object(properties, true))),
  };
}
