import { own } from "../../core/json.js";
import { platform, type WebUrl } from "../platform.js";
import { writeParameters, writerFor, type Writers } from "./parameters.js";
import { Refusal } from "./refusal.js";

/** A relative URL is taken from the page, where there is one. */
export function serverUrl(server: string | undefined): WebUrl {
  let url: WebUrl | undefined;
  try {
    if (server !== undefined)
      url = new platform.URL(server || "/", platform.location?.href);
  } catch {
    // It is refused below, without the platform's message, which quotes it.
  }
  if (url === undefined || !/^https?:/.test(url.href))
    throw new Refusal(
      "an absolute http or https URL (pass baseUrl to createClient)",
      server === undefined || server === "/" ? "no server" : "another text",
      "baseUrl",
    );
  if (url.username || url.password)
    throw new Refusal("no user or password (pass auth)", "one", "baseUrl");
  return url;
}

/** The template with its parameters filled in. Each stays in its segment. */
export function writePath(
  template: string,
  writers: Writers | undefined = {},
  values: unknown,
): string {
  const fill = (_: string, name: string): string => {
    const text = writeParameters(
      "path",
      { [name]: writerFor(writers, name) },
      values,
      encodeURIComponent,
    )
      .map((pair) => pair[1])
      .join();
    if (text === "" || own(Object(values), name) === "")
      throw new Refusal("a value that is not empty", "none", "path", name);
    return text;
  };
  const placeholder = /\{([^{}]*)\}/g;
  // Documents add a query or a fragment to keep two operations on one path apart.
  const segments = template.replace(/\{?[?#].*/, "").split("/");
  const filled = segments.map((segment) => {
    const text = segment.replace(placeholder, fill);
    const name = /\{(.*?)\}/.exec(segment)?.[1];
    // A URL would resolve dots, however they are escaped, and the request would go elsewhere.
    if (name !== undefined && /^\/|\/\/|(^|\/)(\.|%2e){1,2}(\/|$)/i.test(text))
      throw new Refusal(
        "a segment",
        "one that is empty, . or ..",
        "path",
        name,
      );
    return text;
  });
  return filled.join("/").replace(/^\/?/, "/");
}

/** What a path such as `/things?kind=old` adds to the query. */
export function fixedQuery(path: string): string[] {
  const query = /^[^#]*?\?([^#]*)/.exec(path)?.[1] ?? "";
  return query.split("&").filter((part) => !/[{}]/.test(part));
}
