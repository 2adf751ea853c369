/** Which inline schemas `nameInline` names, and for what. */
import { pascalCase } from "../../ir/casing.js";
import type { Definition } from "../../ir/program.js";
import { fileNameOf, wordsTo, type Label } from "./labels.js";
import {
  child,
  children,
  isObject,
  stringAt,
  valueAt,
  type Node,
} from "./node.js";

/** A longer title is a sentence. */
const maxTitleLength = 60;

const isUnionMember = ({ parent }: Node): boolean =>
  Array.isArray(parent?.value) && ["oneOf", "anyOf"].includes(parent.key);

const isParameterSchema = ({ key, parent }: Node): boolean =>
  key === "schema" &&
  parent !== undefined &&
  stringAt(parent, "in") !== undefined &&
  stringAt(parent, "in") !== "body";

/** Whether a member of a union stands beside nothing but null. */
function isOnlyMember({ parent }: Node): boolean {
  const isNull = (member: Node): boolean =>
    stringAt(member, "type") === "null" ||
    (isObject(member.value) && Object.keys(member.value).join() === "nullable");
  return (
    parent !== undefined &&
    children(parent).filter((member) => !isNull(member)).length === 1
  );
}

const hasProperties = (node: Node): boolean =>
  children(child(node, "properties")).length > 0;

function isRecordOrEnum(node: Node): boolean {
  if (valueAt(node, "$ref") !== undefined) return false;
  // A discriminator makes a named schema a parent.
  if (valueAt(node, "discriminator") !== undefined) return false;
  const members = valueAt(node, "enum");
  const parts = children(child(node, "allOf"));
  // Among a union's members, enums are joined, and a mapping finds an `allOf` by what it extends.
  if (isUnionMember(node) && !isOnlyMember(node))
    return (
      hasProperties(node) &&
      parts.length === 0 &&
      valueAt(node, "type") !== undefined
    );
  if (Array.isArray(members))
    return members.filter((member) => member !== null).length > 1;
  const constants = ["oneOf", "anyOf"].flatMap((keyword) =>
    children(child(node, keyword)),
  );
  return (
    hasProperties(node) ||
    parts.some(hasProperties) ||
    (constants.length > 1 &&
      constants.every((member) => valueAt(member, "const") !== undefined))
  );
}

/** A member of a union goes by its first constant, which is likely its tag, or else by its place. */
function memberWord(member: Node): string {
  if (isOnlyMember(member)) return "";
  for (const property of children(child(member, "properties"))) {
    const listed = valueAt(property, "enum");
    const constant: unknown =
      Array.isArray(listed) && listed.length === 1
        ? listed[0]
        : valueAt(property, "const");
    if (typeof constant === "string") return constant;
  }
  return `option ${Number(member.key) + 1}`;
}

/** The schema that holds this one, and the word for the step between them. Undefined where no value is decoded, as under `not`. */
function stepUp(node: Node): { holder: Node; word: string } | undefined {
  const { key, parent } = node;
  if (parent === undefined) return undefined;
  const holder = parent.parent;
  if (holder !== undefined) {
    if (parent.key === "properties" && !isProperty(parent))
      return { holder, word: key };
    if (parent.key === "patternProperties") return { holder, word: "value" };
    if (isUnionMember(node)) return { holder, word: memberWord(node) };
    if (Array.isArray(parent.value))
      return {
        holder,
        word: parent.key === "allOf" ? "" : `item ${Number(key) + 1}`,
      };
  }
  if (key === "items") return { holder: parent, word: "item" };
  return key === "additionalProperties"
    ? { holder: parent, word: "value" }
    : undefined;
}

/** Whether a node is an entry of `properties`, which may be called "properties" itself. */
function isProperty({ parent }: Node): boolean {
  return parent?.key === "properties" && !isProperty(parent);
}

/** `owner` is the definition that is being lowered. There is none for a parameter. */
export function inlineLabelOf(
  node: Node,
  owner: Definition | undefined,
): Label | undefined {
  const isPart =
    Array.isArray(node.parent?.value) && node.parent.key === "allOf";
  if (isPart || !isRecordOrEnum(node)) return undefined;
  let suffix = "";
  let top = node;
  const isOwner = (place: Node): boolean =>
    place.value === (owner?.origin as Node | undefined)?.value;
  for (let step = stepUp(top); step && !isOwner(top); step = stepUp(top)) {
    suffix = pascalCase(step.word) + suffix;
    top = step.holder;
  }
  // A body or a definition that is a record or null has its name already.
  const isNamed = isOwner(top)
    ? suffix !== ""
    : top.key === "schema" && (top !== node || isParameterSchema(top));
  if (!isNamed) return undefined;
  const title = stringAt(node, "title")?.trim();
  const words = wordsTo(top, fileNameOf(top.url)).filter(
    (word, at) => at === 0 || word !== "parameter",
  );
  return {
    key: [...words, suffix].join(" ").trim(),
    role: "inline",
    title: title && title.length <= maxTitleLength ? title : undefined,
    derived: owner && isOwner(top) ? { from: owner.id, suffix } : undefined,
  };
}
