export { isGenerated } from "./backend/header.js";
export type { OutputFile } from "./backend/render.js";
export { respellOption } from "./check-options.js";
export { compile, type Compilation } from "./compile.js";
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
} from "./embed/index.js";
export type { DialectName } from "./frontend/dialects.js";
export type { ViewRequest } from "./ir/views.js";
export { loadDecoders, type LoadedDecoders } from "./load-decoders.js";
export type { CompileOptions } from "./options.js";
