import { builders } from "prettier/doc";
import { identifier, type Expression, type Statement } from "../code.js";
import { assignmentDoc, variableDoc } from "./assignment.js";
import { binaryDoc, isLogical } from "./binary.js";
import { expressionDoc } from "./expression.js";
import { enclosed } from "./lists.js";
import { deeper, type Doc } from "./lines.js";
import { write, type Page } from "./page.js";
import { identifierText, literalText } from "./tokens.js";

const { group, ifBreak, indent, line, softline } = builders;

type Of<Kind> = Extract<Statement, { kind: Kind }>;
type Jump = Of<"return" | "break" | "continue">;

export function semicolon(page: Page): string {
  return page.style.semi ? ";" : "";
}

function conditionDoc(test: Expression, page: Page): Doc {
  return test.kind === "binary"
    ? binaryDoc(test, "condition", page)
    : expressionDoc(test, page);
}

function negated(node: Expression): Expression | undefined {
  return node.kind === "unary" && node.operator === "!"
    ? node.operand
    : undefined;
}

/** `if (test)`. A negated chain breaks inside its own parentheses. */
function ifDoc(test: Expression, page: Page): Doc {
  const doc = conditionDoc(test, page);
  const operand = negated(test);
  return operand && isLogical(negated(operand) ?? operand)
    ? ["if (", doc, ")"]
    : group(enclosed("if (", doc, ")"));
}

function isJump(statement: Statement): statement is Jump {
  const { kind } = statement;
  return kind === "return" || kind === "break" || kind === "continue";
}

function jumpDoc(jump: Jump, page: Page): Doc {
  if (jump.kind !== "return") return jump.kind + semicolon(page);
  const { value } = jump;
  const doc =
    value.kind === "binary"
      ? group([
          ifBreak("("),
          indent([softline, binaryDoc(value, "aligned", page)]),
          softline,
          ifBreak(")"),
        ])
      : expressionDoc(value, page);
  return ["return ", doc, semicolon(page)];
}

/** Writes `head {`, the body and `}`, or `head {}` for an empty body. */
export function writeBraced(
  head: Doc,
  body: readonly Statement[],
  margin: string,
  page: Page,
): void {
  write({ doc: [head, body.length > 0 ? " {" : " {}"] }, margin, page);
  writeBody(body, margin, page);
  if (body.length > 0) page.lines.push(`${margin}}`);
}

function writeIf(statement: Of<"if">, margin: string, page: Page): void {
  const [only] = statement.body;
  const hasElse = (statement.otherwise?.length ?? 0) > 0;
  if (only && isJump(only) && statement.body.length === 1 && !hasElse) {
    const test = ifDoc(statement.test, page);
    const doc = group([test, indent([line, jumpDoc(only, page)])]);
    write({ doc }, margin, page);
    return;
  }
  let rest: readonly Statement[] = [statement];
  for (let lead = ""; rest.length > 0; lead = "} else ") {
    const [next] = rest;
    const branch = rest.length === 1 && next?.kind === "if" ? next : undefined;
    const doc = branch ? [lead, ifDoc(branch.test, page), " {"] : "} else {";
    write({ doc }, margin, page);
    writeBody(branch?.body ?? rest, margin, page);
    rest = branch?.otherwise ?? [];
  }
  page.lines.push(`${margin}}`);
}

function writeCase(
  labels: readonly string[],
  body: readonly Statement[],
  margin: string,
  page: Page,
): void {
  if (labels.length === 0) return;
  // Without braces, all cases would share their variables.
  const scoped = body.some((statement) => statement.kind === "variable");
  for (const [index, label] of labels.entries())
    page.lines.push(
      margin + label + (scoped && index === labels.length - 1 ? ": {" : ":"),
    );
  writeBody(body, margin, page);
  if (scoped) page.lines.push(`${margin}}`);
}

function writeSwitch(node: Of<"switch">, margin: string, page: Page): void {
  const head = enclosed("switch (", conditionDoc(node.subject, page), ")");
  write({ doc: [group(head), " {"] }, margin, page);
  const inner = deeper(margin, page.style);
  for (const { tests, body } of node.cases) {
    const labels = tests.map((test) => `case ${literalText(test, page.style)}`);
    writeCase(labels, body, inner, page);
  }
  if (node.otherwise) writeCase(["default"], node.otherwise, inner, page);
  page.lines.push(`${margin}}`);
}

function forRangeDoc({ name, from, below }: Of<"forRange">, page: Page): Doc {
  const start = group(["let ", variableDoc({ name, value: from }, page)]);
  const test = binaryDoc(
    { kind: "binary", operator: "<", left: identifier(name), right: below },
    "aligned",
    page,
  );
  const clauses = [start, ";", line, test, ";", line, `${name}++`];
  return group(enclosed("for (", clauses, ")"));
}

function writeStatement(node: Statement, margin: string, page: Page): void {
  switch (node.kind) {
    case "variable": {
      const keyword = node.mutable ? "let " : "const ";
      const doc = [keyword, variableDoc(node, page), semicolon(page)];
      return write({ doc }, margin, page);
    }
    case "assign": {
      const name = identifierText(node.name);
      const operator = ` ${node.operator}`;
      const doc = assignmentDoc(name, operator, node.value, page);
      return write({ doc: [doc, semicolon(page)] }, margin, page);
    }
    case "if":
      return writeIf(node, margin, page);
    case "forIn": {
      const head = `for (const ${identifierText(node.name)} in `;
      const doc = [head, expressionDoc(node.object, page), ") {"];
      write({ doc }, margin, page);
      writeBody(node.body, margin, page);
      return write({ doc: "}" }, margin, page);
    }
    case "forRange":
      return writeBraced(forRangeDoc(node, page), node.body, margin, page);
    case "switch":
      return writeSwitch(node, margin, page);
    case "return":
    case "break":
    case "continue":
      return write({ doc: jumpDoc(node, page) }, margin, page);
  }
}

/** Writes statements one level inside `margin`. */
function writeBody(
  body: readonly Statement[],
  margin: string,
  page: Page,
): void {
  const inner = deeper(margin, page.style);
  for (const statement of body) writeStatement(statement, inner, page);
}
