/** What a type of the checker means as data, one level at a time. */
import type { TemplatePart } from "../../../ir/schema.js";
import type { IndexSignature, Node, Type } from "../adapter/api.js";

export type Property = {
  key: string;
  type: Type;
  optional: boolean;
  node: Node | undefined;
  /** What other members of an intersection ask of it, where its own type does not show that. */
  alsoFits(): readonly Type[];
};

export type ListShape = {
  kind: "list";
  prefix: readonly Type[];
  required: number;
  rest: Type | undefined;
  suffix: readonly Type[];
};

export type ObjectShape = {
  kind: "object";
  properties: readonly Property[];
  indexes: readonly IndexSignature[];
  /** It has a part that exists only for the checker. */
  branded: boolean;
  /** It has no member at all, so that TypeScript takes anything but null and undefined for it. */
  isEmpty: boolean;
  /** A mapped type `keeps` something of the types of the properties that it maps over, as `T[K]`, or `replaces` them. */
  mapping?: "keeps" | "replaces";
};

export type Shape =
  | {
      kind:
        | "any"
        | "unknown"
        | "unresolved"
        | "never"
        | "undefined"
        | "null"
        | "string"
        | "number"
        | "bigint"
        | "date"
        /** The keyword `object`. */
        | "nonPrimitive"
        | "parameter"
        /** It is worked out from a type parameter, as `keyof T` is. */
        | "computed";
    }
  /** A member of a string enum is `nominal`: its value is not of its type. */
  | {
      kind: "literal";
      value: string | number | boolean | bigint;
      nominal: boolean;
    }
  | { kind: "template"; parts: readonly TemplatePart[]; nominal: boolean }
  | { kind: "union"; members: readonly Type[] }
  /** Of something that is no plain object, or is a type parameter, with `objects`. */
  | { kind: "intersection"; bases: readonly Type[]; objects: readonly Type[] }
  | ListShape
  | { kind: "set"; item: Type }
  | { kind: "map"; key: Type; value: Type }
  | ObjectShape
  /** `what` completes "… is", and `at` is the member that makes it so. `RegExp` is `builtIn`. */
  | { kind: "noData"; what: string; at?: Node | undefined; builtIn?: boolean };

export function listOf(item: Type): ListShape {
  return { kind: "list", prefix: [], required: 0, rest: item, suffix: [] };
}
