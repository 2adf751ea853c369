import type { Origin } from "../diagnostics/diagnostic.js";
import type { Service } from "./access.js";
import type { Operation } from "./operation.js";
import type { Discriminator, Notes, Schema } from "./schema.js";
import type { TypeExpression, TypeParameter } from "./type-expression.js";

export type Direction = "request" | "response";

/** Where a definition comes from. When two want one name, the earlier role gets it. */
export const roles = [
  "declared",
  "view",
  "external",
  "input",
  "nested",
  "body",
  "flat",
  "part",
  "internal",
  "inline",
] as const;
export type Role = (typeof roles)[number];

/** The tags, still as text, that a parent's mapping gives a child under the property `key`. */
export type MappedTags = { key: string; tags: readonly string[] };

/** A schema with a name. */
export type Definition = {
  id: string;
  /** What the document calls it, such as `pull-request`. */
  key: string;
  /** What `rename` makes of the key. It is named for this. */
  renamed?: string | undefined;
  /** For an inline schema: it is named for this, unless another has that name. */
  title?: string | undefined;
  /** A key that says more than `key` does. It gives the name, and the name of `key` stays as an alias. */
  tellingKey?: string | undefined;
  role: Role;
  schema: Schema;
  notes: Notes;
  origin?: Origin | undefined;
  /** Words that tell it from a namesake, best first: its file, its folder. */
  qualifiers?: readonly string[];
  /** A discriminator that stands without a union: this is a parent, and its children extend it. */
  discriminator?: Discriminator | undefined;
  /** The tags that select it where no mapping or constant does, if that is not just its key. */
  tags?: readonly string[] | undefined;
  mappedTags?: readonly MappedTags[] | undefined;
  /** Set for a body that travels one way only. */
  direction?: Direction | undefined;
  /** The id of the definition that this one is derived from and named after, and what its name adds. */
  derived?: { from: string; suffix: string } | undefined;
  /** The user's own type that it decodes to, which the output does not declare again. */
  userType?: TypeExpression | undefined;
  /** Set if it is generic. */
  parameters?: readonly TypeParameter[] | undefined;
  /** It has no decoder, and is only here so that a filter can name it. */
  leftOut?: true;
};

/** Whether a definition is printed only if something refers to it. */
export function isAuxiliary({ role, leftOut }: Definition): boolean {
  return (
    leftOut === true ||
    role === "part" ||
    role === "internal" ||
    role === "inline"
  );
}

/** The id of the request shape of a definition, where that differs from its response shape. */
export const inputId = (id: string): string => `${id} input`;

export type Definitions = ReadonlyMap<string, Definition>;

export type Program = {
  source: "json-schema" | "typescript" | "2.0" | "3.0" | "3.1" | "3.2";
  definitions: Definitions;
  operations: readonly Operation[];
  /** Set for an OpenAPI document when a client is asked for. */
  service?: Service | undefined;
};

export function isOpenApi({ source }: Program): boolean {
  return source !== "json-schema" && source !== "typescript";
}

/** The stems of a thing's exports: `PullRequest` for types and `pullRequest` for values. */
export type Name = { type: string; value: string };

/** A program that is ready for the backend. `names` has each definition and operation by id. */
export type NamedProgram = Program & { names: ReadonlyMap<string, Name> };
