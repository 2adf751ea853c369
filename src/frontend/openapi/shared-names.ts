import { fileNameOf } from "../json-schema/labels.js";
import type { Node } from "../json-schema/node.js";

/** What a response or a request body is called, if `place` refers to it and it is a component or a file. */
export function sharedName(place: Node, target: Node): string | undefined {
  if (target === place) return undefined;
  const { parent } = target;
  if (parent === undefined) return withoutNoun(fileNameOf(target.url));
  // The top of a file, `responses` in 2.0, or a part of `components`. Anything deeper lies in another operation.
  const listed =
    parent.parent?.parent === undefined || parent.parent.key === "components";
  return listed && target.key !== "requestBody" && !/^\d/.test(target.key)
    ? withoutNoun(target.key)
    : undefined;
}

/** "Response" or "Body" is added again, and tells the name from that of a schema. */
function withoutNoun(key: string): string {
  return key.replace(/(?<=.)[\s_-]*(response|body)$/i, "");
}
