import { spawn } from "node:child_process";
import { commandPath } from "./places.mjs";

/**
 * Starts a program. `stdout` and `stderr` grow as it prints, and `done` resolves to
 * `{ status, signal, stdout, stderr }`. `env` adds to the environment; `stdin` is text or bytes.
 */
export function start(program, args, { env, stdin, ...options } = {}) {
  const child = spawn(program, args, {
    ...options,
    env: { ...process.env, ...env },
  });
  const running = { child, stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"])
    child[stream]
      .setEncoding("utf8")
      .on("data", (text) => (running[stream] += text));
  // A program may end without reading its input.
  child.stdin.on("error", () => {}).end(stdin);
  running.done = new Promise((resolve, reject) => {
    child.on("error", reject).on("close", (status, signal) => {
      const { stdout, stderr } = running;
      resolve({ status, signal, stdout, stderr });
    });
  });
  return running;
}

/** Runs a program to its end. */
export function run(program, args, options) {
  return start(program, args, options).done;
}

/** Starts the built `decodegen`, for a run that goes on, such as `--watch`. */
export function startCommand(args, options) {
  return start(process.execPath, [commandPath, ...args], options);
}

/** Runs the built `decodegen` to its end. */
export function runCommand(args, options) {
  return startCommand(args, options).done;
}
