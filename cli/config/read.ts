import { dirname } from "node:path";
import {
  type Diagnostic,
  type Document,
  parseDocument,
  pointerStep,
  respellOption,
} from "../../src/index.js";
import { Failure } from "../failure.js";
import { readBytes } from "../read-bytes.js";
import { explain } from "./explain.js";
import { type Config, configDecoder } from "./generated/index.js";
import { type Layer, type Place, relativeTo } from "./layers.js";

export type ConfigFile = {
  /** The options at the top level: the one target, or the defaults of `targets`. */
  shared: Layer;
  targets: Layer[] | undefined;
  watch: boolean | undefined;
  check: boolean | undefined;
  warnings: Diagnostic[];
};

type Parsed = {
  value: unknown;
  placeOf: (pointer: string) => Place;
  warnings: Diagnostic[];
};

function withoutExcerpt<T extends Place>({
  excerpt: _excerpt,
  ...rest
}: T): Omit<T, "excerpt"> {
  return rest;
}

/** Pointers to every header, wherever it stands and however `headers` is misspelt or misshapen. */
function headerPointers(
  value: unknown,
  pointer: string = "",
  inside: boolean = false,
): string[] {
  const entries =
    typeof value === "object" && value !== null ? Object.entries(value) : [];
  return entries.flatMap(([key, entry]) => {
    const isHeader =
      inside ||
      (/^head|authorization/i.test(key) && !pointer.includes("/views"));
    const own = pointer + pointerStep(key);
    return [
      ...(isHeader ? [own] : []),
      ...headerPointers(entry, own, isHeader),
    ];
  });
}

/** The value of a header must not reach a message, so a line that holds one is never quoted. */
function secretLines(document: Document): Set<number | undefined> {
  const pointers = headerPointers(document.value);
  const positions = [
    ...document.locate(pointers),
    ...document.locate(pointers, "value"),
  ];
  return new Set(positions.map(({ line }) => line));
}

async function parse(bytes: Uint8Array, file: string): Promise<Parsed> {
  const loaded = await parseDocument(bytes, file);
  if (loaded.status === "unavailable") {
    const { code, message, remedy } = loaded;
    throw new Failure([{ severity: "error", code, message, remedy, file }]);
  }
  // Where the text is at fault, any line may be a header.
  const mayHoldHeaders = /header/i.test(
    Buffer.from(bytes).toString("latin1").replaceAll("\0", ""),
  );
  const diagnostics = mayHoldHeaders
    ? loaded.diagnostics.map(withoutExcerpt)
    : loaded.diagnostics;
  if (loaded.status === "broken") throw new Failure(diagnostics);
  const { document } = loaded;
  const placeOf = (pointer: string): Place => {
    const place = { file, pointer, ...document.locate([pointer])[0] };
    return secretLines(document).has(place.line)
      ? withoutExcerpt(place)
      : place;
  };
  return { value: document.value, placeOf, warnings: diagnostics };
}

function respeltValue(key: string, value: unknown): unknown {
  if (key === "targets" && Array.isArray(value)) return value.map(respelt);
  // Most projects have one overlay, and the key's name suggests one path.
  if (key === "overlay" && typeof value === "string") return [value];
  return respellOption(key, value);
}

/** The options of the top level and of each target, in the spellings of the schema. */
function respelt(options: unknown): unknown {
  if (typeof options !== "object" || options === null || Array.isArray(options))
    return options;
  return Object.fromEntries(
    Object.entries(options).map(([key, value]) => [
      key,
      respeltValue(key, value),
    ]),
  );
}

function decodeConfig(value: unknown, placeOf: Parsed["placeOf"]): Config {
  const result = configDecoder.decode(respelt(value));
  if (result.ok) return result.value;
  throw new Failure(
    result.errors
      .map((error) => ({
        ...explain(error),
        ...placeOf(error.path.map(String).map(pointerStep).join("")),
      }))
      .toSorted((a, b) => (a.line ?? 0) - (b.line ?? 0)),
  );
}

/** Reads a config file, and makes its paths absolute. Throws a `Failure` with all of its faults. */
export async function readConfig(file: string): Promise<ConfigFile> {
  const { value, placeOf, warnings } = await parse(
    readBytes(file, "config file"),
    file,
  );
  const {
    $schema: _schema,
    targets,
    watch,
    check,
    ...shared
  } = decodeConfig(value, placeOf);
  return {
    shared: { options: relativeTo(dirname(file), shared), placeOf },
    targets: targets?.map((target, index) => ({
      options: relativeTo(dirname(file), target),
      placeOf: (pointer) => placeOf(`/targets/${index}${pointer}`),
    })),
    watch,
    check,
    warnings,
  };
}

/** Reads what `--views` gives: views by name, alone or under the key `views` as in a config file. */
export async function readViews(
  file: string | undefined,
  inline: string,
): Promise<Layer> {
  const bytes =
    file === undefined ? Buffer.from(inline) : readBytes(file, "file of views");
  const parsed = await parse(bytes, file ?? "--views");
  const { views } = Object(parsed.value);
  const wrapped = views !== undefined && typeof views?.from !== "string";
  const placeOf = (pointer: string): Place =>
    parsed.placeOf(wrapped ? pointer : pointer.slice("/views".length));
  const config = decodeConfig(
    { views: wrapped ? views : parsed.value },
    placeOf,
  );
  return { options: { views: config.views }, placeOf };
}
