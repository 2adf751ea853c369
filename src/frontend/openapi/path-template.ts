import type { Operation } from "../../ir/operation.js";
import { valueAt, type Node } from "../json-schema/node.js";
import type { Reading } from "./operation.js";
import type { Declared } from "./parameters.js";

/** A parameter of the path, with its description if it has one. */
export type Placeholder = {
  key: string;
  node: Node | undefined;
  /** It is a bare `**`, which documents do not describe. */
  implied: boolean;
};

export type PathTemplate = Pick<Operation, "template" | "spans"> & {
  placeholders: Placeholder[];
};

const anySegments = "**";
const someSegments = "*/**";

/** How servers and gateways spell a parameter that spans segments. The first group is its name. */
const spellings: readonly [RegExp, (rest: string) => string][] = [
  // gRPC transcoding: {name=shelves/*/books/**}
  [/^([^=:]+)=(.*\*.*)$/, (glob) => glob],
  // Fastify: {*}
  [/^(\*\*?)$/, () => anySegments],
  // Spring, ASP.NET and axum: {*rest}, {**rest}
  [/^\*\*?(.+)$/, () => anySegments],
  // RFC 6570: {+rest}
  [/^\+(.+)$/, () => someSegments],
  // Starlette, JAX-RS and Express: {rest:path}, {rest:.*}, {rest(.*)}
  [/^(.+?)(?:\s*:\s*(?:path|\.\*)|\(\.\*\))$/, () => anySegments],
  // JAX-RS and API Gateway: {rest:.+}, {proxy+}
  [/^([^:]+?)(?:\s*:\s*\.)?\+$/, () => someSegments],
  // hapi, Go and Ktor: {rest*}, {rest...}
  [/^([^:]+?)(?:\*\*?|\.{3})$/, () => anySegments],
  // hapi: {pair*2}
  [/^([^:]+)\*([1-9])$/, (count) => Array(Number(count)).fill("*").join("/")],
];

/** What says so of a plain `{name}`, in OpenAPI itself and in GitHub's and Azure's documents. */
const spanFlags = [
  "allowReserved",
  "x-multi-segment",
  "x-ms-skip-url-encoding",
];

function spellingOf(text: string): { name: string; glob?: string } {
  if (/^[\w-]*$/.test(text)) return { name: text };
  for (const [pattern, globOf] of spellings) {
    const [, name, rest = ""] = pattern.exec(text) ?? [];
    if (name !== undefined) return { name, glob: globOf(rest) };
  }
  return { name: text };
}

/** The path as decoders match it and as clients fill it in. */
export function readPathTemplate(
  declared: readonly Declared[],
  { route }: Reading,
): PathTemplate {
  if (route.webhook)
    return { template: route.path, spans: {}, placeholders: [] };
  const nodes = new Map(
    declared
      .filter(({ place }) => place === "path")
      .map(({ name, node }) => [name, node]),
  );
  const placeholders = new Map<string, Placeholder>();
  const spans = new Map<string, string>();
  const place = (text: string, implied: boolean): string => {
    const { name, glob } = spellingOf(text);
    const node = nodes.get(text) ?? nodes.get(name);
    const key = text.includes("/") || (node && !nodes.has(text)) ? name : text;
    const isFlagged =
      node && spanFlags.some((flag) => valueAt(node, flag) === true);
    // In RFC 6570, a star after the name stands for `explode`.
    const isExploded =
      node && text === `${name}*` && valueAt(node, "explode") === true;
    const span = glob ?? (isFlagged ? someSegments : "*");
    if (span !== "*" && !isExploded) spans.set(key, span);
    placeholders.set(key, { key, node, implied });
    return `{${key}}`;
  };
  const template = route.path
    // Documents add a query or a fragment to keep two operations on one path apart.
    .replace(/[?#].*/, "")
    .replace(
      /\{([^{}]*)\}|(?<=\/)\*[\w*]*$/g,
      (whole, text: string | undefined) => {
        if (text !== undefined)
          return spellingOf(text).name.includes("/")
            ? whole
            : place(text, false);
        const isParameter =
          whole === "**" || nodes.has(whole) || nodes.has(whole.slice(1));
        return isParameter ? place(whole, true) : whole;
      },
    );
  return {
    template,
    spans: Object.fromEntries(spans),
    placeholders: [...placeholders.values()],
  };
}
