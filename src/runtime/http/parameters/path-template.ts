/** The names and the still encoded values of the parameters in one segment, if it fits. */
function matchSegment(
  template: string,
  segment: string,
): [string, string][] | undefined {
  // Literal text stands at the even places, and names at the odd ones.
  const [first = "", ...parts] = template.split(/\{([^{}]*)\}/);
  const last = parts.pop();
  if (last === undefined) return segment === first ? [] : undefined;
  if (!segment.startsWith(first) || !segment.endsWith(last)) return undefined;

  // From the right and without backtracking, so that `{name}.{format}` cuts at the last dot in linear time.
  const found: [string, string][] = [];
  let rest = segment.slice(first.length, segment.length - last.length);
  for (let name = parts.pop(); name !== undefined; name = parts.pop()) {
    const before = parts.pop();
    const at = before === undefined ? 0 : rest.slice(0, -1).lastIndexOf(before);
    const value = rest.slice(at + (before?.length ?? 0));
    if (at < 0 || value === "") return undefined;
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

function matchSegments(
  templates: readonly string[],
  segments: readonly string[],
): [string, string][] | undefined {
  if (templates.length !== segments.length) return undefined;
  const found: [string, string][] = [];
  for (const [index, template] of templates.entries()) {
    const values = matchSegment(template, segments[index] ?? "");
    if (values === undefined) return undefined;
    found.push(...values);
  }
  return found;
}

/** The parameters in `path`, if it is `template` after one of `bases` or after nothing. */
export function matchPath(
  template: string,
  bases: readonly string[],
  path: string,
): [string, string][] | undefined {
  // Documents add a query or a fragment to keep two operations on one path apart.
  const templates = segmentsOf(template.replace(/[?#].*/, ""));
  const segments = segmentsOf(path);
  const start = Math.max(0, segments.length - templates.length);
  const base = segments.slice(0, start);
  return start === 0 ||
    bases.some((each) => matchSegments(segmentsOf(each), base))
    ? matchSegments(templates, segments.slice(start))
    : undefined;
}
