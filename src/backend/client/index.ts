import type { Service } from "../../ir/access.js";
import type { NamedProgram } from "../../ir/program.js";
import {
  runtime,
  runtimeType,
  type Declaration,
  type Module,
} from "../../printer/code.js";
import {
  modulePath,
  runtimePath,
  type ImportExtension,
  type RuntimeMode,
} from "../../printer/module-path.js";
import { usedImports } from "../imports.js";
import { inOrderOfName } from "../operations/index.js";
import { createScope, nameOf } from "../scope.js";
import { endpointDeclarations } from "./endpoints.js";
import { nameEndpoints } from "./names.js";
import { createClientDeclaration } from "./service.js";

/** What the client passes on from the runtime, unless the document has the name. */
const offered = [
  ...["ApiError", "mutationOptions", "queryOptions", "unwrap"].map((name) => ({
    name,
  })),
  ...["CallOptions", "CallResult", "Client", "MismatchReport"].map((name) => ({
    name,
    typeOnly: true,
  })),
];

type Linking = { importExtension: ImportExtension; runtime: RuntimeMode };

/** `client.ts`: `createClient`, and a function for each operation. It takes no name that `others` export. */
export function clientModule(
  program: NamedProgram,
  service: Service,
  others: readonly Module[],
  { importExtension, runtime: mode }: Linking,
): Module {
  const path = "client.ts";
  const scope = createScope(program, path);
  const exported = new Set(others.flatMap(exportsOf));
  const passedOn = offered.filter(({ name }) => !exported.has(name));
  const operations = inOrderOfName(program).filter(({ access }) => access);
  const endpoints = nameEndpoints(program, operations, [
    "createClient",
    "formatErrors",
    "standardSchema",
    ...offered.map(({ name }) => name),
    ...exported,
  ]);
  const declarations = [
    createClientDeclaration(service),
    ...endpoints.flatMap((each) => endpointDeclarations(each, service, scope)),
  ];
  const fromOperations = operations.flatMap(({ id }) => {
    const { type, value } = nameOf(program, id);
    return [
      { name: `${value}Operation` },
      { name: `${type}Result`, typeOnly: true },
    ];
  });
  const links: Declaration[] = [
    {
      kind: "import",
      names: fromOperations,
      from: modulePath("operations", importExtension),
    },
    ...usedImports(scope.imports(importExtension), declarations),
    {
      kind: "export",
      names: passedOn,
      from: runtimePath(mode, importExtension),
    },
  ];
  return {
    path,
    declarations: [
      ...links.filter((link) => "names" in link && link.names.length > 0),
      ...declarations,
    ],
  };
}

function exportsOf({ declarations }: Module): string[] {
  return declarations.flatMap((each) => {
    if (each.kind === "export") return each.names.map(({ name }) => name);
    return "exported" in each && each.exported ? [each.name] : [];
  });
}

/** For the index, where a schema is called `ApiError`: it keeps the name as a type, and the class has it as a value. */
export function sharedApiError(
  modules: readonly Module[],
  importExtension: ImportExtension,
): [imports: Declaration[], declarations: Declaration[]] {
  const name = "ApiError";
  const kindsIn = ({ declarations }: Module): string[] =>
    declarations.flatMap((each) =>
      "exported" in each && each.name === name ? [each.kind] : [],
    );
  const home = modules.find((each) => kindsIn(each).join() === "typeAlias");
  if (home === undefined) return [[], []];
  const namespace = home.path.replace(/\.ts$/, "");
  const from = modulePath(namespace, importExtension);
  return [
    [{ kind: "importAll", name: namespace, from, typeOnly: true }],
    [
      {
        kind: "typeAlias",
        name,
        exported: true,
        doc: "The document's schema.",
        type: { kind: "name", namespace, name },
      },
      {
        kind: "constant",
        name,
        exported: true,
        doc: "The class that `unwrap` throws.",
        type: runtimeType("ApiErrorClass"),
        value: runtime(name),
      },
    ],
  ];
}
