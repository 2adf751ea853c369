// Readers of the recordings in two public test suites. Each gives `{ file, method, url, status, headers, body }` for
// every response of its API, in a stable order, with the body as text.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { brotliDecompressSync, gunzipSync } from "node:zlib";
import { parse } from "yaml";

function filesIn(folder, ending) {
  return readdirSync(folder, { recursive: true })
    .filter((file) => file.endsWith(ending))
    .sort();
}

/** The pairs of a Python list such as `[('ETag', '"a"')]`. */
function pythonPairs(text) {
  const strings = Array.from(
    text.matchAll(/'((?:[^'\\]|\\.)*)'|"((?:[^"\\]|\\.)*)"/g),
    ([, single, double]) => (single ?? double).replace(/\\(.)/g, "$1"),
  );
  return strings.flatMap((value, at) =>
    at % 2 === 1 ? [[strings[at - 1].toLowerCase(), value]] : [],
  );
}

/** PyGithub's `tests/ReplayData`, where an exchange is ten lines. */
export function readGitHub(folder) {
  return filesIn(folder, ".txt").flatMap((file) => {
    const lines = readFileSync(join(folder, file), "utf8").split(/\r?\n/);
    return lines.flatMap((line, at) => {
      if (!/^https?$/.test(line) || lines[at + 2] !== "api.github.com")
        return [];
      const [, method, host, , path, , , status, headers, body] = lines.slice(
        at,
        at + 10,
      );
      return {
        file,
        method,
        url: `https://${host}${path}`,
        status: Number(status),
        headers: Object.fromEntries(pythonPairs(headers)),
        body,
      };
    });
  });
}

function textOf(content, encoding) {
  if (typeof content === "string") return content;
  const inflate = { gzip: gunzipSync, br: brotliDecompressSync }[encoding];
  return Buffer.from(inflate ? inflate(content) : content).toString();
}

/** The VCR cassettes anywhere in pydantic-ai, which holds a JSON body as YAML. */
export function readOpenAi(folder) {
  return filesIn(folder, ".yaml").flatMap((file) => {
    const text = readFileSync(join(folder, file), "utf8");
    if (!text.includes("uri: https://api.openai.com/")) return [];
    const { interactions = [] } = parse(text, { version: "1.1" });
    return interactions.flatMap(({ request, response }) => {
      if (!request.uri.startsWith("https://api.openai.com/")) return [];
      const headers = Object.fromEntries(
        Object.entries(response.headers ?? {}).map(([name, values]) => [
          name.toLowerCase(),
          values.join(", "),
        ]),
      );
      return {
        file,
        method: request.method,
        url: request.uri,
        status: response.status.code,
        headers,
        body:
          "parsed_body" in response
            ? JSON.stringify(response.parsed_body)
            : textOf(response.body?.string ?? "", headers["content-encoding"]),
      };
    });
  });
}
