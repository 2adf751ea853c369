import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { commandPath } from "./places.mjs";
import { typescriptFolder } from "./typescript.mjs";

/** Calls `receive` with each message that has a Content-Length header. Anything else on the stream throws. */
function readFrames(stream, receive) {
  let bytes = Buffer.alloc(0);
  stream.on("data", (chunk) => {
    bytes = Buffer.concat([bytes, chunk]);
    for (let end; (end = bytes.indexOf("\r\n\r\n")) !== -1;) {
      const header = bytes.subarray(0, end).toString();
      const length = /^Content-Length: (\d+)$/.exec(header)?.[1];
      if (length === undefined) throw new Error(`Not a header: ${header}`);
      const next = end + 4 + Number(length);
      if (bytes.length < next) return;
      receive(JSON.parse(bytes.subarray(end + 4, next)));
      bytes = bytes.subarray(next);
    }
  });
}

/** The position of an offset, in lines and UTF-16 units from 0. */
export function positionOf(text, offset) {
  const lines = text.slice(0, offset).split("\n");
  return { line: lines.length - 1, character: lines.at(-1).length };
}

function applyEdits(text, edits) {
  const offsetOf = ({ line, character }) =>
    text
      .split("\n")
      .slice(0, line)
      .reduce((sum, { length }) => sum + length + 1, character);
  return edits.reduceRight(
    (edited, { range, newText }) =>
      edited.slice(0, offsetOf(range.start)) +
      newText +
      edited.slice(offsetOf(range.end)),
    text,
  );
}

/**
 * Starts `decodegen lsp --stdio`. `act(path, text, marker)` puts the text in a buffer, asks for the action at the first
 * `marker`, and gives `{ title, text }` with its edit applied, or undefined.
 */
export async function startLanguageServer(cwd) {
  const child = spawn(process.execPath, [commandPath, "lsp", "--stdio"], {
    cwd,
    stdio: ["pipe", "pipe", "inherit"],
  });
  const waiting = new Map();
  const notifications = [];
  readFrames(child.stdout, (message) =>
    message.id === undefined
      ? notifications.push(message)
      : waiting.get(message.id)(message),
  );
  const send = (message) => {
    const body = JSON.stringify({ jsonrpc: "2.0", ...message });
    child.stdin.write(
      `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`,
    );
  };
  const request = async (method, params) => {
    const id = waiting.size;
    const { result, error } = await new Promise((resolve) => {
      waiting.set(id, resolve);
      send({ id, method, params });
    });
    if (error) throw new Error(error.message);
    return result;
  };
  const versions = new Map();
  const uriOf = (path) => pathToFileURL(join(cwd, path)).href;
  const edit = (path, text) => {
    const uri = uriOf(path);
    const version = (versions.get(uri) ?? 0) + 1;
    versions.set(uri, version);
    send(
      version === 1
        ? {
            method: "textDocument/didOpen",
            params: {
              textDocument: { uri, version, text, languageId: "typescript" },
            },
          }
        : {
            method: "textDocument/didChange",
            params: {
              textDocument: { uri, version },
              contentChanges: [{ text }],
            },
          },
    );
  };

  await request("initialize", {
    processId: null,
    rootUri: pathToFileURL(cwd).href,
    capabilities: {},
  });
  send({ method: "initialized", params: {} });
  return {
    notifications,
    edit,
    async act(path, text, marker, context = {}) {
      edit(path, text);
      const [uri, start] = [
        uriOf(path),
        positionOf(text, text.indexOf(marker)),
      ];
      const [action] = await request("textDocument/codeAction", {
        textDocument: { uri },
        range: { start, end: start },
        context: { diagnostics: [], ...context },
      });
      return (
        action && {
          title: action.title,
          text: applyEdits(text, action.edit.changes[uri]),
        }
      );
    },
    /** Gives the exit status. */
    async stop() {
      await request("shutdown");
      send({ method: "exit" });
      return (await once(child, "close"))[0];
    },
  };
}

/** Starts TypeScript 5.9's `tsserver`, which finds plug-ins in `probe`'s node_modules. `act` is as above. */
export function startTsserver(cwd, probe) {
  const server = join(typescriptFolder("5.9"), "lib/tsserver.js");
  const flags = [
    "--disableAutomaticTypingAcquisition",
    "--pluginProbeLocations",
    probe,
  ];
  const child = spawn(process.execPath, [server, ...flags], {
    cwd,
    stdio: ["pipe", "pipe", "inherit"],
  });
  const waiting = new Map();
  readFrames(child.stdout, (message) =>
    waiting.get(message.request_seq)?.(message),
  );
  const request = async (command, args) => {
    const seq = waiting.size;
    const { success, body, message } = await new Promise((resolve) => {
      waiting.set(seq, resolve);
      child.stdin.write(
        `${JSON.stringify({ seq, type: "request", command, arguments: args })}\n`,
      );
    });
    if (!success) throw new Error(message);
    return body;
  };
  return {
    request,
    async act(path, text, marker) {
      const file = join(cwd, path);
      await request("updateOpen", { openFiles: [{ file, fileContent: text }] });
      const { line, character } = positionOf(text, text.indexOf(marker));
      const at = { file, line: line + 1, offset: character + 1 };
      const refactors = await request("getApplicableRefactors", at);
      const [action] =
        refactors.find(({ name }) => name === "decodegen")?.actions ?? [];
      if (action === undefined) return undefined;
      const { edits } = await request("getEditsForRefactor", {
        ...at,
        refactor: "decodegen",
        action: action.name,
      });
      const fromOne = (place) => ({
        line: place.line - 1,
        character: place.offset - 1,
      });
      const changes = edits[0].textChanges.map(({ start, end, newText }) => ({
        range: { start: fromOne(start), end: fromOne(end) },
        newText,
      }));
      return { title: action.description, text: applyEdits(text, changes) };
    },
    async stop() {
      child.stdin.end();
      return (await once(child, "close"))[0];
    },
  };
}
