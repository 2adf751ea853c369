import { writeSync } from "node:fs";
import picocolors from "picocolors";
import { systemCause, systemCode } from "../failure.js";

export type Colours = ReturnType<typeof picocolors.createColors>;

export function isTerminal(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY && process.env["TERM"] !== "dumb";
}

/** Colours that do nothing outside a terminal, or with `NO_COLOR`. */
export function coloursOf(stream: NodeJS.WriteStream): Colours {
  return picocolors.createColors(
    Boolean(isTerminal(stream) && !process.env["NO_COLOR"]),
  );
}

export function printLine(stream: NodeJS.WriteStream, line: string): void {
  if (stream.writable) stream.write(`${line}\n`);
}

/** A reader that has seen enough, such as `head`, must neither crash the command nor change its exit status. */
export function ignoreClosedPipes(): void {
  process.stderr.on("error", () => {});
  process.stdout.on("error", (error) => {
    if (systemCode(error) === "EPIPE") return;
    writeSync(
      process.stderr.fd,
      `error: Cannot write to standard output: ${systemCause(error)}.\n`,
    );
    process.exit(2);
  });
}
