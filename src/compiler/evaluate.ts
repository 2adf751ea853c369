/** Runs the code tree without printing it, and without `eval`. */
import {
  runtimeNamespace,
  type BinaryOperator,
  type Declaration,
  type Expression,
  type Module,
} from "../printer/code.js";

/** The value of a name. */
type Environment = (name: string) => unknown;

type Of<Kind> = Extract<Expression, { kind: Kind }>;

/** The tree passes `tsc`, so each operand has the type that its operator takes. */
const operators: Record<
  Exclude<BinaryOperator, "&&" | "||">,
  (left: never, right: never) => unknown
> = {
  "===": (left, right) => left === right,
  "!==": (left, right) => left !== right,
  "<": (left, right) => left < right,
  "<=": (left, right) => left <= right,
  ">": (left, right) => left > right,
  ">=": (left, right) => left >= right,
  "+": (left: number, right: number) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "%": (left, right) => left % right,
  "|": (left, right) => left | right,
  "&": (left, right) => left & right,
  in: (left: string, right: object) => left in right,
};

function binaryValue(node: Of<"binary">, environment: Environment): unknown {
  const left = valueOf(node.left, environment);
  if (node.operator === "&&") return left && valueOf(node.right, environment);
  if (node.operator === "||") return left || valueOf(node.right, environment);
  const right = valueOf(node.right, environment);
  return Reflect.apply(operators[node.operator], undefined, [left, right]);
}

function lookUp(
  object: unknown,
  node: Of<"member" | "index">,
  environment: Environment,
): unknown {
  const key =
    node.kind === "member" ? node.key : valueOf(node.index, environment);
  return (object as Record<string, unknown>)[String(key)];
}

function callValue(node: Of<"call">, environment: Environment): unknown {
  const { callee } = node;
  const isMethod = callee.kind === "member" || callee.kind === "index";
  const receiver = isMethod ? valueOf(callee.object, environment) : undefined;
  const target = isMethod
    ? lookUp(receiver, callee, environment)
    : valueOf(callee, environment);
  if (typeof target !== "function") {
    const name = callee.kind === "member" ? callee.key : "The callee";
    throw new TypeError(`${name} is not a function.`);
  }
  const args: unknown[] = [];
  for (const arg of node.args) args.push(valueOf(arg, environment));
  return Reflect.apply(target, receiver, args);
}

function valueOf(node: Expression, environment: Environment): unknown {
  switch (node.kind) {
    case "literal":
      return node.value;
    case "identifier":
      return environment(node.name);
    case "regex":
      return new RegExp(node.source, node.flags);
    case "array":
      return node.items.map((item) => valueOf(item, environment));
    case "object":
      return Object.fromEntries(
        node.properties.map(({ key, value }) => [
          key,
          valueOf(value, environment),
        ]),
      );
    case "member":
    case "index":
      return lookUp(valueOf(node.object, environment), node, environment);
    case "call":
      return callValue(node, environment);
    case "arrow":
      return (...args: unknown[]) =>
        valueOf(node.body, (name) => {
          const at = node.parameters.findIndex((it) => it.name === name);
          return at === -1 ? environment(name) : args[at];
        });
    case "as":
      return valueOf(node.value, environment);
    case "unary": {
      const operand = valueOf(node.operand, environment);
      return node.operator === "!" ? !operand : typeof operand;
    }
    case "binary":
      return binaryValue(node, environment);
  }
}

/** The decoder of a generic type. Its body is constants, and then what it returns. */
function genericValue(
  { parameters, body }: Extract<Declaration, { kind: "function" }>,
  outer: Environment,
): (...args: unknown[]) => unknown {
  return (...args) => {
    const locals = new Map(parameters.map(({ name }, at) => [name, args[at]]));
    const environment: Environment = (name) =>
      locals.has(name) ? locals.get(name) : outer(name);
    for (const statement of body) {
      if (statement.kind === "return")
        return valueOf(statement.value, environment);
      if (statement.kind === "variable")
        locals.set(statement.name, valueOf(statement.value, environment));
    }
    return undefined;
  };
}

/** `schemas` for both `./schemas.js` and `schemas.ts`. */
function stem(path: string): string {
  return path.replace(/^\.\/|\.[jt]s$/g, "");
}

/** A module's names. A constant is evaluated once, when it is first read. */
function environmentOf(
  { path, declarations }: Module,
  importFrom: (from: string) => Environment,
): Environment {
  const initializers = new Map<string, () => unknown>();
  const values = new Map<string, unknown>();
  const environment: Environment = (name) => {
    if (values.has(name)) return values.get(name);
    const initializer = initializers.get(name);
    if (initializer) return values.set(name, initializer()).get(name);
    if (name in globalThis) return Reflect.get(globalThis, name);
    throw new ReferenceError(`${path} does not declare ${name}.`);
  };
  const declareNamespace = (name: string, from: string): void => {
    const get = (_: object, key: string): unknown => importFrom(from)(key);
    values.set(name, new Proxy({}, { get }));
  };

  declareNamespace(runtimeNamespace, "decodegen/runtime");
  for (const node of declarations) {
    if (node.kind === "constant")
      initializers.set(node.name, () => valueOf(node.value, environment));
    else if (node.kind === "function")
      values.set(
        node.name,
        node.typeParameters && genericValue(node, environment),
      );
    else if (node.kind === "importAll") declareNamespace(node.name, node.from);
    else if (node.kind === "import")
      for (const { name } of node.names)
        initializers.set(name, () => importFrom(node.from)(name));
  }
  return environment;
}

/**
 * The exported constants of all modules, by name. A function that is not generic is a guard, which only makes a decoder
 * faster: it evaluates to `undefined`, and the decoder does without.
 */
export function evaluate(
  modules: readonly Module[],
  runtimeExports: object,
): Map<string, unknown> {
  const environments = new Map<string, Environment>();
  const runtime: Environment = (name) => Reflect.get(runtimeExports, name);
  const importFrom = (from: string): Environment =>
    environments.get(stem(from)) ?? runtime;
  for (const module of modules)
    environments.set(stem(module.path), environmentOf(module, importFrom));

  const exported = new Map<string, unknown>();
  for (const { path, declarations } of modules) {
    const environment = importFrom(path);
    for (const node of declarations)
      if (
        (node.kind === "constant" ||
          (node.kind === "function" && node.typeParameters)) &&
        node.exported
      )
        exported.set(node.name, environment(node.name));
  }
  return exported;
}
