/** OpenAPI Overlay 1.0 and 1.1. This folder brings a JSONPath library, so it is loaded only for a run that has one. */
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Loaded, Loader } from "../document.js";
import { urlOfInput } from "../urls.js";
import { readActions, type Action, type Remark } from "./actions.js";
import { applyAction, fullBudget } from "./apply.js";
import { locateHomes, Patched } from "./patched.js";

export type Overlaid = {
  /** Gives each document as the overlays leave it. Missing when one of them has an error. */
  loader: Loader | undefined;
  /** Call it when the loader has been used, since only then is it known which files the input refers to. */
  diagnostics(): Diagnostic[];
};

type Found = Extract<Loaded, { status: "loaded" }>;

async function readOverlays(
  loader: Loader,
  overlays: readonly string[],
  diagnostics: Diagnostic[],
  remarks: Remark[],
): Promise<Action[]> {
  const actions: Action[][] = [];
  for (const [index, name] of overlays.entries()) {
    const loaded = await loader.load(urlOfInput(name)?.href ?? name);
    if (loaded.status === "unavailable") {
      const { code, message, remedy } = loaded;
      const pointer = `/overlay/${index}`;
      diagnostics.push({ severity: "error", code, message, remedy, pointer });
    } else diagnostics.push(...loaded.diagnostics);
    if (loaded.status === "loaded")
      actions.push(readActions(loaded.document, remarks));
  }
  return actions.flat();
}

/** `x-file` is read as a `$ref` in the input would be. Where that finds nothing, it is relative to the overlay. */
async function loadFile(
  loader: Loader,
  input: Found,
  { file, overlay }: Action,
): Promise<Loaded | undefined> {
  if (file === undefined) return input;
  let loaded: Loaded | undefined;
  for (const { base, url: from } of [input.document, overlay]) {
    const url = URL.parse(file, base)?.href;
    const next = url === undefined ? undefined : await loader.load(url, from);
    if (next !== undefined && next.status !== "unavailable") return next;
    loaded ??= next;
  }
  return loaded;
}

function strayFile({ overlay, pointer }: Action, message: string): Remark {
  return {
    severity: "warning",
    code: "overlay-unmatched",
    message,
    remedy:
      "Name a file that the input refers to, relative to the input, or delete the action.",
    overlay,
    pointer: `${pointer}/x-file`,
  };
}

function located(remarks: readonly Remark[]): Diagnostic[] {
  const positions = locateHomes(
    remarks.map(({ overlay, pointer }) => ({ document: overlay, pointer })),
  );
  return remarks.map(({ overlay: _overlay, ...diagnostic }, index) => ({
    ...diagnostic,
    ...positions[index],
  }));
}

/** Applies overlays, in order, to the input and the files that they name. They are read through `loader`, so a watch follows them. */
export async function applyOverlays(
  loader: Loader,
  overlays: readonly string[],
): Promise<Overlaid> {
  const loading: Diagnostic[] = [];
  const remarks: Remark[] = [];
  const hasError = (): boolean =>
    [...loading, ...remarks].some(({ severity }) => severity === "error");
  const diagnostics = (): Diagnostic[] => [...loading, ...located(remarks)];
  const actions = await readOverlays(loader, overlays, loading, remarks);
  if (hasError()) return { loader: undefined, diagnostics };
  const input = await loader.load(loader.entry);
  if (input.status !== "loaded") return { loader, diagnostics };

  const patches = new Map<string, Patched>();
  const unreached = new Map<string, Action>();
  const budget = fullBudget();
  for (const action of actions) {
    const loaded = await loadFile(loader, input, action);
    if (loaded?.status !== "loaded") {
      const why = loaded?.status === "unavailable" ? ` ${loaded.message}` : "";
      remarks.push(strayFile(action, `This file cannot be read.${why}`));
      continue;
    }
    const { url } = loaded.document;
    const patched = patches.get(url) ?? new Patched(loaded.document);
    if (!patches.has(url)) unreached.set(url, action);
    patches.set(url, patched);
    const remark = applyAction(patched, action, budget);
    if (remark !== undefined) remarks.push(remark);
    if (remark?.severity === "error") return { loader: undefined, diagnostics };
  }

  const overlay = <Result extends Loaded | undefined>(
    url: string,
    loaded: Result,
  ): Result => {
    const patched = patches.get(url);
    if (patched === undefined || loaded?.status !== "loaded") return loaded;
    unreached.delete(url);
    return { ...loaded, document: patched.toDocument() };
  };
  return {
    loader: {
      ...loader,
      load: async (url, from) => overlay(url, await loader.load(url, from)),
      loadNow: (url, from) => overlay(url, loader.loadNow(url, from)),
    },
    diagnostics: () => [
      ...diagnostics(),
      ...located(
        Array.from(unreached.values(), (action) =>
          strayFile(action, "The input does not refer to this file"),
        ),
      ),
    ],
  };
}
