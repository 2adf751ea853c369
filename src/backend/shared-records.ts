import { compareText, groupBy } from "../ir/group.js";
import { mapShared } from "../ir/walk.js";
import { lowerFirstWord, typeNameOf } from "../ir/words.js";
import {
  identifier,
  thunk,
  type Declaration,
  type Expression,
} from "./code.js";

/** Sharing costs a diff its locality when one copy changes, so it is only for large records that recur often. */
const minFields = 8;
const minCopies = 4;

type Call = Extract<Expression, { kind: "call" }>;

/** One of the ways that an inline record is written. `keys` are those that its copies stand under. */
type Form = {
  id: number;
  call: Call;
  fields: number;
  keys: string[];
  name?: string;
};

/**
 * Prints once each large inline record that recurs. Documents that were expanded from references repeat some by the
 * hundred, and each copy would cost the type checker, the parser and the bundle. The types stay where they are.
 */
export function shareRecords(
  declarations: readonly Declaration[],
): readonly Declaration[] {
  const forms = findForms(declarations);
  const shared = [...new Set(forms.values())].filter(
    ({ fields, keys }) => fields >= minFields && keys.length >= minCopies,
  );
  if (shared.length === 0) return declarations;

  for (const [stem, namesakes] of groupBy(shared, stemOf)) {
    namesakes.forEach(
      (form, index) => (form.name = index === 0 ? stem : `${stem}${index + 1}`),
    );
  }
  const replace = (node: Expression): Expression => {
    const name = node.kind === "call" ? forms.get(node)?.name : undefined;
    return name === undefined
      ? mapParts(node, replace)
      : { kind: "call", callee: identifier(name), args: [] };
  };
  return [
    ...declarations.map((declaration) =>
      declaration.kind === "constant"
        ? { ...declaration, value: replace(declaration.value) }
        : declaration,
    ),
    // Functions, so that importing the module builds no decoder.
    ...shared
      .map(({ name = "", call }) => ({
        kind: "constant" as const,
        name,
        exported: false,
        value: thunk(mapParts(call, replace)),
      }))
      .toSorted((a, b) => compareText(a.name, b.name)),
  ];
}

/** The form of each record that stands under a key. */
function findForms(
  declarations: readonly Declaration[],
): Map<Expression, Form> {
  const byText = new Map<string, Form>();
  const forms = new Map<Expression, Form>();
  let fields = 0;

  const textOf = (node: Expression, key: string | undefined): string => {
    switch (node.kind) {
      case "identifier":
        return node.name;
      case "member":
        return `${textOf(node.object, key)}.${node.key}`;
      case "arrow":
        return `=>${textOf(node.body, key)}`;
      case "array":
        return `[${node.items.map((item) => textOf(item, key)).join()}]`;
      case "object": {
        let text = "{";
        for (const property of node.properties)
          text += `${property.key.length}:${property.key}${textOf(property.value, property.key)},`;
        fields += node.properties.length;
        return `${text}}`;
      }
      case "call": {
        const before = fields;
        let text = `${textOf(node.callee, key)}(`;
        for (const argument of node.args) text += `${textOf(argument, key)},`;
        if (key === undefined || !isRecord(node)) return `${text})`;
        const form = byText.get(text) ?? {
          id: byText.size,
          call: node,
          fields: fields - before,
          keys: [],
        };
        byText.set(text, form);
        forms.set(node, form);
        return `#${form.id}`;
      }
      default:
        return JSON.stringify(node);
    }
  };
  // What lies inside a shared record is printed once, and so counts once.
  const count = (node: Expression, key: string): Expression => {
    const form = node.kind === "call" ? forms.get(node) : undefined;
    if (
      form !== undefined &&
      form.keys.push(key) > 1 &&
      form.fields >= minFields
    )
      return node;
    if (node.kind !== "object")
      return mapParts(node, (part) => count(part, key));
    for (const property of node.properties) count(property.value, property.key);
    return node;
  };
  for (const declaration of declarations) {
    if (declaration.kind !== "constant") continue;
    textOf(declaration.value, undefined);
    count(declaration.value, "");
  }
  return forms;
}

function isRecord({ callee }: Call): boolean {
  return (
    callee.kind === "member" &&
    (callee.key === "record" ||
      callee.key === "closedRecord" ||
      callee.key === "strippedRecord")
  );
}

/** Named for the key that it most often stands under, as in `userRecord`. */
function stemOf({ keys }: Form): string {
  const [commonest] = [...groupBy(keys, (key) => key)].toSorted(
    ([a, as], [b, bs]) => bs.length - as.length || compareText(a, b),
  );
  return `${lowerFirstWord(typeNameOf(commonest?.[0] ?? ""))}Record`;
}

/** Replaces the parts of the kinds of expression that a decoder is made of. */
function mapParts(
  node: Expression,
  replace: (part: Expression) => Expression,
): Expression {
  switch (node.kind) {
    case "call": {
      const args = mapShared(node.args, replace);
      return args === node.args ? node : { ...node, args };
    }
    case "array": {
      const items = mapShared(node.items, replace);
      return items === node.items ? node : { ...node, items };
    }
    case "object": {
      const properties = mapShared(node.properties, (property) => {
        const value = replace(property.value);
        return value === property.value
          ? property
          : { key: property.key, value };
      });
      return properties === node.properties ? node : { ...node, properties };
    }
    case "arrow": {
      const body = replace(node.body);
      return body === node.body ? node : { ...node, body };
    }
    default:
      return node;
  }
}
