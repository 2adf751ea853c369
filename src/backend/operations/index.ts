import { compareText } from "../../ir/collections.js";
import {
  bodilessStatuses,
  locations,
  type Operation,
  type RequestBody,
  type Response,
  type Status,
} from "../../ir/operation.js";
import type { NamedProgram } from "../../ir/program.js";
import {
  array,
  literal,
  namedType,
  object,
  pureRuntimeCall,
  runtime,
  runtimeCall,
  runtimeType,
  thunk,
  type Declaration,
  type Member,
  type Module,
  type Property,
} from "../../printer/code.js";
import { docOf } from "../doc-comment.js";
import type { ImportExtension } from "../../printer/module-path.js";
import { createScope, nameOf } from "../scope.js";
import { unionOf } from "../schemas/types.js";
import { printContent, printPlainJson } from "./content.js";
import { usedImports } from "../imports.js";
import { printParameters } from "./parameters.js";
import type { Printed, Printing } from "./printing.js";
import { Shapes } from "./shapes.js";
import { shareHeaders, type SharedHeaders } from "./shared-headers.js";

const undefinedType = namedType("undefined");

export function inOrderOfName(program: NamedProgram): Operation[] {
  return program.operations
    .map((operation) => ({
      operation,
      name: nameOf(program, operation.id).value,
    }))
    .toSorted(
      (a, b) =>
        compareText(a.name.toLowerCase(), b.name.toLowerCase()) ||
        compareText(a.name, b.name),
    )
    .map(({ operation }) => operation);
}

/** `operations.ts`: the types and the decoders of each operation. Those of requests are only for a `server`. */
export function operationsModule(
  program: NamedProgram,
  importExtension: ImportExtension,
  server: boolean,
): Module {
  const path = "operations.ts";
  const printing = {
    scope: createScope(program, path),
    shapes: new Shapes(program),
  };
  const operations = inOrderOfName(program);
  const shared = shareHeaders(
    server ? operations : operations.map(withoutRequest),
    printing,
  );
  const declarations = [
    ...operations.flatMap((operation) =>
      declarationsOf(operation, printing, shared, server),
    ),
    ...shared.declarations,
    ...printing.shapes.declarations(),
  ];
  const imports = usedImports(
    printing.scope.imports(importExtension),
    declarations,
  );
  return { path, declarations: [...imports, ...declarations] };
}

function withoutRequest(operation: Operation): Operation {
  return { ...operation, parameters: {}, body: undefined };
}

function declarationsOf(
  operation: Operation,
  printing: Printing,
  shared: SharedHeaders,
  server: boolean,
): Declaration[] {
  const { type, value } = nameOf(printing.scope.program, operation.id);
  const request = server
    ? printRequest(operation, printing, shared)
    : undefined;
  const responses = operation.responses.map((response) =>
    printResponse(response, operation, printing, shared),
  );
  const values = array(responses.map((response) => response.value));
  const list = operation.lenient
    ? runtimeCall("lenientResponses", values)
    : values;
  const declared = request
    ? object(
        [
          { key: "request", value: request.value },
          { key: "responses", value: list },
        ],
        true,
      )
    : list;
  const results = responses.map((response) => response.type);
  const aliases = [
    ...(request ? [{ name: `${type}Request`, type: request.type }] : []),
    {
      name: `${type}Result`,
      type:
        results.length > 1
          ? { kind: "unionType" as const, members: results }
          : unionOf(results),
    },
  ];
  const call = pureRuntimeCall(
    server ? "operation" : "responseDecoders",
    literal(operation.method),
    literal(operation.path),
    thunk(declared),
  );
  const hasFiles =
    server &&
    operation.body?.content.some(
      ({ format }) => "files" in format && format.files.length > 0,
    );
  return [
    ...aliases.map((alias): Declaration => ({
      kind: "typeAlias",
      exported: true,
      ...alias,
    })),
    {
      kind: "constant",
      name: `${value}Operation`,
      exported: true,
      doc: docOf(operation.notes),
      type: runtimeType(
        hasFiles
          ? "UploadOperation"
          : server
            ? "Operation"
            : "ResponseDecoders",
        ...aliases.map(({ name }) => namedType(name)),
      ),
      value: hasFiles ? pureRuntimeCall("withUploads", call) : call,
    },
  ];
}

function printRequest(
  { webhook, basePaths, path, template, spans, parameters, body }: Operation,
  printing: Printing,
  shared: SharedHeaders,
): Printed {
  const properties: Property[] = [];
  const members: Member[] = [];
  if (webhook) properties.push({ key: "webhook", value: literal(true) });
  if (basePaths.length > 0)
    properties.push({ key: "basePaths", value: array(basePaths.map(literal)) });
  if (!webhook && template !== path.replace(/[?#].*/, ""))
    properties.push({ key: "template", value: literal(template) });
  const globs = Object.entries(spans).map(([key, glob]) => ({
    key,
    value: literal(glob),
  }));
  if (globs.length > 0) properties.push({ key: "spans", value: object(globs) });
  const add = (
    key: string,
    printed: Printed | undefined,
    member: Omit<Member, "key">,
  ): void => {
    if (printed) properties.push({ key, value: printed.value });
    members.push({ key, ...member, type: printed?.type ?? member.type });
  };
  for (const location of locations) {
    const declared = parameters[location];
    const printed =
      declared &&
      (location === "headers"
        ? shared.print(declared)
        : printParameters(declared, printing));
    add(location, printed, {
      type: runtimeType("NoParameters"),
    });
  }
  add("body", body && printBody(body, printing), {
    type: undefinedType,
    doc: body && docOf(body.notes),
  });
  return {
    value: runtimeCall("request", object(properties, properties.length > 1)),
    type: { kind: "objectType", members, expanded: true },
  };
}

function printBody(
  { content, required }: RequestBody,
  printing: Printing,
): Printed {
  const { value, type } = printContent(content, printing, "request");
  return required
    ? { value, type }
    : {
        value: runtimeCall("optionalBody", value),
        type: unionOf([type, undefinedType]),
      };
}

/** Under `lenient`, a body that is not declared is kept, wherever HTTP allows one. */
function printUndeclaredBody(
  status: Status,
  { lenient, method, responses }: Operation,
): Printed {
  const successes = responses.filter((each) =>
    String(each.status).startsWith("2"),
  );
  const standsForOthers =
    successes.length === 1 && successes[0]?.status === status;
  const isEmpty =
    method === "HEAD" || (bodilessStatuses.has(status) && !standsForOthers);
  return lenient && !isEmpty
    ? { value: runtime("unknownBody"), type: namedType("unknown") }
    : { value: runtime("noBody"), type: undefinedType };
}

function printResponse(
  { status, content, headers }: Response,
  operation: Operation,
  printing: Printing,
  shared: SharedHeaders,
): Printed {
  const json = printPlainJson(content, printing);
  const body =
    json ??
    (content.length > 0
      ? printContent(content, printing)
      : printUndeclaredBody(status, operation));
  const parts = [
    { value: literal(status), type: literal(status) },
    body,
    ...(headers ? [shared.print(headers)] : []),
  ];
  const [jsonName, name] = headers
    ? ["jsonResponse", "response"]
    : ["bareJsonResponse", "bareResponse"];
  return {
    value: runtimeCall(
      json ? jsonName : name,
      ...parts.map(({ value }) => value),
    ),
    type: runtimeType("DecodedResponse", ...parts.map(({ type }) => type)),
  };
}
