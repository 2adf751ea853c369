import { own } from "../../core/json.js";

/** For each parameter that spans segments, which ones: `*` stands for one, and `**` for any number. */
export type Spans = Readonly<Record<string, string>>;

type Matched = [name: string, value: string][];

/** Literal text stands at the even places, and names at the odd ones. */
function piecesOfSegment(template: string): string[] {
  return template.split(/\{([^{}]*)\}/);
}

function globOf(name: string, spans: Spans): string[] {
  return String(own(spans, name) ?? "*").split("/");
}

function fitsGlob(value: string, glob: readonly string[]): boolean {
  const segments = value.split("/");
  const fits = (part: string, segment: string | undefined): boolean =>
    part === "*" ? Boolean(segment) : part === segment;
  const open = glob.indexOf("**");
  if (
    open >= 0
      ? segments.length < glob.length - 1
      : segments.length !== glob.length
  )
    return false;
  const extra = segments.length - glob.length;
  return glob.every(
    (part, at) =>
      part === "**" || fits(part, segments[at > open ? at + extra : at]),
  );
}

/** The names and the still encoded values of the parameters in one segment of a template, if `text` fits it. */
function matchSegment(
  template: string,
  text: string,
  spans: Spans,
): Matched | undefined {
  const [first = "", ...parts] = piecesOfSegment(template);
  const last = parts.pop();
  if (last === undefined) return text === first ? [] : undefined;
  if (!text.startsWith(first) || !text.endsWith(last)) return undefined;

  // From the right and without backtracking, so that `{name}.{format}` cuts at the last dot in linear time.
  const found: Matched = [];
  let rest = text.slice(first.length, text.length - last.length);
  for (let name = parts.pop(); name !== undefined; name = parts.pop()) {
    const before = parts.pop();
    const at = before === undefined ? 0 : rest.slice(0, -1).lastIndexOf(before);
    const value = rest.slice(at + (before?.length ?? 0));
    if (at < 0 || !fitsGlob(value, globOf(name, spans))) return undefined;
    found.push([name, value]);
    rest = rest.slice(0, at);
  }
  return found;
}

/** The segments of a path, with the escapes undone that cannot be taken for a delimiter. */
function segmentsOf(path: string): string[] {
  const segments = path.replace(/^\/|\/$/g, "").split("/");
  if (segments.length === 1 && segments[0] === "") return [];
  return segments.map((segment) => {
    try {
      return decodeURI(segment.replace(/%(25|2e)/gi, "%25$1"));
    } catch {
      return segment;
    }
  });
}

/** A segment of a template. It takes `least` segments of a path, or if it is `open` any more. */
type Slot = { template: string; least: number; open: boolean };

function slotsOf(path: string, spans: Spans): Slot[] {
  return segmentsOf(path).map((template) => {
    const globs = piecesOfSegment(template)
      .filter((_, at) => at % 2 === 1)
      .map((name) => globOf(name, spans));
    const parts = globs.flat();
    const fixed = parts.filter((part) => part !== "**").length;
    return {
      template,
      least: Math.max(0, 1 + fixed - globs.length),
      open: fixed < parts.length,
    };
  });
}

function widthOfSlots(slots: readonly Slot[]): number {
  return slots.reduce((sum, { least }) => sum + least, 0);
}

function matchSlots(
  slots: readonly Slot[],
  segments: readonly string[],
  spans: Spans,
): Matched | undefined {
  let spare = segments.length - widthOfSlots(slots);
  if (spare < 0) return undefined;
  const found: Matched = [];
  let start = 0;
  for (const [index, { template, least, open }] of slots.entries()) {
    let end = start + least;
    if (open) {
      // The last open slot takes all that is spare. Any other ends where the slots up to the next first fit.
      const next = slots.findIndex((slot, at) => at > index && slot.open);
      const run = slots.slice(index + 1, next);
      const isRunAt = (at: number): unknown =>
        next >= 0 &&
        matchSlots(run, segments.slice(at, at + widthOfSlots(run)), spans);
      for (; spare > 0 && !isRunAt(end); spare--) end++;
    }
    const values = matchSegment(
      template,
      segments.slice(start, end).join("/"),
      spans,
    );
    if (values === undefined) return undefined;
    found.push(...values);
    start = end;
  }
  return spare === 0 ? found : undefined;
}

/** The parameters in `path`, if it is `template` after one of `bases` or after nothing. */
export function matchPath(
  template: string,
  bases: readonly string[],
  path: string,
  spans: Spans = {},
): Matched | undefined {
  // Documents add a query or a fragment to keep two operations on one path apart.
  const slots = slotsOf(template.replace(/[?#].*/, ""), spans);
  const segments = segmentsOf(path);
  const last = slots[slots.length - 1];
  // A final slash is ignored, unless it can be part of a value, as it is of a folder's name.
  const ends = last?.open && last.template.endsWith("}") && path.endsWith("/");
  // The longest base first, or an open slot would take it.
  const prefixes = [...bases, ""]
    .map((base) => slotsOf(base, {}))
    .sort((a, b) => b.length - a.length);
  for (const prefix of prefixes) {
    const rest = segments.slice(prefix.length);
    const found =
      matchSlots(prefix, segments.slice(0, prefix.length), {}) &&
      matchSlots(slots, ends ? [...rest, ""] : rest, spans);
    if (found) return found;
  }
  return undefined;
}
