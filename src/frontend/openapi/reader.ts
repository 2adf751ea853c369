import type { Report } from "../../diagnostics/diagnostic.js";
import type { Service } from "../../ir/access.js";
import type { Operation } from "../../ir/operation.js";
import type { Direction } from "../../ir/program.js";
import type { Notes, Schema } from "../../ir/schema.js";
import type { OpenApiVersion } from "../json-schema/dialects.js";
import type { Node } from "../json-schema/node.js";

/** What the code that reads operations needs from the rest of the frontend. */
export type Reader = {
  version: OpenApiVersion;
  /** Whether to read servers and security, which only a client needs. */
  client: boolean;
  /**
   * Runs `work` later, and again each time that it met a document that was not loaded yet. Only its last run counts:
   * the problems, tasks, bodies and operations of earlier ones are dropped. `owner` is the id of the operation that
   * its problems are about.
   */
  task(owner: string | undefined, work: () => void): void;
  /**
   * Follows `$ref`s from a node that is no schema, such as a response; any other node comes back as it is. Gives
   * undefined when the target is not loaded yet, or is missing, which it reports.
   */
  follow(node: Node): Node | undefined;
  /** What the `$ref` of a schema points at, one step away. It reports nothing. */
  target(node: Node): Node | undefined;
  /** Reads a part that operations share only once for each `purpose`. `read` must not call `body`, `task` or `add`. */
  once<Result>(node: Node, purpose: string, read: () => Result): Result;
  /** Lowers a schema in place. It also takes a 2.0 parameter, header or `items`, whose own keys it skips. */
  schema(node: Node, parameter?: boolean): Schema;
  /** Lowers a schema as a definition named for `key`, once for each place. A later pass inlines it if it is trivial. */
  body(
    node: Node,
    key: string,
    direction: Direction,
    lower?: () => Schema,
  ): Schema;
  /** The notes of a schema, or of anything else with a `description`. */
  notes(node: Node): Notes;
  /** Whether the current task has met a document that is not loaded yet, so that this run will not count. */
  isWaiting(): boolean;
  report: Report;
  add(operation: Operation): void;
  setService(service: Service): void;
};
