import { compareText, groupBy, mapShared } from "../../ir/collections.js";
import { lowerFirstWord, typeNameOf } from "../../ir/casing.js";
import {
  identifier,
  runtimeNameOf,
  thunk,
  type Declaration,
  type Expression,
} from "../../printer/code.js";

/** Sharing costs a diff its locality when one copy changes, so it is only for large records that recur often. */
const minFields = 8;
const minCopies = 12;
/** Records that resemble each other are compared with at most this many forms, so that the search stays linear. */
const maxForms = 32;

type Call = Extract<Expression, { kind: "call" }>;

/** One of the ways that an inline record is written. `keys` are those that its copies stand under. */
type Form = {
  call: Call;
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
    ({ keys }) => keys.length >= minCopies,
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

/** The form of each large record that stands under a key, and that enough others resemble. */
function findForms(
  declarations: readonly Declaration[],
): Map<Expression, Form> {
  const large: { call: Call; likeness: string }[] = [];
  const measure = (node: Expression, nested: boolean): number => {
    let fields = 0;
    if (node.kind === "object")
      for (const { value } of node.properties)
        fields += 1 + measure(value, true);
    else if (node.kind === "array")
      for (const item of node.items) fields += measure(item, nested);
    else if (node.kind === "arrow") fields = measure(node.body, nested);
    else if (node.kind === "call") {
      for (const argument of node.args) fields += measure(argument, nested);
      const [shape] = node.args;
      if (
        nested &&
        fields >= minFields &&
        isRecord(node) &&
        shape?.kind === "object"
      )
        large.push({
          call: node,
          likeness: `${fields} ${shape.properties[0]?.key}`,
        });
    }
    return fields;
  };
  for (const declaration of declarations)
    if (declaration.kind === "constant") measure(declaration.value, false);

  const forms = new Map<Expression, Form>();
  for (const alike of groupBy(large, ({ likeness }) => likeness).values()) {
    if (alike.length < minCopies) continue;
    const own: Form[] = [];
    for (const { call } of alike) {
      const form = own.find((known) => isSame(known.call, call)) ?? {
        call,
        keys: [],
      };
      if (form.call === call && own.length < maxForms) own.push(form);
      forms.set(call, form);
    }
  }

  // What lies inside a shared record is printed once, and so counts once.
  const count = (node: Expression, key: string): Expression => {
    const form = node.kind === "call" ? forms.get(node) : undefined;
    if (form !== undefined && form.keys.push(key) > 1) return node;
    if (node.kind !== "object")
      return mapParts(node, (part) => count(part, key));
    for (const property of node.properties) count(property.value, property.key);
    return node;
  };
  if (forms.size > 0)
    for (const declaration of declarations)
      if (declaration.kind === "constant") count(declaration.value, "");
  return forms;
}

function allSame(
  left: readonly Expression[],
  right: readonly Expression[],
): boolean {
  return (
    left.length === right.length &&
    left.every((part, index) => isSame(part, right[index]))
  );
}

function isSame(a: Expression, b: Expression | undefined): boolean {
  if (a === b) return true;
  if (a.kind === "call")
    return (
      b?.kind === "call" &&
      isSame(a.callee, b.callee) &&
      allSame(a.args, b.args)
    );
  if (a.kind === "array")
    return b?.kind === "array" && allSame(a.items, b.items);
  if (a.kind === "member")
    return (
      b?.kind === "member" && a.key === b.key && isSame(a.object, b.object)
    );
  if (a.kind === "identifier")
    return b?.kind === "identifier" && a.name === b.name;
  if (a.kind !== "object") return JSON.stringify(a) === JSON.stringify(b);
  return (
    b?.kind === "object" &&
    a.properties.length === b.properties.length &&
    a.properties.every(
      ({ key, value }, index) =>
        key === b.properties[index]?.key &&
        isSame(value, b.properties[index].value),
    )
  );
}

function isRecord({ callee }: Call): boolean {
  const name = runtimeNameOf(callee);
  return (
    name === "record" || name === "closedRecord" || name === "strippedRecord"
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
