import * as modules from "node:module";
import { setFlagsFromString } from "node:v8";

/**
 * A build runs a lot of code for a second or two. V8 11 (Node 20) has no compiler between its baseline and TurboFan,
 * and spends as much time on optimising that code as on running it. These flags make it optimise later and less, which
 * takes a third off a large build. Later versions have a middle tier, and other flags.
 */
export function tuneEngine(): void {
  // From Node 22 on, the next run finds its code compiled.
  (modules as { enableCompileCache?: () => unknown }).enableCompileCache?.();
  if (!process.versions.v8.startsWith("11.3.")) return;
  setFlagsFromString("--interrupt-budget=400000");
  setFlagsFromString("--no-turbo-inlining");
  // Nearly all that a build allocates lives to its end, so small young generations only copy it more often.
  setFlagsFromString("--semi-space-growth-factor=16");
}
