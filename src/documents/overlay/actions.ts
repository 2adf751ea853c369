import { JSONPathEnvironment, JSONPathError } from "json-p3";
import type { JSONPathQuery } from "json-p3";
import { pointerStep, type Diagnostic } from "../../diagnostics/diagnostic.js";
import { suggest } from "../../diagnostics/nearest.js";
import type { Document } from "../document.js";
import { MAX_DEPTH } from "../limits.js";
import { isJsonObject, type JsonObject } from "../reading.js";

/** An action as it is written in an overlay. */
export type ActionObject = {
  target: string;
  description?: string;
  "x-file"?: string;
  update?: unknown;
  copy?: string;
  remove?: true;
};

/** An action that is ready to be applied. */
export type Action = {
  overlay: Document;
  /** Where it stands in the overlay. */
  pointer: string;
  target: JSONPathQuery;
  /** The referenced file that it applies to, as it is written. */
  file: string | undefined;
  /** Version 1.1 refuses to merge values of different shapes, of which 1.0 says nothing. */
  keepsShapes: boolean;
  effect:
    | { kind: "remove" | "none" }
    | { kind: "update"; value: unknown }
    | { kind: "copy"; source: JSONPathQuery };
};

/** A diagnostic that has only its pointer so far. */
export type Remark = Diagnostic & { overlay: Document; pointer: string };

type Complain = (pointer: string, message: string, remedy: string) => void;

const paths = new JSONPathEnvironment({ maxRecursionDepth: 2 * MAX_DEPTH });

const overlayFields = {
  overlay: undefined,
  info: undefined,
  actions: undefined,
  extends: "string",
};
const actionFields = {
  target: "string",
  description: "string",
  update: undefined,
  copy: "string",
  remove: "boolean",
  "x-file": "string",
};

/** A misspelt field would leave its action without effect, so it is an error. */
function checkFields(
  object: JsonObject,
  pointer: string,
  types: Readonly<Record<string, string | undefined>>,
  complain: Complain,
): void {
  for (const [key, value] of Object.entries(object)) {
    const at = pointer + pointerStep(key);
    if (Object.hasOwn(types, key)) {
      const type = types[key] ?? typeof value;
      if (typeof value !== type)
        complain(at, `"${key}" must be a ${type}`, `Make it a ${type}.`);
    } else if (!key.startsWith("x-"))
      complain(
        at,
        `${JSON.stringify(key)} is no field of an overlay here`,
        suggest(key, Object.keys(types), `Remove it, or begin it with "x-".`),
      );
  }
}

function queryAt(
  action: JsonObject,
  key: string,
  pointer: string,
  complain: Complain,
): JSONPathQuery | undefined {
  const text = action[key];
  if (typeof text !== "string") return undefined;
  try {
    return paths.compile(text);
  } catch (error) {
    if (!(error instanceof JSONPathError || error instanceof RangeError))
      throw error;
    complain(
      `${pointer}/${key}`,
      `"${key}" is no JSONPath: ${error.message}`,
      "Write it as RFC 9535 does, such as $.paths['/pets'].get.parameters[?@.name == 'limit'].",
    );
    return undefined;
  }
}

function effectOf(
  action: JsonObject,
  pointer: string,
  complain: Complain,
): Action["effect"] {
  const source = queryAt(action, "copy", pointer, complain);
  if (action["remove"] === true) return { kind: "remove" };
  if (!Object.hasOwn(action, "update"))
    return source === undefined ? { kind: "none" } : { kind: "copy", source };
  if (source !== undefined)
    complain(
      `${pointer}/copy`,
      `"copy" and "update" cancel each other out`,
      "Give each an action of its own.",
    );
  return { kind: "update", value: action["update"] };
}

function hasInfo({ info }: JsonObject): boolean {
  if (!isJsonObject(info)) return false;
  const { title, version, description = "" } = info;
  // YAML reads an unquoted version as a number.
  return (
    typeof title === "string" &&
    typeof description === "string" &&
    ["string", "number"].includes(typeof version)
  );
}

/** The actions of an overlay. They are of no use if there is an error among the remarks. */
export function readActions(overlay: Document, remarks: Remark[]): Action[] {
  const remark = (
    severity: Remark["severity"],
    ...[pointer, message, remedy]: Parameters<Complain>
  ): void => {
    const code = "invalid-overlay";
    remarks.push({ severity, code, message, remedy, overlay, pointer });
  };
  const complain: Complain = (...words) => remark("error", ...words);
  const root = overlay.value;
  if (!isJsonObject(root) || root["overlay"] === undefined) {
    complain(
      "",
      `This is no overlay: it has no "overlay" field`,
      `Name an OpenAPI Overlay, which has "overlay: 1.1.0", "info" and "actions".`,
    );
    return [];
  }
  // YAML reads an unquoted 1.0 as the number 1.
  const version = /^1(?:\.([01])(?:\.\d+)?)?$/.exec(String(root["overlay"]));
  if (version === null)
    complain(
      "/overlay",
      `Version ${JSON.stringify(root["overlay"])} of overlays is not supported`,
      "Use 1.0.0 or 1.1.0.",
    );
  checkFields(root, "", overlayFields, complain);
  if (!hasInfo(root))
    remark(
      "warning",
      "/info",
      `An overlay needs "info" with a "title" and a "version", as texts`,
      "Add them, so that other tools accept it too.",
    );
  if (!Array.isArray(root["actions"])) {
    complain(
      "/actions",
      `An overlay needs a list of "actions"`,
      `List each as a "target" with "update", "copy" or "remove".`,
    );
    return [];
  }

  return root["actions"].flatMap((action: unknown, index): Action[] => {
    const pointer = `/actions/${index}`;
    if (!isJsonObject(action) || action["target"] === undefined) {
      complain(
        pointer,
        `An action must be an object with a "target"`,
        "Add a JSONPath that selects what is to change.",
      );
      return [];
    }
    checkFields(action, pointer, actionFields, complain);
    const target = queryAt(action, "target", pointer, complain);
    const effect = effectOf(action, pointer, complain);
    const { "x-file": named } = action;
    const file = typeof named === "string" ? named : undefined;
    const keepsShapes = version?.[1] === "1";
    return target === undefined
      ? []
      : [{ overlay, pointer, target, file, keepsShapes, effect }];
  });
}
