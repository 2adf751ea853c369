import { isMap, isSeq, parseDocument, stringify, type Range } from "yaml";
import type { ActionObject } from "./actions.js";

/** No line is folded, so that a changed action is a changed line. Quotes are those that Prettier chooses. */
const layout = {
  lineWidth: 0,
  aliasDuplicateObjects: false,
  // Tools that read YAML 1.1 take a bare `no` or `on` for a boolean.
  compat: "yaml-1.1",
} as const;

/** An overlay without actions, in JSON if `file` is named so and otherwise in YAML. */
export function emptyOverlay(file: string, title: string): string {
  const overlay = {
    overlay: "1.1.0",
    info: { title, version: "1.0.0" },
    actions: [],
  };
  return /\.json$/i.test(file)
    ? `${JSON.stringify(overlay, undefined, 2)}\n`
    : stringify(overlay, layout);
}

/** A list of single values stands on one line, as Prettier has it. */
function asJson(value: unknown): string {
  return JSON.stringify(value, undefined, 2).replaceAll(
    /\[\n((?: *[^\s[{].*(?<![[{])\n)+?) *\](?=,?$)/gm,
    (_, items: string) => `[${items.trim().replaceAll(/\n */g, " ")}]`,
  );
}

function indented(text: string, columns: number): string {
  return text.replaceAll(/^(?=.)/gm, " ".repeat(columns));
}

function columnAt(text: string, offset: number): number {
  return offset - (text.lastIndexOf("\n", offset - 1) + 1);
}

function inBlockList(
  text: string,
  [start, end]: Range,
  actions: readonly ActionObject[],
): string {
  const added = indented(stringify(actions, layout), columnAt(text, start));
  const before = text.slice(0, end);
  const gap = before.endsWith("\n") ? "" : "\n";
  return before + gap + added + text.slice(end);
}

/** JSON is YAML too, so this serves both. `last` is where the list's last item ends, if it has one. */
function inFlowList(
  text: string,
  [start]: Range,
  last: number | undefined,
  actions: readonly ActionObject[],
): string {
  const items = indented(asJson(actions).slice(2, -2), 2);
  const at = last ?? start + 1;
  const added = last === undefined ? `\n${items}\n  ` : `,\n${items}`;
  return text.slice(0, at) + added + text.slice(at);
}

/** Adds actions to the text of a valid overlay. What was there keeps its bytes, comments too. */
export function withActions(
  text: string,
  actions: readonly ActionObject[],
): string {
  if (actions.length === 0) return text;
  if (text.includes("\r\n"))
    return withActions(text.replaceAll("\r\n", "\n"), actions).replaceAll(
      "\n",
      "\r\n",
    );
  const { contents } = parseDocument(text, { uniqueKeys: false });
  const list = isMap(contents) ? contents.get("actions", true) : undefined;
  if (!isMap(contents) || !isSeq(list) || !list.range)
    return stringify(joined(text, actions), layout);
  if (!list.flow) return inBlockList(text, list.range, actions);
  const last: { range?: Range } | undefined = Object(list.items.at(-1));
  if (contents.flow || list.items.length > 0)
    return inFlowList(text, list.range, last?.range?.[1], actions);
  const [start, , end] = list.range;
  const comment = text.slice(list.range[1], end).trimEnd();
  const added = indented(stringify(actions, layout), 2);
  return `${text.slice(0, start).trimEnd()}${comment}\n${added}${text.slice(end)}`;
}

/** For an overlay whose list is not written in its place, such as an alias. */
function joined(text: string, actions: readonly ActionObject[]): unknown {
  const overlay: { actions: unknown[] } = parseDocument(text, {
    merge: true,
  }).toJS();
  return { ...overlay, actions: [...overlay.actions, ...actions] };
}

/** `copy` came with version 1.1. */
export function asVersionWithCopy(text: string): string {
  return text.replace(
    /^(\W*overlay["']?\s*:\s*["']?)1\.0(?:\.\d+)?/m,
    "$11.1.0",
  );
}
