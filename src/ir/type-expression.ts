import type { Scalar } from "./schema.js";

/** A way to write a type that the user's own code declares. The output refers to such a type, and does not repeat it. */
export type TypeExpression =
  | { kind: "literal"; value: Scalar }
  /** The first name of `path` is an export of `file`. Without a file it is a keyword, or is in scope already. */
  | {
      kind: "name";
      path: readonly string[];
      file?: string | undefined;
      args?: readonly TypeExpression[];
    }
  /** `object[index]` */
  | { kind: "index"; object: TypeExpression; index: TypeExpression }
  | {
      kind: "object";
      members: readonly {
        key: string;
        type: TypeExpression;
        optional?: boolean;
      }[];
    }
  | { kind: "union" | "intersection"; members: readonly TypeExpression[] };

/** A parameter of a generic definition. Only one that is `used` takes a decoder. */
export type TypeParameter = {
  name: string;
  constraint?: TypeExpression | undefined;
  used: boolean;
};

/** A keyword, a global type or a type parameter. */
export function typeInScope(
  name: string,
  ...args: TypeExpression[]
): TypeExpression {
  return { kind: "name", path: [name], args };
}
