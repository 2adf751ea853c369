import type { Origin } from "../diagnostics/diagnostic.js";
import type { TypeExpression } from "./type-expression.js";

export type Scalar = string | number | boolean | null;
export type Json = Scalar | readonly Json[] | { readonly [key: string]: Json };

/** The kinds of JSON value. */
export type Kind =
  "null" | "boolean" | "number" | "string" | "array" | "object";

/** What a document says about one member of an enum. */
export type MemberNotes = {
  value: Scalar;
  name: string | undefined;
  description: string | undefined;
};

/** What a document says about a value without constraining it. */
export type Notes = {
  description?: string;
  /** For an enum: the members that have a name or a description. */
  members?: readonly MemberNotes[];
  deprecated?: true;
  default?: Json;
  readOnly?: true;
  writeOnly?: true;
  /** From `format: password`. */
  secret?: true;
  /** It is `writeOnly` or a password, or an alternative, an item or a map's value is. */
  holdsSecret?: true;
  /** From `format: binary`: raw bytes, where a body or a form can carry them. */
  binary?: true;
  /** From `x-separator`: what splits a list that is given as text. */
  separator?: string;
};

/** A regular expression that JavaScript is known to compile. */
export type Pattern = { source: string; flags: "" | "u" };

export type StringFormat = "date-time" | "date" | "uuid" | "email" | "uri";
export type Format = StringFormat | "int32" | "int64" | "uint64";

export type Limit =
  | "minimum"
  | "maximum"
  | "exclusiveMinimum"
  | "exclusiveMaximum"
  | "multipleOf"
  | "minLength"
  | "maxLength"
  | "minItems"
  | "maxItems"
  | "minProperties"
  | "maxProperties";

/** What other keywords evaluate of an object or an array, provided that it fits all of `when`. */
export type Coverage = {
  when: readonly Schema[];
  keys: readonly string[];
  patterns: readonly Pattern[];
  /** The number of leading items. */
  count: number;
  /** Items that fit one of these. */
  contains: readonly Schema[];
  all: boolean;
};

/** What may stand in a template literal type. */
export type Placeholder =
  | "string"
  | "number"
  | "bigint"
  | "Uppercase"
  | "Lowercase"
  | "Capitalize"
  | "Uncapitalize";
export type TemplatePart = string | readonly [Placeholder];

/** A constraint that needs no other schema. */
export type PlainRule =
  | { kind: "limit"; limit: Limit; value: number }
  | { kind: "pattern"; pattern: Pattern }
  | { kind: "format"; format: Format }
  | { kind: "template"; parts: readonly TemplatePart[] }
  | { kind: "uniqueItems" }
  | { kind: "dependentRequired"; key: string; keys: readonly string[] };

/** A constraint: it narrows the values of a schema, but not its type. */
export type Rule =
  | PlainRule
  | { kind: "contains"; schema: Schema; min: number; max?: number | undefined }
  | { kind: "propertyNames"; schema: Schema }
  | { kind: "dependentSchema"; key: string; schema: Schema }
  | {
      kind: "unevaluatedProperties" | "unevaluatedItems";
      schema: Schema;
      coverage: readonly Coverage[];
    };

export type Field = {
  key: string;
  schema: Schema;
  required: boolean;
  notes: Notes;
  origin?: Origin;
  /** It belongs to the other direction: checked when present, but left out of the type. */
  hidden?: true;
  /** Its type must say that it is not undefined, which `unknown` would not. */
  defined?: true;
  /** It extends whichever closed record it is merged with, which would otherwise forbid it. */
  extending?: true;
  /** When it is missing, `notes.default` is decoded in its place. */
  filled?: true;
  /** What becomes of a value that does not fit, by the name that the runtime has for it. */
  repair?:
    "missingIfNull" | "defaultIfNull" | "nullIfMissing" | "missingIfInvalid";
};

/** An object. One without fields is a map. */
export type RecordSchema = {
  kind: "record";
  fields: readonly Field[];
  /** A key that is no field must fit each pattern that matches it. */
  patterns: readonly { pattern: Pattern; schema: Schema }[];
  /** For all other keys. `never` closes the record; without it, they are allowed. */
  rest: Schema | undefined;
  /** Drops the keys that `rest` would get. Only set without a `rest`. */
  strip?: true;
  /** Its output is merged with another's, which may keep keys that this one drops. */
  sharesKeys?: true;
  /** It is decoded to a `Map`, whose keys fit this. Only set without fields. */
  mapKey?: Schema;
  rules: readonly Rule[];
};

/** An array. One with a `prefix` is a tuple, whose first `required` items must be there. */
export type ListSchema = {
  kind: "list";
  prefix: readonly Schema[];
  required: number;
  /** For the items after the prefix. */
  item: Schema;
  /** For the last items, in a tuple that has any number of `item` before them. */
  suffix?: readonly Schema[];
  /** It is decoded to a `Set`. */
  asSet?: true;
  rules: readonly Rule[];
};

/** A discriminator as the document declares it. The tags of `mapping` are still text. */
export type Discriminator = {
  key: string;
  mapping: readonly { tag: string; id: string }[];
  /** The definition for a missing or unknown tag. */
  fallback?: string | undefined;
  /** The members are a parent's descendants, which nobody listed. One that no tag selects is no flaw. */
  implied?: true;
  /** The union has none of its own: this is that of its members' parent. */
  inherited?: true;
  origin: Origin;
};

/** An untagged union. An `exclusive` one wants exactly one member to fit. */
export type UnionSchema = {
  kind: "union";
  exclusive: boolean;
  members: readonly Schema[];
  /** Its members strip keys, and a key stays if any member that fits names it. */
  keepsKeys?: true;
  /** Gone after the merge pass, which turns it into a tagged union. */
  discriminator?: Discriminator | undefined;
};

export type Variant = {
  tags: readonly Scalar[];
  schema: Schema;
  /** The schema's own type does not pin the tag, so the union narrows it. */
  narrowed?: true;
};

/** A discriminated union: an object whose own property `key` selects one variant. */
export type TaggedSchema = {
  kind: "tagged";
  key: string;
  variants: readonly Variant[];
  /** For a missing or unknown tag. */
  fallback?: Schema | undefined;
  /** A value without a tag is the first variant that fits. */
  fillsTag?: true;
  /** The tag of a last variant, which holds a value whose own tag is not listed. */
  unknownTag?: string;
};

/** A value at a nested path. With a `fallback`, any step may be missing or null. */
export type NestedPath = {
  name: string;
  path: readonly (string | number)[];
  schema: Schema;
  fallback?: { value: Json } | undefined;
  notes: Notes;
};

export type ViewSchema = { kind: "view"; paths: readonly NestedPath[] };

export type EnumSchema = {
  kind: "enum";
  values: readonly Json[];
  /** Also admits any other value of its members' kind, which is string or number. */
  open?: true;
  /** It is open, and those other values have a type that no literal has. */
  branded?: true;
};

/** A generic definition, with an argument for each parameter that it uses. */
export type InstanceSchema = {
  kind: "instance";
  id: string;
  args: readonly Schema[];
};

export type Schema =
  | { kind: "unknown" }
  | { kind: "never" }
  | { kind: "null" }
  | { kind: "boolean" }
  /** With `asDate`, a `date-time` that is decoded to a `Date`; a `loose` one may lack its zone. With `asUpload`, a file in a multipart body. */
  | {
      kind: "string";
      rules: readonly Rule[];
      asDate?: true;
      loose?: true;
      asUpload?: true;
      /** An upload that may also be given as a `File`. */
      orFile?: true;
      /** Its format also has the spelling that HTTP uses. */
      inHeader?: true;
    }
  /** A `safe` integer may not be past 2^53, where digits are lost. With `asBigint`, it is decoded to a `bigint`. */
  | {
      kind: "number";
      integer: boolean;
      safe?: true;
      asBigint?: true;
      rules: readonly Rule[];
    }
  | EnumSchema
  | ListSchema
  | RecordSchema
  | { kind: "nullable"; schema: Schema }
  /** Keywords without a `type`: a value of kind `on` must fit `schema`, and any other passes. */
  | { kind: "when"; on: Kind; schema: Schema }
  | UnionSchema
  | TaggedSchema
  /** After the merge pass, only what could not be merged. */
  | {
      kind: "intersection";
      members: readonly Schema[];
      origin?: Origin | undefined;
    }
  | { kind: "not"; schema: Schema }
  | { kind: "conditional"; test: Schema; ifTrue: Schema; ifFalse: Schema }
  | { kind: "ref"; id: string }
  | ViewSchema
  | InstanceSchema
  /** A type parameter of the definition around it. */
  | { kind: "parameter"; name: string }
  /** A value that fits `schema`, and is then taken to be of a narrower type: a brand, or a member of a string enum. */
  | { kind: "branded"; schema: Schema; type: TypeExpression }
  /** A part of a type that is no data. Nothing fits, and `text` says why. */
  | { kind: "todo"; text: string };

export const unknown: Schema = { kind: "unknown" };
export const never: Schema = { kind: "never" };
