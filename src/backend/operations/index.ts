import { compareText } from "../../ir/collections.js";
import {
  locations,
  type Operation,
  type RequestBody,
  type Response,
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

/** `operations.ts`: for each operation, in alphabetical order, its two types and its decoders. */
export function operationsModule(
  program: NamedProgram,
  importExtension: ImportExtension,
): Module {
  const path = "operations.ts";
  const printing = {
    scope: createScope(program, path),
    shapes: new Shapes(program),
  };
  const operations = program.operations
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
  const shared = shareHeaders(operations, printing);
  const declarations = [
    ...operations.flatMap((operation) =>
      declarationsOf(operation, printing, shared),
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

function declarationsOf(
  operation: Operation,
  printing: Printing,
  shared: SharedHeaders,
): Declaration[] {
  const { type, value } = nameOf(printing.scope.program, operation.id);
  const request = printRequest(operation, printing, shared);
  const responses = operation.responses.map((response) =>
    printResponse(response, printing, shared),
  );
  const declared = object(
    [
      { key: "request", value: request.value },
      {
        key: "responses",
        value: array(responses.map((response) => response.value)),
      },
    ],
    true,
  );
  const results = responses.map((response) => response.type);
  return [
    {
      kind: "typeAlias",
      name: `${type}Request`,
      exported: true,
      type: request.type,
    },
    {
      kind: "typeAlias",
      name: `${type}Result`,
      exported: true,
      type:
        results.length > 1
          ? { kind: "unionType", members: results }
          : unionOf(results),
    },
    {
      kind: "constant",
      name: `${value}Operation`,
      exported: true,
      doc: docOf(operation.notes),
      type: runtimeType(
        "Operation",
        namedType(`${type}Request`),
        namedType(`${type}Result`),
      ),
      value: pureRuntimeCall(
        "operation",
        literal(operation.method),
        literal(operation.path),
        thunk(declared),
      ),
    },
  ];
}

function printRequest(
  { webhook, basePaths, parameters, body }: Operation,
  printing: Printing,
  shared: SharedHeaders,
): Printed {
  const properties: Property[] = [];
  const members: Member[] = [];
  if (webhook) properties.push({ key: "webhook", value: literal(true) });
  if (basePaths.length > 0)
    properties.push({ key: "basePaths", value: array(basePaths.map(literal)) });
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
  const { value, type } = printContent(content, printing);
  return required
    ? { value, type }
    : {
        value: runtimeCall("optionalBody", value),
        type: unionOf([type, undefinedType]),
      };
}

function printResponse(
  { status, content, headers }: Response,
  printing: Printing,
  shared: SharedHeaders,
): Printed {
  const json = printPlainJson(content, printing);
  const body =
    json ??
    (content.length > 0
      ? printContent(content, printing)
      : { value: runtime("noBody"), type: undefinedType });
  const parts = [
    { value: literal(status), type: literal(status) },
    body,
    ...(headers ? [shared.print(headers)] : []),
  ];
  return {
    value: runtimeCall(
      json ? "jsonResponse" : "response",
      ...parts.map(({ value }) => value),
    ),
    type: runtimeType("DecodedResponse", ...parts.map(({ type }) => type)),
  };
}
