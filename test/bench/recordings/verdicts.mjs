// Judges recordings as a caller would, by `decodeResponse`. It shares no code with `learn`, which it measures.
import { describeDiagnostic, library } from "../../support/index.mjs";

/** Compiles a document, and gives its `routerOf`. */
export async function loadOperations(options, base) {
  const { exports, diagnostics } = await library().loadDecoders(options);
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  if (errors.length > 0)
    throw new Error(errors.map(describeDiagnostic).join("\n"));
  return routerOf([...exports.values()], base);
}

/** Gives the function that finds the operation of a recording, among the exports for a document whose server has the path `base`. */
export function routerOf(exports, base = "") {
  const variables = ({ path }) => path.split("{").length;
  const routes = exports
    .filter((value) => value?.decodeResponse && value.path.startsWith("/"))
    .sort((a, b) => variables(a) - variables(b))
    .map((operation) => {
      const literals = (base + operation.path)
        .split(/\{[^}]*\}/)
        .map((text) => text.replace(/[^\w/]/g, "\\$&"));
      return { operation, pattern: RegExp(`^${literals.join("[^/]+")}$`) };
    });
  return ({ method, url }) => {
    const { pathname } = new URL(url);
    return routes.find(
      ({ operation, pattern }) =>
        operation.method === method && pattern.test(pathname),
    )?.operation;
  };
}

/** The errors of a recording, with those of each item of a stream. None when it decodes. */
export async function errorsOf(operation, { status, headers, body }) {
  const empty = [204, 205, 304].includes(status);
  const result = await operation.decodeResponse(
    new Response(empty ? null : Buffer.from(body), { status, headers }),
  );
  if (!result.ok) return result.errors;
  const errors = [];
  if (result.value.body?.[Symbol.asyncIterator])
    for await (const item of result.value.body)
      if (!item.ok) errors.push(...item.errors);
  return errors;
}

/** The recordings that decode. */
export async function decoding(operationOf, recordings) {
  const passed = [];
  for (const recording of recordings)
    if ((await errorsOf(operationOf(recording), recording)).length === 0)
      passed.push(recording);
  return passed;
}
