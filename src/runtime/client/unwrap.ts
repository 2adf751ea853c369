import { formatErrors, type DecodeError } from "../core/errors.js";
import { concealIn } from "./secrets.js";

type Answer = { status: number | string; code: number; body: unknown };

/** Without the `2XX` of unknown type that `lenient` adds, which would swallow the types of the declared ones. */
type Declared2xx<Response> = Response extends Answer
  ? `${Response["status"]}` extends `2${string}`
    ? ["2XX", unknown] extends [Response["status"], Response["body"]]
      ? never
      : Response["status"]
    : never
  : never;

export type SuccessStatus<Response> = [Declared2xx<Response>] extends [never]
  ? [Extract<Response, { status: "2XX" }>] extends [never]
    ? "default"
    : "2XX"
  : Declared2xx<Response>;

/** The bodies of an operation's 2xx responses, or that of `default` if it declares none. */
export type SuccessBody<Response, All = Response> = Response extends Answer
  ? Response["status"] extends SuccessStatus<All>
    ? Response["body"]
    : never
  : never;

/** A call that gave no 2xx that decoded. */
export class ApiError extends Error {
  /** The status code, or 0 if there was no response. */
  readonly code: number;
  /** Decoded if `errors` is empty, and otherwise as it was received. */
  readonly body: unknown;
  readonly errors: DecodeError[];

  constructor(code: number, body: unknown, errors: DecodeError[]) {
    const head = code === 0 ? "No response" : `Status ${code}`;
    super(errors.length > 0 ? `${head}\n${formatErrors(errors)}` : head);
    this.name = "ApiError";
    this.code = code;
    this.body = body;
    this.errors = errors;
  }
}

/** The type of the class itself. */
export type ApiErrorClass = typeof ApiError;

/** What a call knows of a decoded response, and its value does not say. */
export const callNotes: WeakMap<
  object,
  { isSuccess: boolean; secrets: readonly string[] }
> = /* @__PURE__ */ new WeakMap();

/** The body of a 2xx that decoded. Anything else is thrown, as an `ApiError`. */
export function unwrap<Response>(
  result:
    | { ok: true; value: Response }
    | { ok: false; code: number; body: unknown; errors: DecodeError[] },
): SuccessBody<Response> {
  if (result.ok === false) {
    const error = new ApiError(result.code, result.body, result.errors);
    throw "cause" in result
      ? Object.assign(error, { cause: result.cause })
      : error;
  }
  const value: Answer = Object(result.value);
  const { isSuccess = String(value.status)[0] === "2", secrets = [] } =
    callNotes.get(value) ?? {};
  if (isSuccess && !("~undeclared" in value))
    return value.body as SuccessBody<Response>;
  throw new ApiError(value.code, concealIn(value.body, secrets), []);
}
