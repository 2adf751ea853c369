import type { Diagnostic, Problem } from "../diagnostics/diagnostic.js";
import type { Document, Loader } from "../documents/document.js";
import type { Service } from "../ir/access.js";
import type { Operation } from "../ir/operation.js";
import type { Program } from "../ir/program.js";
import type { CompileOptions } from "../options/index.js";
import { Catalog, type Services } from "./json-schema/catalog.js";
import {
  draftNamed,
  openApiDialect,
  type OpenApiVersion,
} from "./json-schema/dialects.js";
import { inputKindOf } from "./input-kind.js";
import { joinInstances } from "./json-schema/instances.js";
import { fileNameOf } from "./json-schema/labels.js";
import { DocumentSet, topOf } from "./json-schema/references/document-set.js";
import { child, isObject, stringAt, type Node } from "./json-schema/node.js";
import { notesOf } from "./json-schema/notes.js";
import { readOperations } from "./openapi/index.js";
import { References } from "./json-schema/references/resolve.js";
import { lowerSchema } from "./json-schema/schemas.js";
import { Tasks } from "./json-schema/tasks.js";

export type Lowered = {
  /** Missing when the input could not be read at all. */
  program: Program | undefined;
  problems: Problem[];
  /** What the loader said of the documents. */
  diagnostics: Diagnostic[];
  /** By URL, to look up where problems are. */
  documents: ReadonlyMap<string, Document>;
  /** For `learn`, which goes back to the schemas as they are written. */
  access?: { lowering: Catalog["lowering"]; root: Node };
};

type Api = { operations: Operation[]; service?: Service };

/** Reads the input, and all that it refers to, into the IR. */
export async function lowerInput(
  loader: Loader,
  options: CompileOptions,
): Promise<Lowered> {
  const tasks = new Tasks();
  const documentSet = new DocumentSet(loader, tasks);
  const outcome = {
    problems: tasks.problems,
    diagnostics: documentSet.diagnostics,
    documents: documentSet.documents,
  };

  const loaded = await loader.load(loader.entry);
  if (loaded.status === "unavailable") {
    const { code, message, remedy } = loaded;
    documentSet.diagnostics.push({
      severity: "error",
      code,
      message,
      remedy,
      pointer: "/input",
    });
  } else documentSet.diagnostics.push(...loaded.diagnostics);
  if (loaded.status !== "loaded") return { ...outcome, program: undefined };

  const { document } = loaded;
  const plainDialect = {
    draft: draftNamed(options.dialect ?? "2020-12"),
    openapi: false,
  };
  const top = topOf(document, plainDialect);
  const source = inputKindOf(top, options.dialect !== undefined);
  if (typeof source !== "string") {
    documentSet.documents.set(document.url, document);
    tasks.report(source);
    return { ...outcome, program: undefined };
  }

  if (source !== "json-schema" && options.name !== undefined)
    tasks.report({
      severity: "warning",
      code: "unused-option",
      message: `"name" (--name) has no effect: it names the root of a JSON Schema, and this is an OpenAPI document`,
      remedy: `Remove it. To change a schema's name use "rename", and to pick one use "only".`,
      option: "/name",
    });

  const root =
    source === "json-schema"
      ? await documentSet.open(document, plainDialect, stringAt(top, "$schema"))
      : await documentSet.open(
          document,
          openApiDialect(source),
          stringAt(top, "jsonSchemaDialect"),
        );
  const services = {
    documentSet,
    tasks,
    references: new References(documentSet, tasks),
    settings: options,
  };
  const catalog = new Catalog(
    services,
    root,
    options.name ?? (stringAt(root, "title")?.trim() || fileNameOf(root.url)),
  );
  const api: Api = { operations: [] };
  if (source === "json-schema") declareRoot(root, catalog, tasks);
  else readOpenApi(root, source, catalog, services, api);
  await tasks.drain();
  return {
    ...outcome,
    access: { lowering: catalog.lowering, root },
    program: joinInstances(
      { source, definitions: catalog.definitions, ...api },
      catalog.instances,
    ),
  };
}

function declareRoot(root: Node, { lowering }: Catalog, tasks: Tasks): void {
  tasks.add(undefined, () => {
    lowering.define(root);
    lowering.declare(child(root, "$defs"));
    lowering.declare(child(root, "definitions"));
  });
}

function readOpenApi(
  root: Node,
  version: OpenApiVersion,
  catalog: Catalog,
  { references, tasks, settings }: Services & { settings: CompileOptions },
  api: Api,
): void {
  const { lowering } = catalog;
  tasks.add(undefined, () => {
    const components = references.follow(child(root, "components"));
    for (const container of [
      components && child(components, "schemas"),
      child(root, "definitions"),
      child(root, "$defs"),
    ]) {
      const schemas = container && references.follow(container);
      if (schemas === undefined) continue;
      if (isObject(schemas.value ?? {})) catalog.declare(schemas);
      else
        tasks.report({
          severity: "warning",
          code: "malformed-schema",
          message: `"${schemas.key}" must be an object of schemas, and is left out`,
          remedy: "Write each schema under its name.",
          origin: schemas,
        });
    }
  });
  tasks.add(undefined, () =>
    readOperations(root, {
      version,
      client: settings.client === true,
      task: (owner, work) => tasks.whenDone(() => tasks.add(owner, work)),
      follow: (node) => references.follow(node),
      target: (node) =>
        stringAt(node, "$ref") === undefined
          ? undefined
          : references.peek(child(node, "$ref")),
      once: (node, purpose, read) => tasks.once(node.value, purpose, read),
      schema: (node, parameter) =>
        catalog.inline(node, lowering.bindings) ??
        lowerSchema(
          node,
          lowering,
          parameter === true ? "parameter" : "inline",
        ),
      body: (...body) => catalog.body(...body),
      notes: (node) => notesOf(node, { references, settings: {} }),
      isWaiting: () => tasks.waiting,
      report: lowering.report,
      add: (operation) => tasks.whenDone(() => api.operations.push(operation)),
      setService: (service) => tasks.whenDone(() => (api.service = service)),
    }),
  );
}
