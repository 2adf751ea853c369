/** What passes between the compiler and the thread that runs Prettier. */
import type { Options } from "prettier";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";

export type Request = {
  /** The folder of the project's own Prettier. Without one, decodegen's is used. */
  installation: string | undefined;
  file: string;
  /** The configuration to blame when Prettier names none. */
  nearest: string | undefined;
  ignoreFiles: readonly string[];
  /** The text to format. Without it, only the options are wanted. */
  text: string | undefined;
};

export type Reply = {
  /** Without the plug-ins. */
  options: Options;
  hasPlugins?: boolean;
  /** A `.prettierignore` covers the file. */
  ignored?: boolean;
  text?: string;
  problem?: Diagnostic;
};
