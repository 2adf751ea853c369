import { getSystemErrorMap } from "node:util";
import type { Diagnostic } from "../src/index.js";

export const exitStatus = { done: 0, rejected: 1, badInput: 2 } as const;

/** Ends a command with bad input or usage, or one build of a watch. */
export class Failure extends Error {
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[]) {
    super(diagnostics[0]?.message);
    this.diagnostics = diagnostics;
  }

  /** Anything else that is thrown is a bug, which is reported like a problem: without a stack trace. */
  static from(thrown: unknown): Failure {
    if (thrown instanceof Failure) return thrown;
    return new Failure([
      errorOf(
        "internal-error",
        `decodegen failed unexpectedly: ${String(thrown).split("\n")[0]}`,
        "This is a bug in decodegen. Please report it with the command and its input.",
      ),
    ]);
  }
}

export function errorOf(
  code: string,
  message: string,
  remedy: string,
  file?: string,
): Diagnostic {
  const place = file === undefined ? {} : { file };
  return { severity: "error", code, message, remedy, ...place };
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === "error");
}

/** The code of a failed system call, such as `ENOENT`. */
export function systemCode(error: unknown): string | undefined {
  return error instanceof Error && "errno" in error && "code" in error
    ? String(error.code)
    : undefined;
}

/** Why a system call failed, as in `no space left on device (ENOSPC)`. */
export function systemCause(error: unknown): string {
  const code = systemCode(error);
  for (const [name, words] of getSystemErrorMap().values())
    if (name === code) return `${words} (${name})`;
  return error instanceof Error ? error.message : String(error);
}
