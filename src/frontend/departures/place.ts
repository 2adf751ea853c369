import { closure } from "../../ir/collections.js";
import type { Definition, Definitions } from "../../ir/program.js";
import type { Notes } from "../../ir/schema.js";
import { propertiesOf } from "../json-schema/keywords/objects.js";
import { readKeywords } from "../json-schema/keywords/vocabulary.js";
import type { Lowering } from "../json-schema/lowering.js";
import {
  child,
  children,
  type JsonObject,
  type Node,
} from "../json-schema/node.js";
import { notesOf } from "../json-schema/notes.js";
import {
  addressOf,
  targetsOf,
} from "../json-schema/references/dynamic-scope.js";
import { enter } from "../json-schema/references/resources.js";

/** The way into the documents that have been lowered. */
export type Access = { lowering: Lowering; root: Node };

/** The members of one `oneOf` or `anyOf`. */
export type Union = { holder: Place; keyword: string; members: Place[] };

/** Gives a function's answer for each key once. While it is being worked out, a cycle gets `meanwhile`. */
export function remembering<Key extends object, Answer>(
  answer: (key: Key) => Answer,
  meanwhile?: Answer,
): (key: Key) => Answer {
  const answers = new WeakMap<Key, Answer | undefined>();
  return (key) => {
    if (!answers.has(key)) {
      answers.set(key, meanwhile);
      answers.set(key, answer(key));
    }
    return answers.get(key) as Answer;
  };
}

/**
 * A part of the document that recordings reach, mostly a schema. The IR has merged schemas and forgotten where their
 * keywords stand, which is just what an overlay has to know.
 */
export class Place {
  readonly node: Node;
  readonly places: Places;
  /** How many recorded values it has been applied to, and how many of them were objects. */
  values: number = 0;
  objects: number = 0;
  #address: string | undefined;
  #keywords: JsonObject | undefined;
  #bases: Place[] | undefined;
  #parts: Place[] | undefined;
  #unions: Union[] | undefined;
  #properties: Map<string, Place> | undefined;
  #notes: Notes | undefined;
  readonly #children = new Map<string, Place>();

  constructor(node: Node, places: Places) {
    this.node = enter(node);
    this.places = places;
  }

  /** The same for this place in every reading of the document. */
  get address(): string {
    return (this.#address ??= addressOf(this.node));
  }

  /** Those that apply and are well formed. */
  get keywords(): JsonObject {
    return (this.#keywords ??= readKeywords(this.node, () => {}).values);
  }

  /** The schemas that it refers to or extends. */
  get bases(): Place[] {
    const { node, keywords, places } = this;
    return (this.#bases ??= [
      ...targetsOf(node, keywords, places.lowering).map(places.of),
      ...this.listAt("allOf"),
    ]);
  }

  /** The schemas that apply to each of its values: itself, and its bases at any depth. */
  get parts(): Place[] {
    return (this.#parts ??= [...closure<Place>([this], ({ bases }) => bases)]);
  }

  get unions(): Union[] {
    return (this.#unions ??= ["oneOf", "anyOf"]
      .filter((keyword) => keyword in this.keywords)
      .map((keyword) => ({
        holder: this,
        keyword,
        members: this.listAt(keyword),
      })));
  }

  get properties(): Map<string, Place> {
    const { node, keywords, places } = this;
    return (this.#properties ??= new Map(
      propertiesOf(node, keywords, places.lowering).map((property) => [
        property.key,
        places.of(property),
      ]),
    ));
  }

  get required(): readonly unknown[] {
    const { required } = this.keywords;
    return Array.isArray(required) ? required : [];
  }

  get notes(): Notes {
    return (this.#notes ??= notesOf(this.node, this.places.lowering));
  }

  /** Whether it is written in the dialect of OpenAPI 2.0 and 3.0, which has no type `null`. */
  get isBefore31(): boolean {
    return this.node.resource.dialect.draft === 4;
  }

  /** The schema that it is another name for, if it says nothing of its own. */
  get alias(): Place | undefined {
    const isIdle = (key: string): boolean =>
      /^(?:\$\w*[rR]ef|allOf|(?:x-)?nullable)$/.test(key);
    return this.bases.length === 1 && Object.keys(this.keywords).every(isIdle)
      ? this.bases[0]
      : undefined;
  }

  /** Itself, and each schema that it is another name for. */
  get names(): Place[] {
    return [...closure<Place>([this], ({ alias }) => (alias ? [alias] : []))];
  }

  /** The schema under a keyword. */
  at(keyword: string): Place | undefined {
    if (this.keywords[keyword] === undefined) return undefined;
    const place =
      this.#children.get(keyword) ?? this.places.of(child(this.node, keyword));
    this.#children.set(keyword, place);
    return place;
  }

  /** The schemas in the list or the map under a keyword. */
  listAt(keyword: string): Place[] {
    return this.keywords[keyword] === undefined
      ? []
      : children(child(this.node, keyword)).map(this.places.of);
  }
}

/** A tree of the keys that lead to places, which is quicker to search than their addresses are to spell. */
type Spot = { place?: Place; inside?: Map<string, Spot> };

/** The places of one reading of a document. Each exists once. */
export class Places {
  readonly lowering: Lowering;
  /** The root of the input. */
  readonly root: Node;
  readonly #top: Spot = {};
  readonly #byId: Definitions;
  #definitions: Map<Place, Definition> | undefined;

  constructor({ lowering, root }: Access, definitions: Definitions) {
    // Whatever is wrong with the document has been reported by now.
    this.lowering = { ...lowering, report: () => {} };
    this.root = root;
    this.#byId = definitions;
  }

  readonly of = (node: Node): Place => {
    const spot = this.#spotOf(node);
    return (spot.place ??= new Place(node, this));
  };

  #spotOf({ parent, key, url }: Node): Spot {
    const holder = parent === undefined ? this.#top : this.#spotOf(parent);
    const name = parent === undefined ? url : key;
    const spot = holder.inside?.get(name) ?? {};
    (holder.inside ??= new Map()).set(name, spot);
    return spot;
  }

  /** The place that stands here where `other` stands in another reading of the document. */
  namesakeOf({ node: other }: Place): Place | undefined {
    const ancestry = (node: Node): Node[] =>
      node.parent === undefined ? [node] : [...ancestry(node.parent), node];
    const inFile = [...this.definitions.keys()].find(
      ({ node }) => node.url === other.url,
    );
    const top = inFile && ancestry(inFile.node)[0];
    const node =
      top &&
      ancestry(other)
        .slice(1)
        .reduce((at, { key }) => enter(child(at, key)), top);
    return node?.value === undefined ? undefined : this.of(node);
  }

  /** The origin of a definition or an operation is the node that it was read from. */
  ofOrigin({ origin }: Pick<Definition, "origin">): Place {
    return this.of(origin as Node);
  }

  withId(id: string): Place | undefined {
    const definition = this.#byId.get(id);
    return definition?.origin && this.ofOrigin(definition);
  }

  get definitions(): ReadonlyMap<Place, Definition> {
    return (this.#definitions ??= new Map(
      [...this.#byId.values()]
        .filter(({ origin }) => origin !== undefined)
        .map((definition) => [this.ofOrigin(definition), definition]),
    ));
  }
}
