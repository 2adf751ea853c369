import type { Content, Source, Unavailable } from "./content.js";
import type { Loaded } from "./document.js";

/** Keeps documents from one build to the next. Several inputs may share one. */
export type DocumentCache = {
  /**
   * Asks again for every URL of each input's last build, with conditional requests. It is true, once, when one
   * has other content, has begun to fail, or works again. A busy server is left alone for as long as it asks.
   */
  remoteChanged(): Promise<boolean>;
  /** For the loader: starts a build of the input at `entry`. */
  startBuild(entry: string): CachedLoad;
};

/** The cache, as one build uses it. */
export type CachedLoad = {
  /** Reads a source, and calls `parse` only when its bytes are new. */
  load(
    url: string,
    source: Source,
    parse: (content: Content) => Promise<Loaded>,
  ): Promise<Loaded>;
  /** As `load`, for content that is at hand. It gives undefined if `parse` does. */
  loadNow?(
    url: string,
    source: Source,
    content: Content,
    parse: () => Loaded | undefined,
  ): Loaded | undefined;
  /** What the last build made of a source, if that can be told at once to hold still. */
  unchanged(url: string, source: Source): Loaded | undefined;
};

type Entry = {
  source: Source;
  content: Content | Unavailable;
  loaded: Loaded | undefined;
  /** While its server is busy: it is not asked before `until`, and `backoff` doubles each time that it still is. */
  pause?: { until: number; backoff: number } | undefined;
};

const FIRST_BACKOFF_MS = 2000;
const MAX_BACKOFF_MS = 60_000;

/** An empty cache. It holds, for each input, only what the last two builds asked for. */
export function createDocumentCache(): DocumentCache {
  const builds = new Map<
    string,
    { current: Map<string, Entry>; earlier: Map<string, Entry> }
  >();
  return {
    startBuild(input) {
      const last = builds.get(input);
      // A build that stopped at a half-written input says nothing about which documents are still needed.
      const stopped =
        last !== undefined &&
        last.current.get(input)?.loaded?.status !== "loaded";
      const earlier = stopped
        ? new Map([...last.earlier, ...last.current])
        : (last?.current ?? new Map<string, Entry>());
      const current = new Map<string, Entry>();
      builds.set(input, { current, earlier });
      const knownOf = (url: string, source: Source): Entry | undefined => {
        const known = earlier.get(url);
        return known?.source.file === source.file ? known : undefined;
      };
      const keep = (url: string, entry: Entry): void => {
        earlier.delete(url);
        current.set(url, entry);
      };
      return {
        async load(url, source, parse) {
          const entry = await refresh(source, knownOf(url, source));
          keep(url, entry);
          if (entry.content.status === "unavailable") return entry.content;
          return (entry.loaded ??= await parse(entry.content));
        },
        loadNow(url, source, content, parse) {
          const loaded = stillLoaded(knownOf(url, source), content) ?? parse();
          if (loaded !== undefined) keep(url, { source, content, loaded });
          return loaded;
        },
        unchanged(url, source) {
          const known = knownOf(url, source);
          if (
            known?.loaded === undefined ||
            known.content.status !== "read" ||
            source.isUnchanged?.(known.content) !== true
          )
            return undefined;
          keep(url, { ...known, source });
          return known.loaded;
        },
      };
    },
    async remoteChanged() {
      const polls = [...builds.values()].flatMap(({ current }) =>
        [...current]
          .filter(([, entry]) => entry.source.remote)
          .map(async ([url, entry]) => {
            const fresh = await refresh(entry.source, entry);
            current.set(url, fresh);
            return !isSame(entry.content, fresh.content);
          }),
      );
      return (await Promise.all(polls)).includes(true);
    },
  };
}

async function refresh(
  source: Source,
  known: Entry | undefined,
): Promise<Entry> {
  if (known?.pause !== undefined && Date.now() < known.pause.until)
    return { ...known, source };
  const content = await source.read(
    known?.content.status === "read" ? known.content : undefined,
  );
  return {
    source,
    content,
    loaded: stillLoaded(known, content),
    pause: pauseAfter(content, known?.pause),
  };
}

function stillLoaded(
  known: Entry | undefined,
  content: Entry["content"],
): Loaded | undefined {
  return known && isSame(known.content, content) ? known.loaded : undefined;
}

function pauseAfter(
  content: Content | Unavailable,
  last: Entry["pause"],
): Entry["pause"] {
  if (content.status === "read" || content.retryAfter === undefined)
    return undefined;
  const backoff =
    last === undefined
      ? FIRST_BACKOFF_MS
      : Math.min(last.backoff * 2, MAX_BACKOFF_MS);
  return { until: Date.now() + Math.max(content.retryAfter, backoff), backoff };
}

function isSame(a: Content | Unavailable, b: Content | Unavailable): boolean {
  if (a === b) return true;
  if (a.status === "read" && b.status === "read")
    return (
      a.response?.url === b.response?.url &&
      a.response?.charset === b.response?.charset &&
      Buffer.compare(a.bytes, b.bytes) === 0
    );
  return (
    a.status === "unavailable" &&
    b.status === "unavailable" &&
    a.code === b.code
  );
}
