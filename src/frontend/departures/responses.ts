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
import { isJson } from "../openapi/media-types.js";
import type { Body, Finding } from "./finding.js";
import type { Place, Places } from "./place.js";
import { startTrail } from "./survey.js";
import { alone, attempt, likeliest, visitAt, type Leeway } from "./trail.js";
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

  /** `values` has the body, or each item of a stream. */
  body(status: Status, media: Media, values: readonly Json[]): Finding[] {
    const response = this.#response(status);
    if (response === undefined) return [];
    const holder = this.#holder(response, (type) => type.trim() === media.type);
    const trail = startTrail(this.#leeway, "body");
    let schema = this.#schemaIn(holder);
    if (media.format.kind !== "events" && media.format.kind !== "lines") {
      for (const value of values)
        if (schema) trail.visit(trail, schema, value, alone);
      return trail.findings;
    }
    // In 3.2, `schema` describes the whole stream as a list.
    const list = schema?.names.at(-1);
    const isWhole =
      list?.keywords["type"] === "array" &&
      String(valueAt(this.#places.root, "openapi")).startsWith("3.2");
    schema =
      this.#schemaIn(holder, "itemSchema") ??
      (isWhole ? list.at("items") : schema);
    for (const [index, item] of values.entries())
      if (schema) visitAt(trail, index, schema, item);
    return trail.findings;
  }

  /** Of the JSON schemas of these responses, the one that a value is plainly meant as. */
  #lookalike(responses: readonly Node[], json: Json, mayDepart: boolean) {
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
