import { fileURLToPath } from "node:url";
import { TextDocument } from "vscode-languageserver-textdocument";
import {
  CodeActionKind,
  createConnection,
  MessageType,
  ShowMessageNotification,
  TextDocuments,
  TextDocumentSyncKind,
  type CodeAction,
  type CodeActionParams,
} from "vscode-languageserver/node";
import { subjectAt } from "../compiler/editing/decoders.js";
import {
  configuredStyle,
  normalized,
  Workspace,
} from "../compiler/editing/workspace.js";
import { actionFor } from "./action.js";

const kind = CodeActionKind.RefactorRewrite;

/** The path of a TypeScript buffer. One that was never saved is taken to lie in the working folder. */
function pathOf({ uri, languageId }: TextDocument): string | undefined {
  if (!uri.startsWith("file:"))
    return languageId.startsWith("typescript")
      ? normalized(
          `${uri.replace(/\W/g, "_")}.${languageId === "typescript" ? "ts" : "tsx"}`,
        )
      : undefined;
  const path = fileURLToPath(uri);
  return /\.[cm]?tsx?$/.test(path) ? normalized(path) : undefined;
}

/** Serves the language server protocol over two streams, until the client says to exit or goes away. */
export function serve(
  input: NodeJS.ReadableStream,
  output: NodeJS.WritableStream,
): void {
  const connection = createConnection(input, output);
  const documents = new TextDocuments(TextDocument);
  const workspace = new Workspace();
  const shown = new Set<string>();

  /** Editors ask at every move of the cursor, so each message is shown once. */
  function show(message: string): void {
    if (shown.size < shown.add(message).size)
      void connection.sendNotification(ShowMessageNotification.type, {
        type: MessageType.Warning,
        message: `decodegen: ${message}`,
      });
  }

  async function actionsFor({
    textDocument,
    range,
    context,
  }: CodeActionParams): Promise<CodeAction[]> {
    const { uri } = textDocument;
    const opened = documents.get(uri);
    const path = opened && pathOf(opened);
    const isAskedFor =
      context.only?.some(
        (only) => only === "" || `${kind}.`.startsWith(`${only}.`),
      ) ?? true;
    if (opened === undefined || path === undefined || !isAskedFor) return [];

    // The buffers may change while this request waits.
    const document = TextDocument.create(
      uri,
      opened.languageId,
      opened.version,
      opened.getText(),
    );
    const buffers = new Map<string, string>();
    for (const each of documents.all()) {
      const own = pathOf(each);
      // TypeScript 7 would count a byte order mark in its offsets, but not in its text.
      if (own !== undefined)
        buffers.set(own, each.getText().replace(/^\uFEFF/, ""));
    }
    // The import will make it a module. Until then, its `Comment` would merge with that of the DOM.
    const source = buffers.get(path) ?? "";
    if (!/^\s*(?:import|export)\b/m.test(source))
      buffers.set(path, `${source}\nexport {};`);
    const project = await workspace.projectOf(path);
    if ("code" in project) {
      show(`${project.message}. ${project.remedy}`);
      return [];
    }
    const skipped = document.getText().startsWith("\uFEFF") ? 1 : 0;
    const offset = Math.max(0, document.offsetAt(range.start) - skipped);
    const subject = subjectAt(project.programOf(path, buffers), path, offset);
    if (subject === undefined) return [];

    const { title, edits } = actionFor(subject, await configuredStyle(path));
    const changes = edits.map(({ start, end, text }) => ({
      range: {
        start: document.positionAt(start + skipped),
        end: document.positionAt(end + skipped),
      },
      newText: text,
    }));
    return [{ title, kind, edit: { changes: { [uri]: changes } } }];
  }

  connection.onInitialize(() => ({
    serverInfo: { name: "decodegen" },
    capabilities: {
      textDocumentSync: {
        openClose: true,
        change: TextDocumentSyncKind.Incremental,
      },
      codeActionProvider: { codeActionKinds: [kind] },
    },
  }));
  connection.onCodeAction((params) =>
    actionsFor(params).catch(async (error: unknown) => {
      // TypeScript's process may have ended. The next request starts afresh.
      await workspace.close();
      throw error;
    }),
  );
  connection.onShutdown(() => workspace.close());
  documents.listen(connection);
  connection.listen();
}
