import { compileApi } from "../support/operations.js";

export const baseUrl = "http://127.0.0.1:9";

export const ok = { responses: { 204: { description: "Done" } } };

export const parameter = (place, name, schema, rest = {}) => ({
  in: place,
  name,
  schema,
  required: place === "path",
  ...rest,
});

/** Generates and loads a client for these paths. */
export const compileClient = (paths, { options, ...rest } = {}) =>
  compileApi(paths, { options: { client: true, ...options }, ...rest });

/** A client whose `fetch` keeps each request in `requests`, and answers with `answer`. */
export function recordingClient(
  api,
  settings = {},
  answer = () => new Response(null, { status: 204 }),
) {
  const requests = [];
  const client = api.createClient({
    baseUrl,
    fetch: async (request) => {
      requests.push(request);
      return answer(request);
    },
    ...settings,
  });
  return { client, requests };
}

/** The request that a call sends, or its result if it sends none. */
export async function sent(api, name, args, options, settings) {
  const { client, requests } = recordingClient(api, settings);
  const result = await api[name](client, args, options);
  return requests[0] ?? result;
}

export const refusedAt = (...path) => ({
  ok: false,
  code: 0,
  errors: [{ path }],
});
