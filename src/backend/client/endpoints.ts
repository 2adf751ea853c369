import type { Service } from "../../ir/access.js";
import { closure } from "../../ir/collections.js";
import {
  locations,
  type Location,
  type Operation,
  type Parameters,
  type Serialization,
} from "../../ir/operation.js";
import { unknown, type Schema } from "../../ir/schema.js";
import { forEachSchema } from "../../ir/walk.js";
import {
  array,
  identifier,
  literal,
  namedType,
  object,
  pureRuntimeCall,
  runtime,
  runtimeCall,
  runtimeType,
  thunk,
  type Declaration,
  type Expression,
  type Member,
  type Property,
  type Type,
} from "../../printer/code.js";
import { docOf } from "../doc-comment.js";
import { formsOf } from "../operations/value-forms.js";
import { typeOf } from "../schemas/types.js";
import { nameOf, type Scope } from "../scope.js";
import { printBody } from "./bodies.js";
import type { NamedEndpoint } from "./names.js";
import { printSecurity } from "./service.js";
import { isHttpDate, writerOf } from "./writers.js";

/** A part of a request: its member of the arguments, and how it is written unless that goes without saying. */
type Part = { member: Member; plan: Property[] };

/** The type of an operation's arguments, and its function. */
export function endpointDeclarations(
  { operation, call, args }: NamedEndpoint,
  service: Service,
  scope: Scope,
): Declaration[] {
  const { type, value } = nameOf(scope.program, operation.id);
  const parts = [
    ...locations.flatMap((location) => {
      const declared = operation.parameters[location];
      return declared
        ? parametersPart(location, declared, operation, scope)
        : [];
    }),
    ...bodyPart(operation, scope),
  ];
  const members = parts.map(({ member }) => member);
  const plan = [
    ...accessPlan(operation, service),
    ...parts.flatMap((part) => part.plan),
    ...restorePlan(operation, scope),
    ...acceptPlan(operation),
    ...eventsPlan(operation),
  ];
  const argsType: Type = members.every(({ optional }) => optional)
    ? { kind: "unionType", members: [namedType(args), namedType("void")] }
    : namedType(args);
  return [
    {
      kind: "typeAlias",
      name: args,
      exported: true,
      type: {
        kind: "objectType",
        members,
        index: members.length === 0 ? namedType("never") : undefined,
        expanded: members.length > 0,
      },
    },
    {
      kind: "constant",
      name: call,
      exported: true,
      doc: endpointDoc(operation),
      type: runtimeType("Endpoint", argsType, namedType(`${type}Result`)),
      value: pureRuntimeCall(
        "endpoint",
        identifier(`${value}Operation`),
        ...(plan.length > 0 ? [thunk(object(plan, true))] : []),
      ),
    },
  ];
}

function endpointDoc({ notes, method, path }: Operation): string | undefined {
  const [summary, ...rest] = notes.description?.split("\n\n") ?? [];
  const paragraphs = [summary, `\`${method} ${path}\``, ...rest];
  return docOf({
    ...notes,
    description: paragraphs.filter(Boolean).join("\n\n"),
  });
}

function parametersPart(
  location: Location,
  { schema, serializations }: Parameters,
  operation: Operation,
  scope: Scope,
): Part {
  if (schema.kind !== "record")
    throw new Error("A pass has replaced a record of parameters");
  // A default is filled in by whoever reads the request.
  const fields = schema.fields.map(({ filled: _filled, ...field }) => field);
  const writers = fields.flatMap(({ key, schema: held }) => {
    const serialization = serializations.get(key);
    const forms = formsOf([held], scope.program.definitions);
    const glob = spanOf(operation, key, serialization);
    const value =
      (serialization && writerOf(serialization, forms, location)) ??
      (location === "path" && glob
        ? runtimeCall("asSegments", literal(glob))
        : undefined) ??
      (location === "headers" && isHttpDate(key, forms)
        ? runtime("asHttpDate")
        : undefined);
    // The template lists the parameters of the path.
    if (value === undefined && location === "path") return [];
    return [{ key, value: value ?? runtime("asText") }];
  });
  const type = typeOf({ ...schema, fields }, scope);
  const isPlain =
    type.kind === "objectType" && type.members.every(({ doc }) => !doc);
  return {
    member: {
      key: location,
      optional: fields.every(({ required }) => !required),
      type: isPlain ? { ...type, expanded: fields.length > 2 } : type,
    },
    plan: writers.length > 0 ? [{ key: location, value: object(writers) }] : [],
  };
}

/** A server may take slashes under `allowReserved`, but OpenAPI 3.2 has a client escape them all the same. */
function spanOf(
  { spans, path }: Operation,
  key: string,
  serialization: Serialization | undefined,
): string | undefined {
  const isPlain = /^[\w-]+$/.test(key) && path.includes(`{${key}}`);
  if (isPlain && serialization?.allowReserved) return undefined;
  return Object.hasOwn(spans, key) ? spans[key] : undefined;
}

function bodyPart({ body }: Operation, scope: Scope): Part[] {
  if (body === undefined) return [];
  const { value, type } = printBody(body.content, scope);
  const doc = docOf(body.notes);
  return [
    {
      member: { key: "body", optional: !body.required, doc, type },
      plan: [{ key: "body", value }],
    },
  ];
}

/** Only what differs from the service. */
function accessPlan(
  { access, path, template }: Operation,
  service: Service,
): Property[] {
  const { server, security = service.security } = access ?? service;
  const plan: Property[] = [];
  if (server !== service.server)
    plan.push({ key: "server", value: literal(server ?? null) });
  if (JSON.stringify(security) !== JSON.stringify(service.security))
    plan.push({ key: "security", value: printSecurity(security) });
  if (template !== path.replace(/[?#].*/, ""))
    plan.push({ key: "template", value: literal(template) });
  return plan;
}

/** The last variant of an open union is sent as the value that it holds. */
function restorePlan(
  { parameters, body }: Operation,
  { program }: Scope,
): Property[] {
  const sent = [...Object.values(parameters), ...(body?.content ?? [])];
  const tags = new Map<string, Expression>();
  closure(
    sent.map(({ schema }) => schema),
    (top) => {
      const referred: Schema[] = [];
      forEachSchema(top, (schema) => {
        if (schema.kind === "ref")
          referred.push(program.definitions.get(schema.id)?.schema ?? unknown);
        if (schema.kind !== "tagged" || schema.unknownTag === undefined) return;
        const pair = [schema.key, schema.unknownTag];
        tags.set(JSON.stringify(pair), array(pair.map(literal)));
      });
      return referred;
    },
  );
  return tags.size === 0
    ? []
    : [{ key: "restore", value: runtimeCall("restoreRaw", ...tags.values()) }];
}

/** The types of successes come first. */
function acceptPlan({ responses }: Operation): Property[] {
  const types = responses.flatMap(({ status, content }) => {
    const declared = content.map(({ type }) => type);
    const isSuccess = /^2\d\d$/.test(String(status));
    return declared.filter((type) =>
      // A range of anything invites HTML. A vendor's type beside JSON is a variant, which is sent once it is named.
      type === "*/*"
        ? isSuccess
        : !(
            isSuccess &&
            type.startsWith("application/vnd.") &&
            declared.includes("application/json")
          ),
    );
  });
  const accept = [...new Set(types)].join(", ") || "*/*";
  return accept === "application/json"
    ? []
    : [{ key: "accept", value: literal(accept) }];
}

function eventsPlan({ responses }: Operation): Property[] {
  const isWhole = responses.some(({ content }) =>
    content.some(({ format }) => format.kind === "events" && format.whole),
  );
  return isWhole ? [{ key: "wholeEvents", value: literal(true) }] : [];
}
