/** Finds where the document describes a response, and how a recorded one departs from that. */
import { isJsonList, isScalar } from "../../ir/json.js";
import type { Media, Operation, Status } from "../../ir/operation.js";
import type { Json } from "../../ir/schema.js";
import {
  child,
  children,
  isObject,
  valueAt,
  type Node,
} from "../json-schema/node.js";
import { holdsJson } from "../openapi/events.js";
import { isJson } from "../openapi/media-types.js";
import type { Body, Finding } from "./finding.js";
import type { Place, Places } from "./place.js";
import { startTrail } from "./survey.js";
import {
  alone,
  attempt,
  likeliest,
  visitAt,
  type Leeway,
  type Trail,
} from "./trail.js";
import { typeOfValue, typesOf } from "./types.js";

/** A recorded body that the document has no place for. */
export type Stray = { type: string; json: Json | undefined; isText: boolean };

/** Surveys the responses of one operation. */
export class ResponseSurvey {
  readonly #operation: Place;
  readonly #places: Places;
  readonly #leeway: Leeway;

  constructor(operation: Operation, places: Places, leeway: Leeway) {
    this.#operation = places.ofOrigin(operation);
    this.#places = places;
    this.#leeway = leeway;
  }

  #follow(node: Node): Node {
    return this.#places.lowering.references.follow(node) ?? node;
  }

  #entries(holder: Node, key: string): Node[] {
    return children(this.#follow(child(holder, key)));
  }

  #response(status: Status | undefined): Node | undefined {
    const spelt = String(status).toLowerCase();
    const entry = this.#entries(this.#operation.node, "responses").find(
      ({ key }) => key.trim().toLowerCase() === spelt,
    );
    return entry && this.#follow(entry);
  }

  /** In 2.0 a response has one schema for all its types. */
  #holder(response: Node, test: (type: string) => boolean): Node {
    const media = this.#entries(response, "content").find(({ key }) =>
      key.toLowerCase().split(",").some(test),
    );
    return media === undefined ? response : this.#follow(media);
  }

  #schemaIn(holder: Node, key: string = "schema"): Place | undefined {
    const schema = child(holder, key);
    return schema.value === undefined ? undefined : this.#places.of(schema);
  }

  /** Counts a response as one of the operation, of the status that it is read as, and of that one's headers. */
  count(status: Status | undefined): void {
    this.#operation.values++;
    const response = this.#response(status);
    if (response === undefined) return;
    this.#places.of(response).values++;
    for (const header of this.#entries(response, "headers"))
      this.#places.of(this.#follow(header)).values++;
  }

  /** The schema of a body, or of each item of a stream. */
  #bodySchema(status: Status, { type, format }: Media): Place | undefined {
    const response = this.#response(status);
    const holder =
      response && this.#holder(response, (it) => it.trim() === type);
    const schema = holder && this.#schemaIn(holder);
    if (!holder || (format.kind !== "events" && format.kind !== "lines"))
      return schema;
    const target = schema?.names.at(-1);
    const isWhole = format.kind === "events" && format.whole;
    // In 3.2, and for whole events, `schema` may describe the stream as a list.
    const isList =
      target?.keywords["type"] === "array" &&
      (isWhole || `${valueAt(this.#places.root, "openapi")}`.startsWith("3.2"));
    const item =
      this.#schemaIn(holder, "itemSchema") ??
      (isList ? target.at("items") : schema);
    const text = format.kind === "events" && !isWhole && item?.names.at(-1);
    return text && holdsJson(text.node)
      ? this.#schemaIn(text.node, "contentSchema")
      : item;
  }

  #walk(
    trail: Trail,
    status: Status,
    media: Media,
    values: readonly Json[],
  ): void {
    const { format } = media;
    const schema = this.#bodySchema(status, media);
    if (schema === undefined) return;
    const isEvent = format.kind === "events" && format.json !== undefined;
    const isStream = format.kind === "events" || format.kind === "lines";
    for (const [index, value] of values.entries())
      if (isStream) visitAt({ ...trail, isEvent }, index, schema, value);
      else trail.visit(trail, schema, value, alone);
  }

  /** `values` has the body, or each item of a stream. */
  body(status: Status, media: Media, values: readonly Json[]): Finding[] {
    const trail = startTrail(this.#leeway, "body");
    this.#walk(trail, status, media, values);
    const { format } = media;
    if (format.kind !== "events" || !format.whole) return trail.findings;
    // A decoder reads the name and the id of an event in more than one way.
    return trail.findings.map((finding) =>
      finding.path[2] === "data" ? finding : { ...finding, isSure: false },
    );
  }

  /** For each value on the way to `path`, from the outside in, the finding that its schema rejects it. */
  along(
    status: Status,
    media: Media,
    values: readonly Json[],
    path: Finding["path"],
  ): Finding[] {
    const findings: Finding[] = [];
    const trail = startTrail(this.#leeway, "body");
    const onSite = (place: Place, value: Json): void => {
      if (!trail.path.every((key, at) => path[at] === key)) return;
      const fault = { kind: "unexplained", found: typeOfValue(value) } as const;
      findings.push({ place, fault, path: [...trail.path], isSure: false });
    };
    this.#walk({ ...trail, isTrial: true, onSite }, status, media, values);
    return findings;
  }

  /** Of the JSON schemas of these responses, the one that a value is plainly meant as. */
  #lookalike(
    responses: readonly Node[],
    json: Json,
    mayDepart: boolean,
  ): Place | undefined {
    const trail = startTrail(this.#leeway);
    const best = likeliest(
      responses
        .flatMap((it) => this.#schemaIn(this.#holder(it, isJson)) ?? [])
        .filter((schema) => typesOf(schema).has(typeOfValue(json)))
        .map((schema) => attempt(trail, schema, json)),
    );
    if (best === undefined) return undefined;
    const sample = isJsonList(json) ? (json[0] ?? null) : json;
    if (isScalar(sample)) return best.fits ? best.place : undefined;
    const isKnown = 2 * best.recognized > Object.keys(sample).length;
    const isNear = best.fits || (mayDepart && best.faults < best.recognized);
    return isKnown && isNear ? best.place : undefined;
  }

  #bodyOf(
    { type, json, isText }: Stray,
    siblings: readonly Node[],
    mayDepart: boolean,
  ): Body {
    if (json === undefined) return { type, found: isText ? "text" : "other" };
    const like = this.#lookalike(siblings, json, mayDepart);
    return { type, found: typeOfValue(json), like };
  }

  /** A status that the operation does not declare. It may well have the body of another of its class. */
  status(status: number, stray: Stray | undefined): Finding {
    const siblings = this.#entries(this.#operation.node, "responses")
      .filter(({ key }) => key.startsWith("2") === status < 300)
      .map((entry) => this.#follow(entry));
    const body = stray && this.#bodyOf(stray, siblings, status < 300);
    const fault = { kind: "status", status, body } as const;
    return { place: this.#operation, fault, path: ["status"], isSure: true };
  }

  /** A media type that a response does not declare. In 2.0, the operation lists them. */
  media(status: Status, stray: Stray): Finding[] {
    const response = this.#response(status);
    if (response === undefined) return [];
    const place =
      valueAt(response, "content") === undefined
        ? this.#operation
        : this.#places.of(response);
    const isListed = this.#entries(response, "content").some(
      ({ key }) => key.toLowerCase() === stray.type,
    );
    if (isListed) return [];
    const body = this.#bodyOf(stray, [response], true);
    const path = ["headers", "content-type"];
    return [{ place, fault: { kind: "media", body }, path, isSure: true }];
  }

  /** A declared header that a decoder has rejected. Its text is never written, so an enum gives way as a whole. */
  header(status: Status, name: string, text: string | undefined): Finding[] {
    const response = this.#response(status);
    const entry = (response ? this.#entries(response, "headers") : []).find(
      ({ key }) => key.toLowerCase() === name.toLowerCase(),
    );
    if (entry === undefined) return [];
    const place = this.#places.of(this.#follow(entry));
    const path = ["headers", name];
    const fault = { kind: "header", isMissing: text === undefined } as const;
    const whole = [{ place, fault, path, isSure: true }];
    if (text === undefined || !isObject(place.node.value)) return whole;

    const schema = this.#schemaIn(place.node) ?? place;
    const isNumber = /^-?\d+(?:\.\d+)?$/.test(text);
    const value = isNumber && !typesOf(schema).has("string") ? +text : text;
    const trail = startTrail(this.#leeway, ...path);
    trail.visit(trail, schema, value, alone);
    const { findings } = trail;
    return findings.length > 0 &&
      findings.every((finding) => finding.fault.kind === "rule")
      ? findings
      : whole;
  }
}
