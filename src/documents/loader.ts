import type { DocumentCache } from "./cache.js";
import {
  unavailable,
  type Content,
  type Source,
  type Unavailable,
} from "./content.js";
import type { Loaded, Loader } from "./document.js";
import { fileSource } from "./file-source.js";
import type { HttpClient, HttpOptions } from "./http/client.js";
import { concealInDocument } from "./http/conceal.js";
import { withLinkNamed } from "./files/links.js";
import { isStandardInput, standardInput } from "./files/standard-input.js";
import { metaSchemaPath } from "./meta-schemas.js";
import { parseCommonDocument, parseDocument } from "./parse.js";
import {
  createRefMap,
  isFileUrl,
  pathOfUrl,
  redactUrl,
  urlOfInput,
} from "./urls.js";

export type LoaderOptions = HttpOptions & {
  /** A path or a URL. */
  input: string;
  refMap?: Readonly<Record<string, string>> | undefined;
};

/** The loader of one build. With a cache, a document that has not changed since the last build is the same object. */
export function createLoader(
  options: LoaderOptions,
  cache?: DocumentCache,
): Loader {
  const input = urlOfInput(options.input);
  // Only requests see the input's credentials: the rest of the compiler knows it by a URL without them.
  const entry = input === undefined ? "invalid:input" : redactUrl(input.href);
  const mapToFolder = createRefMap(options.refMap ?? {});
  const cached = cache?.startBuild(entry);
  const loads = new Map<string, Promise<Loaded>>();
  const sources = new Set<string>();
  let client: Promise<HttpClient> | undefined;

  function sourceOf(url: string): Source | Unavailable {
    if (url === entry && input === undefined) return invalidUrl("The input");
    const mapped = mapToFolder(url);
    if (typeof mapped === "object") return mapped;
    const path = mapped ?? (isFileUrl(url) ? pathOfUrl(url) : undefined);
    if (url === entry && path !== undefined && isStandardInput(path))
      return standardInput(path);
    if (path !== undefined) return listed(fileSource(path, url === entry));
    const copy = metaSchemaPath(url);
    if (copy !== undefined) return { ...fileSource(copy, false), file: url };
    if (isFileUrl(url) || !URL.canParse(url)) return invalidUrl(redactUrl(url));
    if (!/^https?:/i.test(url))
      return unavailable(
        "unsupported-url",
        `${redactUrl(url)} is not a file or an HTTP URL, so it cannot be loaded.`,
        "Give a schema in the document that $id, or map the prefix to a local folder with refMap.",
      );
    const target = url === entry && input ? input : new URL(url);
    return listed({
      file: redactUrl(url),
      remote: true,
      async read(previous) {
        client ??= import("./http/client.js").then((http) =>
          http.createHttpClient(input, options),
        );
        return (await client)(target, previous);
      },
    });
  }

  function listed(source: Source): Source {
    sources.add(source.file);
    return source;
  }

  async function read(url: string): Promise<Loaded> {
    const source = sourceOf(url);
    if ("status" in source) return source;
    const parse = async ({ bytes, response }: Content): Promise<Loaded> => {
      const loaded = await parseDocument(bytes, source.file, {
        url,
        base: response?.url ?? source.base,
        charset: response?.charset,
      });
      if (response === undefined || options.headers === undefined)
        return loaded;
      return concealInDocument(loaded, bytes, options.headers);
    };
    if (cached) return cached.load(url, source, parse);
    const content = await source.read();
    return content.status === "read" ? parse(content) : content;
  }

  function readNow(url: string, source: Source): Loaded | undefined {
    const content = source.readNow?.();
    if (content === undefined) return undefined;
    const parse = (): Loaded | undefined =>
      parseCommonDocument(content.bytes, source.file, { url });
    return cached ? cached.loadNow?.(url, source, content, parse) : parse();
  }

  return {
    entry,
    load(url, from) {
      if (from !== undefined && isFileUrl(url) && !isFileUrl(from))
        return Promise.resolve(localFromRemote(url, from));
      const loaded = loads.get(url) ?? read(url);
      loads.set(url, loaded);
      return from === undefined
        ? loaded
        : loaded.then((result) => withLinkNamed(result, url, from));
    },
    loadNow(url, from) {
      if (!isFileUrl(url) || !isFileUrl(from) || loads.has(url))
        return undefined;
      const source = sourceOf(url);
      if ("status" in source) return undefined;
      const loaded = cached?.unchanged(url, source) ?? readNow(url, source);
      if (loaded !== undefined) loads.set(url, Promise.resolve(loaded));
      return loaded;
    },
    sources: () => [...sources],
  };
}

function invalidUrl(subject: string): Unavailable {
  return unavailable(
    "invalid-url",
    `${subject} is not a valid URL.`,
    "Check its host and port, and percent-encode any special character.",
  );
}

function localFromRemote(url: string, from: string): Unavailable {
  return unavailable(
    "local-from-remote",
    `The remote document ${redactUrl(from)} may not read the local file ${url}.`,
    "Use a relative reference, or download the document and use the file as the input.",
  );
}
