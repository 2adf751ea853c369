import type { Diagnostic } from "../../../diagnostics/diagnostic.js";
import type { Document, Loaded, Loader } from "../../../documents/document.js";
import { isFileUrl } from "../../../documents/urls.js";
import { draftOf, withVocabularies, type Dialect } from "../dialects.js";
import { child, isObject, resourceAt, type Node } from "../node.js";
import {
  enterRoot,
  indexDocument,
  resolveUri,
  type Identifiers,
} from "./resources.js";
import type { Tasks } from "../tasks.js";

/** What is known of a URL once it has been tried. */
export type Lookup =
  { status: "found"; root: Node } | Exclude<Loaded, { status: "loaded" }>;

/** The documents of one build, and the identifiers that they declare. */
export class DocumentSet {
  readonly documents: Map<string, Document> = new Map();
  /** What the loader said of the documents themselves. */
  readonly diagnostics: Diagnostic[] = [];
  readonly identifiers: Identifiers = { nodes: new Map(), dynamic: new Map() };
  readonly #lookups = new Map<string, Lookup | Promise<void>>();
  readonly #loader: Loader;
  readonly #tasks: Tasks;

  constructor(loader: Loader, tasks: Tasks) {
    this.#loader = loader;
    this.#tasks = tasks;
  }

  /** Takes in a loaded document. `inherited` is its dialect unless it names one. */
  async open(
    document: Document,
    inherited: Dialect,
    metaSchema: unknown,
  ): Promise<Node> {
    const dialect =
      typeof metaSchema === "string"
        ? await this.#dialectOf(metaSchema, topOf(document, inherited))
        : inherited;
    return this.#register(document, dialect).root;
  }

  #register(
    document: Document,
    dialect: Dialect,
  ): Lookup & { status: "found" } {
    const lookup = {
      status: "found",
      root: enterRoot(topOf(document, dialect)),
    } as const;
    this.documents.set(document.url, document);
    this.#lookups.set(document.url, lookup);
    indexDocument(lookup.root, this.identifiers);
    return lookup;
  }

  /** The resource at a URL. Gives undefined, and has the current task run again, while it is loading. */
  find(url: string, from: Node): Lookup | undefined {
    // A file wins over a namesake's `$id`, except for the resources inside the referring document.
    const declared = this.identifiers.nodes.get(url);
    const byId = declared && ({ status: "found", root: declared } as const);
    if (declared?.url === from.url) return byId;
    let lookup = this.#lookups.get(url);
    // What an `$id` has supplied is not fetched.
    if (byId && !isFileUrl(url) && !(lookup && "root" in lookup)) return byId;
    if (lookup === undefined) {
      lookup = this.#loadNow(url, from) ?? this.#load(url, from);
      this.#lookups.set(url, lookup);
    }
    if (!(lookup instanceof Promise))
      return "root" in lookup ? lookup : (byId ?? lookup);
    this.#tasks.waitFor(lookup);
    return undefined;
  }

  /** Nearly every local file can be had at once, and no task needs to run twice for those. */
  #loadNow(url: string, from: Node): Lookup | undefined {
    const loaded = this.#loader.loadNow(url, from.url);
    if (
      loaded?.status !== "loaded" ||
      metaSchemaOf(loaded.document) !== undefined
    )
      return undefined;
    this.diagnostics.push(...loaded.diagnostics);
    return this.#register(loaded.document, from.resource.dialect);
  }

  async #load(url: string, from: Node): Promise<void> {
    const loaded = await this.#loader.load(url, from.url);
    if (loaded.status !== "unavailable")
      this.diagnostics.push(...loaded.diagnostics);
    if (loaded.status !== "loaded") {
      this.#lookups.set(url, loaded);
      return;
    }
    await this.open(
      loaded.document,
      from.resource.dialect,
      metaSchemaOf(loaded.document),
    );
  }

  async #dialectOf(uri: string, root: Node): Promise<Dialect> {
    const inherited = root.resource.dialect;
    const { openapi } = inherited;
    const standard = draftOf(uri);
    if (standard !== undefined) return { draft: standard, openapi };
    // The address without a draft has always meant "the current one".
    if (/^https?:\/\/json-schema\.org\/schema#?$/.test(uri)) return inherited;

    const warn = (message: string, remedy: string): void => {
      const origin = child(
        root,
        openapi && root.url === this.#loader.entry
          ? "jsonSchemaDialect"
          : "$schema",
      );
      this.#tasks.report({
        severity: "warning",
        code: "unknown-dialect",
        message,
        remedy,
        origin,
      });
    };
    const url = resolveUri(uri, root.resource.base)?.url;
    const loaded =
      url === undefined ? undefined : await this.#loader.load(url, root.url);
    if (loaded?.status !== "loaded" || !isObject(loaded.document.value)) {
      warn(
        `${JSON.stringify(uri)} is no dialect that decodegen knows or can load, so the default one applies`,
        `Name a standard draft, or make the meta-schema available with "refMap" or "allowRemote".`,
      );
      return inherited;
    }
    const { $schema, $vocabulary } = loaded.document.value;
    const dialect = {
      draft: draftOf(String($schema)) ?? inherited.draft,
      openapi,
    };
    if (!isObject($vocabulary)) return dialect;
    const applied = withVocabularies(dialect, $vocabulary);
    for (const vocabulary of applied.unknown) {
      warn(
        `The keywords of the vocabulary ${vocabulary} are not enforced`,
        "Check them in your own code.",
      );
    }
    return applied.dialect;
  }
}

/** The root of a document, before its own `$id` applies. */
export function topOf({ value, url, base }: Document, dialect: Dialect): Node {
  return resourceAt({ value, url, parent: undefined, key: "" }, base, dialect);
}

function metaSchemaOf({ value }: Document): unknown {
  return isObject(value) ? value["$schema"] : undefined;
}
