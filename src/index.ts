export { isGenerated } from "./printer/header.js";
export type { OutputFile } from "./printer/render.js";
export { respellOption } from "./options/check.js";
export { compile, type Compilation } from "./compiler/compile.js";
export {
  parsePointer,
  pointerStep,
  type Diagnostic,
} from "./diagnostics/diagnostic.js";
export { nearest, suggest } from "./diagnostics/nearest.js";
export { createDocumentCache, type DocumentCache } from "./documents/cache.js";
export type { Document } from "./documents/document.js";
export { decodeText, parseDocument } from "./documents/parse.js";
export {
  embed,
  isEmbedded,
  type Embedding,
  type EmbedOptions,
} from "./compiler/embed/index.js";
export {
  learn,
  type Departure,
  type LearnDocumentOptions,
  type Learning,
  type LearnOptions,
  type Recording,
} from "./compiler/learn/index.js";
export type { ViewRequest } from "./options/views.js";
export { loadDecoders, type LoadedDecoders } from "./compiler/load-decoders.js";
export type {
  CompileOptions,
  DialectName,
  DocumentOptions,
} from "./options/index.js";
