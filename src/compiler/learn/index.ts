import { withInput } from "../../options/index.js";
import type { LearnDocumentOptions, Learning, LearnOptions } from "./result.js";

export type { Recording } from "../../documents/recordings/exchange.js";
export type {
  Departure,
  LearnDocumentOptions,
  Learning,
  LearnOptions,
} from "./result.js";

/**
 * Matches recorded responses to their operations, and gives the overlay with the least change that makes them decode
 * under the options. It writes nothing.
 */
export async function learn(
  options: LearnOptions | LearnDocumentOptions,
): Promise<Learning> {
  // It brings YAML and JSONPath, which a compilation does without.
  const { learnOverlay } = await import("./rounds.js");
  return learnOverlay({ ...options, input: withInput(options).input });
}
