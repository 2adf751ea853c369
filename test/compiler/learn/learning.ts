import { join } from "node:path";
import { expect } from "vitest";
import { parse } from "yaml";
import {
  library,
  openApi,
  tempFolder,
  writeFiles,
} from "../../support/index.mjs";

export const { learn, loadDecoders } = library();

export const json = (schema) => ({
  description: "",
  content: { "application/json": { schema } },
});

/** A document whose `GET /it` answers with `schema`. `responses` adds to that. */
export function serving(
  schema,
  schemas = {},
  version = "3.1.0",
  responses = {},
) {
  const paths = (ok) => ({
    "/it": { get: { operationId: "it", responses: { 200: ok, ...responses } } },
  });
  if (version !== "2.0")
    return openApi(schemas, { openapi: version, paths: paths(json(schema)) });
  const { info } = openApi({});
  const document = {
    swagger: version,
    info,
    paths: paths({ description: "", schema }),
    definitions: schemas,
  };
  return JSON.parse(
    JSON.stringify(document).replaceAll("components/schemas", "definitions"),
  );
}

export const answer = (body, rest = {}) => ({
  method: "GET",
  url: "https://staging.test/it",
  status: 200,
  headers: { "content-type": "application/json" },
  body: JSON.stringify(body),
  ...rest,
});

/** Learns from recordings, checks that a second run adds nothing, and loads `GET /it` with the overlay. */
export async function learnFrom(
  document,
  recordings,
  options = {},
  files = {},
) {
  const folder = tempFolder({ "api.json": document, ...files });
  const given = { ...options, input: join(folder, "api.json") };
  const output = join(folder, "api.overlay.yaml");
  const learnt = await learn({ ...given, recordings, output });
  expect(learnt.diagnostics.filter((it) => it.severity === "error")).toEqual(
    [],
  );
  writeFiles(folder, { "api.overlay.yaml": learnt.text });
  const again = await learn({ ...given, recordings, output });
  expect(again).toMatchObject({ changed: false, departures: [] });
  expect(again.counts.departed).toBe(learnt.unresolved.length);

  const { exports, diagnostics } = await loadDecoders({
    ...given,
    overlay: [output],
  });
  const codesOf = (list) => list.map(({ code }) => code);
  expect(codesOf(learnt.diagnostics)).toEqual(
    expect.arrayContaining(codesOf(diagnostics)),
  );
  return {
    ...learnt,
    actions: parse(learnt.text).actions.map(
      ({ description: _description, ...action }) => action,
    ),
    changes: learnt.departures.map(({ kind, pointer }) =>
      `${kind} ${pointer}`.replace(/\/(components\/schemas|definitions)\//, ""),
    ),
    accepts: (body, status = 200) =>
      exports.get("itOperation").response.decode({ status, body }).ok,
  };
}

/** Learns from JSON bodies of `GET /it`, all of which must decode afterwards. */
export async function learnBodies(document, bodies, options, files) {
  const recordings = bodies.map((body) => answer(body));
  const learnt = await learnFrom(document, recordings, options, files);
  expect(bodies.filter((body) => !learnt.accepts(body))).toEqual([]);
  return learnt;
}
