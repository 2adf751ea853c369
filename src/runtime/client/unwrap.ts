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

function outcomeOf(code: number, errors: DecodeError[]): string {
  if (code === 0) return "got no response";
  if (errors.length > 0) return `answered ${code}, which does not decode`;
  return code < 300
    ? `answered ${code}, a success that its document does not declare`
    : `answered ${code}`;
}

/** A call that gave no 2xx that decoded. */
export class ApiError extends Error {
  /** The status code, or 0 if there was no response. */
  readonly code: number;
  /** Decoded if `errors` is empty, and otherwise as it was received. */
  readonly body: unknown;
  readonly errors: DecodeError[];

  constructor(
    code: number,
    body: unknown,
    errors: DecodeError[],
    operation: string = "The call",
  ) {
    const head = `${operation} ${outcomeOf(code, errors)}`;
    super(errors.length > 0 ? `${head}\n${formatErrors(errors)}` : head);
    this.name = "ApiError";
    this.code = code;
    this.body = body;
    this.errors = errors;
  }
}

/** The type of the class itself. */
export type ApiErrorClass = typeof ApiError;

/** What a call knows and its result does not say, by the decoded response or else the failed result. */
export const callNotes: WeakMap<
  object,
  { operation: string; isSuccess?: boolean; secrets?: readonly string[] }
> = /* @__PURE__ */ new WeakMap();

/** The body of a 2xx that decoded. Anything else is thrown, as an `ApiError`. */
export function unwrap<Response>(
  result:
    | { ok: true; value: Response }
    | { ok: false; code: number; body: unknown; errors: DecodeError[] },
): SuccessBody<Response> {
  if (result.ok === false) {
    const { code, body, errors } = result;
    const { operation } = callNotes.get(result) ?? {};
    const error = new ApiError(code, body, errors, operation);
    throw "cause" in result
      ? Object.assign(error, { cause: result.cause })
      : error;
  }
  const value: Answer = Object(result.value);
  const {
    operation,
    isSuccess = String(value.status)[0] === "2",
    secrets = [],
  } = callNotes.get(value) ?? {};
  if (isSuccess && !("~undeclared" in value))
    return value.body as SuccessBody<Response>;
  throw new ApiError(value.code, concealIn(value.body, secrets), [], operation);
}
