/**
 * The code tree: the part of TypeScript that decodegen prints. Text from a document can only sit in a node that is
 * escaped when it is laid out: a string, a key, an identifier, a comment or a regular expression.
 */

export type Literal = {
  kind: "literal";
  value: string | number | boolean | null;
};
export type Property = {
  key: string;
  value: Expression;
  doc?: string | undefined;
};
export type TypeParameter = { name: string; constraint?: Type | undefined };
export type Parameter = { name: string; type?: Type };

export type BinaryOperator =
  | "||"
  | "&&"
  | "==="
  | "!=="
  | "<"
  | "<="
  | ">"
  | ">="
  | "+"
  | "-"
  | "*"
  | "%"
  | "|"
  | "&"
  | "in";

export type Expression =
  | Literal
  | { kind: "identifier"; name: string }
  | { kind: "regex"; source: string; flags: string }
  | { kind: "array"; items: readonly Expression[] }
  /** An `expanded` object has one line for each property, even where it would fit on one. */
  | { kind: "object"; properties: readonly Property[]; expanded?: boolean }
  /** `object.key`, or `object["key"]` when the key is no identifier. */
  | { kind: "member"; object: Expression; key: string }
  | { kind: "index"; object: Expression; index: Expression }
  /** A `pure` call is marked for bundlers to drop when its result is unused. */
  | {
      kind: "call";
      callee: Expression;
      /** The name of a type. */
      typeArgument?: string | undefined;
      args: readonly Expression[];
      pure?: boolean;
    }
  | { kind: "arrow"; parameters: readonly Parameter[]; body: Expression }
  | { kind: "as"; value: Expression; type: Type | "const" }
  | { kind: "unary"; operator: "!" | "typeof"; operand: Expression }
  | {
      kind: "binary";
      operator: BinaryOperator;
      left: Expression;
      right: Expression;
    };

export type Member = {
  key: string;
  type: Type;
  optional?: boolean;
  doc?: string | undefined;
};
export type TupleItem = { type: Type; optional?: boolean };

export type Type =
  | Literal
  /** A keyword such as `string`, or a named type, as in `d.Decoder<Cat>`. `members` follow the name, each after a dot. */
  | {
      kind: "name";
      name: string;
      namespace?: string;
      members?: readonly string[];
      args?: readonly Type[];
    }
  /** `object[index]` */
  | { kind: "indexedType"; object: Type; index: Type }
  | { kind: "arrayType"; item: Type }
  /** `last` follow the rest. */
  | {
      kind: "tupleType";
      items: readonly TupleItem[];
      rest?: Type | undefined;
      last?: readonly Type[] | undefined;
    }
  /** `index` is the type of `[key: string]`. */
  | {
      kind: "objectType";
      members: readonly Member[];
      index?: Type | undefined;
      expanded?: boolean;
    }
  | { kind: "unionType"; members: readonly Type[] }
  | { kind: "intersectionType"; members: readonly Type[] };

/** What a function's body holds. */
export type Statement =
  | {
      kind: "variable";
      name: string;
      mutable?: boolean;
      type?: Type;
      value: Expression;
    }
  | {
      kind: "assign";
      name: string;
      operator: "=" | "+=" | "|=";
      value: Expression;
    }
  | {
      kind: "if";
      test: Expression;
      body: readonly Statement[];
      otherwise?: readonly Statement[];
    }
  | {
      kind: "forIn";
      name: string;
      object: Expression;
      body: readonly Statement[];
    }
  /** `for (let name = from; name < below; name++)` */
  | {
      kind: "forRange";
      name: string;
      from: Expression;
      below: Expression;
      body: readonly Statement[];
    }
  | {
      kind: "switch";
      subject: Expression;
      cases: readonly {
        tests: readonly Literal[];
        body: readonly Statement[];
      }[];
      otherwise?: readonly Statement[];
    }
  | { kind: "return"; value: Expression }
  | { kind: "break" }
  | { kind: "continue" };

/** `doc` is plain text, and becomes a JSDoc comment. */
type Declared = { name: string; exported: boolean; doc?: string | undefined };

/** `from` is a module's path as it is printed, with its extension. */
export type Declaration =
  | { kind: "importAll"; name: string; from: string; typeOnly?: boolean }
  | {
      kind: "import" | "export";
      names: readonly { name: string; as?: string; typeOnly?: boolean }[];
      from: string;
    }
  | { kind: "exportAll"; from: string }
  | (Declared & {
      kind: "typeAlias";
      typeParameters?: readonly TypeParameter[] | undefined;
      type: Type;
    })
  | (Declared & {
      kind: "constant";
      type?: Type | undefined;
      value: Expression;
    })
  | (Declared & {
      kind: "function";
      typeParameters?: readonly TypeParameter[] | undefined;
      parameters: readonly Parameter[];
      returns: Type;
      body: readonly Statement[];
    });

/** One output file. `path` is relative to the output folder, as in `schemas.ts`. */
export type Module = { path: string; declarations: readonly Declaration[] };

/** The name under which every module imports the runtime. */
export const runtimeNamespace = "d";

/** What no identifier may be. */
export const reservedWords: ReadonlySet<string> = new Set(
  `await break case catch class const continue debugger default delete do else enum export extends false finally for
  function if implements import in instanceof interface let new null package private protected public return static
  super switch this throw true try typeof var void while with yield`.split(
    /\s+/,
  ),
);

export function literal(value: Literal["value"]): Literal {
  return { kind: "literal", value };
}

export function identifier(name: string): Expression {
  return { kind: "identifier", name };
}

export function array(items: readonly Expression[]): Expression {
  return { kind: "array", items };
}

export function object(
  properties: readonly Property[],
  expanded: boolean = false,
): Expression {
  return { kind: "object", properties, expanded };
}

/** `() => body` */
export function thunk(body: Expression): Expression {
  return { kind: "arrow", parameters: [], body };
}

const runtimeObject = identifier(runtimeNamespace);

/** Half of a module's nodes are one of these few. */
const runtimeValues = new Map<string, Expression>();

/** A value of the runtime: `d.string`. */
export function runtime(name: string): Expression {
  let node = runtimeValues.get(name);
  if (node === undefined) {
    node = { kind: "member", object: runtimeObject, key: name };
    runtimeValues.set(name, node);
  }
  return node;
}

/** `string` for `d.string`, and undefined for what is no value of the runtime. */
export function runtimeNameOf(node: Expression): string | undefined {
  return node.kind === "member" && node.object === runtimeObject
    ? node.key
    : undefined;
}

/** A call into the runtime: `d.list(item)`. */
export function runtimeCall(name: string, ...args: Expression[]): Expression {
  return { kind: "call", callee: runtime(name), args };
}

/** A call into the runtime at the top of a module, which a bundler may drop. */
export function pureRuntimeCall(
  name: string,
  ...args: Expression[]
): Expression {
  return { kind: "call", callee: runtime(name), args, pure: true };
}

export function namedType(name: string): Type {
  return { kind: "name", name };
}

/** A type of the runtime: `d.Decoder<Cat>`. */
export function runtimeType(name: string, ...args: Type[]): Type {
  return { kind: "name", namespace: runtimeNamespace, name, args };
}
