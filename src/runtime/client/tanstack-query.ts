import { isPlain } from "../core/json.js";
import { pairsOf } from "../http/parameters/pairs.js";
import type { Client } from "./client.js";
import type { Endpoint } from "./endpoint.js";
import type { WebSignal } from "./platform.js";
import { isBinary } from "./request/bodies.js";
import { carriesSecret } from "./secrets.js";
import { unwrap, type SuccessBody } from "./unwrap.js";

/** TanStack Query takes `undefined` for a mistake, so a success without a body gives null. */
type QueryData<Body> = Body extends undefined ? null : Body;

/** What `useQuery` and `fetchQuery` take. */
export type QueryOptions<Data> = {
  /** The method and path, the arguments, and the client's `baseUrl`. */
  queryKey: readonly [string, unknown, string];
  queryFn: (context?: { signal?: WebSignal }) => Promise<Data>;
};

/** What `useMutation` takes. */
export type MutationOptions<Args, Data> = {
  mutationKey: readonly [string];
  mutationFn: (args: Args) => Promise<Data>;
};

/** FNV-1a. It tells secrets apart, and is too short to give one away. */
function fingerprint(text: string): string {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++)
    hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return `secret ${hash >>> 0}`;
}

const fileKeys: WeakMap<object, number> = /* @__PURE__ */ new WeakMap();

/** A key is hashed as JSON, which refuses a `bigint` and takes all files for the same. */
function keyPart(value: unknown): unknown {
  if (typeof value === "bigint") return String(value);
  if (Array.isArray(value)) return value.map(keyPart);
  if (isPlain(value)) return mapEntries(value, keyPart);
  if (!isBinary(value)) return value;
  const file = Object(value);
  if (!fileKeys.has(file)) fileKeys.set(file, Math.random());
  return `file ${fileKeys.get(file)}`;
}

function mapEntries(
  holder: unknown,
  change: (value: unknown, key: string) => unknown,
): object {
  return Object.fromEntries(
    pairsOf(holder).map(([key, value]) => [key, change(value, key)]),
  );
}

/** Options for TanStack Query that call an operation, unwrap its result and pass the signal on. */
export function queryOptions<Args, Response>(
  call: Endpoint<Args, Response>,
  client: Client,
  ...[args]: undefined extends Args
    ? [args?: NoInfer<Args>]
    : [args: NoInfer<Args>]
): QueryOptions<QueryData<SuccessBody<Response>>> {
  const [{ schemes = {}, server = "" }, { baseUrl = server }] =
    client["~setup"]();
  const key = mapEntries(keyPart(args), (part, place) =>
    place === "query" || place === "headers" || place === "cookies"
      ? mapEntries(part, (value, name) =>
          carriesSecret(schemes, place, name)
            ? fingerprint(JSON.stringify(value))
            : value,
        )
      : part,
  );
  const origin = String(baseUrl).replace(/[^/]*@|\?.*/g, fingerprint);
  return {
    queryKey: [`${call.method} ${call.path}`, key, origin],
    queryFn: async ({ signal } = {}) =>
      (unwrap(await call(client, args as Args, { signal })) ??
        null) as QueryData<SuccessBody<Response>>,
  };
}

/** Options for TanStack Query whose variables are the arguments of an operation. */
export function mutationOptions<Args, Response>(
  call: Endpoint<Args, Response>,
  client: Client,
): MutationOptions<Args, SuccessBody<Response>> {
  return {
    mutationKey: [`${call.method} ${call.path}`],
    mutationFn: async (args) => unwrap(await call(client, args)),
  };
}
