/** Shorthands for the expressions and statements that guards are made of. */
import {
  identifier,
  literal,
  namedType,
  runtimeCall,
  type BinaryOperator,
  type Expression,
  type Statement,
} from "../../printer/code.js";
import { pruneBlock } from "./prune.js";

export const input: Expression = identifier("input");
export const value: Expression = identifier("value");
export const key: Expression = identifier("key");
export const yes: Expression = literal(true);
export const no: Expression = literal(false);

export function is(constant: boolean, test: Expression): boolean {
  return test.kind === "literal" && test.value === constant;
}

export function binary(
  left: Expression,
  operator: BinaryOperator,
  right: Expression,
): Expression {
  return { kind: "binary", operator, left, right };
}

function operandsOf(test: Expression, operator: "&&" | "||"): Expression[] {
  return test.kind === "binary" && test.operator === operator
    ? [...operandsOf(test.left, operator), ...operandsOf(test.right, operator)]
    : [test];
}

function chain(
  operator: "&&" | "||",
  tests: readonly Expression[],
): Expression {
  const neutral = operator === "&&";
  if (tests.some((test) => is(!neutral, test))) return literal(!neutral);
  const [first = literal(neutral), ...others] = tests
    .filter((test) => !is(neutral, test))
    .flatMap((test) => operandsOf(test, operator));
  return others.reduce((left, right) => binary(left, operator, right), first);
}

export function and(...tests: Expression[]): Expression {
  return chain("&&", tests);
}

export function or(...tests: Expression[]): Expression {
  return chain("||", tests);
}

export function not(test: Expression): Expression {
  if (test.kind === "literal") return literal(!test.value);
  if (test.kind === "unary" && test.operator === "!") return test.operand;
  if (test.kind === "binary") {
    const { left, operator, right } = test;
    if (operator === "===") return binary(left, "!==", right);
    if (operator === "!==") return binary(left, "===", right);
    if (operator === "&&") return or(not(left), not(right));
    if (operator === "||") return and(not(left), not(right));
  }
  return { kind: "unary", operator: "!", operand: test };
}

export function member(object: Expression, name: string): Expression {
  return { kind: "member", object, key: name };
}

export function index(object: Expression, at: Expression): Expression {
  return { kind: "index", object, index: at };
}

export function call(callee: Expression, ...args: Expression[]): Expression {
  return { kind: "call", callee, args };
}

/** `Array.isArray(…)` */
export function builtIn(
  object: string,
  method: string,
  ...args: Expression[]
): Expression {
  return call(member(identifier(object), method), ...args);
}

export function isTypeOf(subject: Expression, type: string): Expression {
  const operand: Expression = {
    kind: "unary",
    operator: "typeof",
    operand: subject,
  };
  return binary(operand, "===", literal(type));
}

export function isMissing(subject: Expression): Expression {
  return binary(subject, "===", identifier("undefined"));
}

export function isObject(subject: Expression): Expression {
  return runtimeCall("isObject", subject);
}

export function returns(result: Expression): Statement {
  return { kind: "return", value: result };
}

export function when(test: Expression, ...body: Statement[]): Statement[] {
  if (body.length === 0 || is(false, test)) return [];
  return is(true, test) ? body : [{ kind: "if", test, body: pruneBlock(body) }];
}

/** `if (!test) return false;` */
export function demand(test: Expression): Statement[] {
  return when(not(test), returns(no));
}

/** `const name: unknown = …`, or with `let`. */
export function declare(
  name: string,
  initial: Expression,
  mutable: boolean = false,
): Statement {
  return {
    kind: "variable",
    name,
    mutable,
    type: namedType("unknown"),
    value: initial,
  };
}

export function counter(name: string): Statement {
  return { kind: "variable", name, mutable: true, value: literal(0) };
}

export function add(name: string, amount: Expression = literal(1)): Statement {
  return { kind: "assign", name, operator: "+=", value: amount };
}

/** A loop over the items of `input` from a position on, with each as `value`. */
export function forEachItem(
  from: Expression,
  body: readonly Statement[],
): Statement[] {
  if (body.length === 0) return [];
  const item = declare("value", index(input, identifier("index")));
  return [
    {
      kind: "forRange",
      name: "index",
      from,
      below: member(input, "length"),
      body: pruneBlock([item, ...body]),
    },
  ];
}

/** A loop over the own properties of `input` that are not undefined, with each as `key` and `value`. */
export function forEachProperty(body: readonly Statement[]): Statement[] {
  if (body.length === 0) return [];
  // Engines make this spelling nearly free inside `for…in`, unlike `Object.hasOwn`.
  const hasOwn = ["prototype", "hasOwnProperty", "call"].reduce(
    member,
    identifier("Object"),
  );
  const skip: Statement = { kind: "continue" };
  return [
    {
      kind: "forIn",
      name: "key",
      object: input,
      body: [
        ...when(not(call(hasOwn, input, key)), skip),
        declare("value", index(input, key)),
        ...when(isMissing(value), skip),
        ...body,
      ],
    },
  ];
}
