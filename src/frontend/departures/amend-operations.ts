/** Declares the statuses and media types that an operation lacks, and corrects its headers. */
import { groupBy } from "../../ir/collections.js";
import { isAnnotation } from "../json-schema/keywords/vocabulary.js";
import {
  child,
  children,
  stringAt,
  valueAt,
  type JsonObject,
  type Node,
} from "../json-schema/node.js";
import { isJson, mayHoldJson } from "../openapi/media-types.js";
import { isSwagger, schemaOfTypes } from "./amend-types.js";
import { stepAt, type Draft, type Step } from "./draft.js";
import type { Body } from "./finding.js";
import { code, referenceTo } from "./spelling.js";
import type { ValueType } from "./types.js";

/** The schema that all the bodies were like, or else one of their types. `from` is where it will stand. */
function schemaOf(
  draft: Draft,
  bodies: readonly Body[],
  from: Node,
): JsonObject | undefined {
  const found = bodies.flatMap(({ found }): ValueType[] =>
    found === "text" || found === "other" ? [] : [found],
  );
  const type = bodies[0]?.type ?? "";
  if (found.length < bodies.length || !(isJson(type) || mayHoldJson(type)))
    return bodies.every((body) => body.found === "other")
      ? undefined
      : { type: "string" };
  const [like, ...others] = new Set(bodies.map((body) => body.like));
  if (like === undefined || others.length > 0)
    return schemaOfTypes(draft, found);
  const isReference = stringAt(like.node, "$ref") !== undefined;
  const target = (isReference && like.alias) || like;
  return { $ref: referenceTo(target.node, from) };
}

function contentOf(
  draft: Draft,
  bodies: readonly Body[],
  from: Node,
): JsonObject {
  return Object.fromEntries(
    Array.from(
      groupBy(bodies, ({ type }) => type),
      ([type, own]) => {
        const schema = schemaOf(draft, own, from);
        return [type, schema === undefined ? {} : { schema }];
      },
    ),
  );
}

/** Merges entries into the map under `key`, also where that is a reference. */
function addEntries(
  draft: Draft,
  key: string,
  entries: (from: Node) => JsonObject,
): Step {
  const { node, places } = draft.place;
  const map = child(node, key);
  const target = places.lowering.references.follow(map) ?? map;
  return target === map
    ? draft.update({ [key]: entries(node) })
    : stepAt(target, "", { update: entries(target) });
}

function amendStatuses(draft: Draft): void {
  const all = draft.evidenceOf("status");
  for (const [status, evidence] of groupBy(all, ({ fault }) => fault.status)) {
    const bodies = evidence.flatMap(({ fault }) => fault.body ?? []);
    const bodyAt = (from: Node): JsonObject => {
      if (bodies.length === 0) return {};
      return isSwagger(draft)
        ? { schema: schemaOf(draft, bodies, from) ?? { type: "file" } }
        : { content: contentOf(draft, bodies, from) };
    };
    const description = "Seen in recorded traffic.";
    draft.add(
      evidence,
      [`${draft.name()} answered ${status}`, "that status is added"],
      [
        addEntries(draft, "responses", (from) => ({
          [status]: { description, ...bodyAt(from) },
        })),
      ],
      [draft.place.values, "response"],
    );
  }
}

/** An operation's own `produces` replaces the document's, so it has to repeat that. */
function addProduced(draft: Draft, type: string): Step {
  const inherited = children(child(draft.root, "produces")).map(
    ({ value }) => value,
  );
  const kept = inherited.length > 0 ? inherited : ["application/json"];
  const isListed = [draft.own["produces"]].flat().some(Boolean);
  return draft.update({ produces: isListed ? [type] : [...kept, type] });
}

function amendMediaTypes(draft: Draft): void {
  const all = draft.evidenceOf("media");
  for (const [type, evidence] of groupBy(all, ({ fault }) => fault.body.type)) {
    const bodies = evidence.map(({ fault }) => fault.body);
    draft.add(
      evidence,
      [`${draft.name()} came as ${code(type)}`, "that media type is added"],
      [
        valueAt(draft.place.node, "content") === undefined
          ? addProduced(draft, type)
          : addEntries(draft, "content", (at) => contentOf(draft, bodies, at)),
      ],
      [draft.place.values, "response"],
    );
  }
}

function asText(draft: Draft): Step[] {
  const { own } = draft;
  const described = Object.keys(own).filter(
    (key) => !isAnnotation(key) && key !== "required",
  );
  const text = { type: "string" };
  const update = "type" in own ? text : { schema: text };
  return [...draft.remove(...described), draft.update(update)];
}

export function amendOperation(draft: Draft): void {
  amendStatuses(draft);
  amendMediaTypes(draft);
  for (const evidence of draft.evidenceOf("header")) {
    const { isMissing } = evidence.fault;
    const header = `The header ${draft.name()}`;
    draft.add(
      [evidence],
      isMissing
        ? [`${header} was missing`, "it is made optional"]
        : [`${header} did not fit its schema`, "it is read as any text"],
      isMissing ? [draft.update({ required: false })] : asText(draft),
      [draft.place.values, "response"],
    );
  }
}
