import { serve } from "../../src/editor/server.js";
import { type Invocation, usageError } from "../arguments/parse.js";
import { exitStatus, Failure } from "../failure.js";

/** `decodegen lsp --stdio`. The process lives on until the editor ends it. */
export function lsp({ switches, positionals }: Invocation): number {
  if (switches["stdio"] !== true || positionals.length > 0)
    throw new Failure([
      usageError(
        "lsp takes --stdio and nothing else.",
        "Have your editor run `decodegen lsp --stdio`.",
      ),
    ]);
  serve(process.stdin, process.stdout);
  return exitStatus.done;
}
