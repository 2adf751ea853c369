/** One recording: the real decoder says whether it departs, and a survey of the document says from what. */
import type { Exchange } from "../../documents/recordings/exchange.js";
import type {
  Finding,
  ResponseSurvey,
  Stray,
} from "../../frontend/departures/index.js";
import type { Media, Operation, Response } from "../../ir/operation.js";
import {
  isJson,
  mostSpecific,
  parseMediaType,
} from "../../runtime/http/body/media-type.js";
import type * as runtime from "../../runtime/index.js";
import { blame } from "./blame.js";
import {
  flawOf,
  isBodiless,
  isStream,
  isTextual,
  readBody,
  replay,
  valuesOf,
  type RecordedBody,
} from "./bodies.js";
import type { SkipReason } from "./reasons.js";

/** An operation as the document has it, with its decoders under the given options. */
export type Subject = {
  operation: Operation;
  decoders: runtime.Operation<unknown, { body: unknown }>;
  survey: ResponseSurvey;
  lenient: boolean;
  /** The identities of the findings that earlier rounds have acted on. */
  tried: ReadonlySet<string>;
};

export type Verdict =
  | { kind: "decodes" }
  | { kind: "skipped"; reason: SkipReason }
  | { kind: "departs"; errors: runtime.DecodeError[]; findings: Finding[] };

const skipped = (reason: SkipReason): Verdict => ({ kind: "skipped", reason });

/** Why an exchange is no answer of any operation, if that is so. */
export function reasonToSkip(exchange: Exchange): SkipReason | undefined {
  const { status, isPreflight } = exchange;
  if (isPreflight) return "preflight";
  if (status < 200 || status > 599) return "failed";
  if (status === 304) return "not-modified";
  return status >= 300 && status < 400 ? "redirect" : undefined;
}

function headerOf({ path }: runtime.DecodeError): string | undefined {
  const [part, name] = path;
  return part === "headers" && name !== "content-type" ? `${name}` : undefined;
}

async function errorsOf(
  { decoders }: Subject,
  exchange: Exchange,
  body: RecordedBody,
): Promise<runtime.DecodeError[]> {
  const result = await decoders.decodeResponse(replay(exchange, body));
  const errors = result.ok ? [] : result.errors;
  if (result.ok && isStream(result.value.body))
    for await (const item of result.value.body)
      if (!item.ok) errors.push(...item.errors);
  // Browsers leave cookies out of what they export.
  const isUnrecorded = (name: string | undefined): boolean =>
    name !== undefined &&
    !exchange.headers.has(name.toLowerCase()) &&
    (!exchange.hasHeaders || /^set-cookie$/i.test(name));
  return errors.filter((error) => !isUnrecorded(headerOf(error)));
}

/** The response that describes a status. Beside a declared success, `default` is for errors. */
function responseFor(
  { responses }: Operation,
  code: number,
): { own: Response | undefined; onlySuccess: Response | undefined } {
  const keyed = (key: number | string): Response | undefined =>
    responses.find(({ status }) => status === key);
  const successes = responses.filter(({ status }) => `${status}`[0] === "2");
  const isSuccess = code < 300 && successes.length > 0;
  return {
    own:
      keyed(code) ??
      keyed(`${Math.floor(code / 100)}XX`) ??
      (isSuccess ? undefined : keyed("default")),
    onlySuccess: isSuccess && successes.length === 1 ? successes[0] : undefined,
  };
}

function mediaFor(
  { content }: Response,
  { type, json }: RecordedBody,
  lenient: boolean,
): Media | undefined {
  const choices = content.flatMap((media) => {
    const parsed = parseMediaType(media.type);
    return parsed === undefined ? [] : [{ type: parsed, media }];
  });
  const asJson = choices.find((choice) => isJson(choice.type));
  if (type === undefined)
    return ((json !== undefined && asJson) || choices[0])?.media;
  const forgiven = lenient && typeof json === "object" ? asJson : undefined;
  return (mostSpecific(choices, type) ?? forgiven)?.media;
}

function strayOf(body: RecordedBody): Stray {
  const { type, json } = body;
  const isData = typeof json === "object" || isJson(type);
  const fallback = isData ? "application/json" : "*/*";
  const isWellFormed = /^[\w.+-]{1,40}\/[\w.+-]{1,100}$/.test(
    `${type?.essence}`,
  );
  return {
    type: type && isWellFormed ? type.essence : fallback,
    json: isData ? json : undefined,
    isText: isTextual(body),
  };
}

export async function examine(
  subject: Subject,
  exchange: Exchange,
): Promise<Verdict> {
  const { operation, survey, lenient, tried } = subject;
  const body = readBody(exchange);
  const errors = await errorsOf(subject, exchange, body);
  const { own, onlySuccess } = responseFor(operation, exchange.status);
  const bodiless = isBodiless(exchange, body);
  const flaw = bodiless
    ? undefined
    : flawOf(exchange, body, own?.content ?? []);
  if (flaw !== undefined && errors.length > 0) return skipped(flaw);

  // `lenient` reads any success as the only declared one, which is right if the body is like that.
  const added = (): Finding =>
    survey.status(exchange.status, bodiless ? undefined : strayOf(body));
  const isAlike = (): boolean =>
    errors.length === 0 || (!bodiless && isLikeAnother(added()));
  const response = own ?? (lenient && isAlike() ? onlySuccess : undefined);
  const media = response && mediaFor(response, body, lenient);
  const values = media && !bodiless ? await valuesOf(media, body) : [];
  const aboutBody = errors.filter((error) => headerOf(error) === undefined);
  if (aboutBody.length > 0 && values === undefined)
    return skipped("broken-body");
  const cannotHaveBody = exchange.status === 204 || exchange.status === 205;
  if (aboutBody.length > 0 && bodiless && response && !cannotHaveBody)
    return skipped("no-body");

  // Also a body that decodes is surveyed, since its values count among those seen.
  survey.count(response?.status);
  const inBody =
    response && media ? survey.body(response.status, media, values ?? []) : [];
  if (errors.length === 0) return { kind: "decodes" };
  if (response === undefined || (bodiless && aboutBody.length > 0))
    return { kind: "departs", errors, findings: [added()] };

  const names = new Set(errors.flatMap((error) => headerOf(error) ?? []));
  const findings = [...names].flatMap((name) =>
    survey.header(
      response.status,
      name,
      exchange.headers.get(name.toLowerCase()),
    ),
  );
  if (aboutBody.length === 0) return { kind: "departs", errors, findings };
  const ofBody = media
    ? blame(inBody, aboutBody, tried, (path) =>
        survey.along(response.status, media, values ?? [], path),
      )
    : survey.media(response.status, strayOf(body));
  return { kind: "departs", errors, findings: [...findings, ...ofBody] };
}

function isLikeAnother({ fault }: Finding): boolean {
  return fault.kind === "status" && fault.body?.like !== undefined;
}
