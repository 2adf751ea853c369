import {
  child,
  children,
  isObject,
  stringAt,
  type Node,
} from "../json-schema/node.js";
import type { Reader } from "./reader.js";

/** A schema with its unions brought to the top. A value fits a leaf when it fits all of its `parts`. */
export type Variants =
  | { parts: readonly Node[] }
  | { members: readonly Variants[]; exclusive: boolean };

type Choice = { members: Node[][]; exclusive: boolean };

/** Unions beside each other multiply. Past this many leaves, the rest stay inside the parts. */
const maxLeaves = 512;

const composing = [
  "$ref",
  "allOf",
  "oneOf",
  "anyOf",
  "if",
  "then",
  "else",
  "discriminator",
];

/** The tags that the discriminator of a union maps to one of its members, as a schema. */
function mappedTagsOf(member: Node, holder: Node): Node[] {
  const discriminator = child(holder, "discriminator");
  const key = stringAt(discriminator, "propertyName");
  const reference = stringAt(member, "$ref");
  const tags = children(child(discriminator, "mapping"))
    .filter(
      ({ value }) => reference === value || reference?.endsWith(`/${value}`),
    )
    .map((entry) => entry.key);
  return key === undefined || tags.length === 0
    ? []
    : [
        {
          ...discriminator,
          value: { properties: { [key]: { enum: tags } }, required: [key] },
        },
      ];
}

function choicesIn(node: Node): Choice[] {
  const choices = ["oneOf", "anyOf"]
    .map((key) => ({
      members: children(child(node, key)).map((member) => [
        member,
        ...mappedTagsOf(member, node),
      ]),
      exclusive: key === "oneOf",
    }))
    .filter(({ members }) => members.length > 0);
  const test = child(node, "if");
  if (test.value === undefined) return choices;
  const members = [
    [test, child(node, "then")],
    [{ ...node, value: { not: test.value } }, child(node, "else")],
  ];
  return [...choices, { members, exclusive: false }];
}

/** What a schema says by itself, without those that it is composed of. */
function ownPartOf(node: Node): Node {
  if (!isObject(node.value)) return node;
  const entries = Object.entries(node.value);
  const own = entries.filter(([key]) => !composing.includes(key));
  return own.length === entries.length
    ? node
    : { ...node, value: Object.fromEntries(own) };
}

/** The variants of the values that fit all of `schemas`. */
export function variantsOf(schemas: readonly Node[], reader: Reader): Variants {
  let leaves = 1;
  const expand = (
    starts: readonly Node[],
    known: readonly Node[],
    waiting: readonly Choice[],
  ): Variants => {
    const nodes = [...known];
    const choices = [...waiting];
    const queue = [...starts];
    // The list grows while it is walked.
    for (const node of queue) {
      if (
        node.value === undefined ||
        nodes.some(({ value }) => value === node.value)
      )
        continue;
      nodes.push(node);
      queue.push(...children(child(node, "allOf")));
      queue.push(reader.target(node) ?? node);
      choices.push(...choicesIn(node));
    }
    const [choice, ...others] = choices;
    if (choice === undefined) return { parts: nodes.map(ownPartOf) };
    leaves += choice.members.length - 1;
    if (leaves > maxLeaves) return { parts: nodes };
    return {
      members: choice.members.map((member) => expand(member, nodes, others)),
      exclusive: choice.exclusive,
    };
  };
  return expand(schemas, [], []);
}

export function leavesOf(variants: Variants): (readonly Node[])[] {
  return "parts" in variants
    ? [variants.parts]
    : variants.members.flatMap(leavesOf);
}
