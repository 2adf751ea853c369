import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { library, openApi, tempFolder, writeFiles } from "../support/index.mjs";
import { definitions, names } from "./arbitrary-schemas.js";
import { assertProperty } from "./check.js";
import { likelyValues } from "./likely-values.js";

const { learn, loadDecoders } = library();

const paths = Object.fromEntries(
  names.map((name) => {
    const schema = { $ref: `#/components/schemas/${name}` };
    const content = { "application/json": { schema } };
    const responses = { 200: { description: "", content } };
    return [`/${name}`, { get: { operationId: `get${name}`, responses } }];
  }),
);

const examples = fc.record({
  schemas: definitions({ openApi: true, unevaluated: true }),
  openapi: fc.constantFrom("3.1.0", "3.1.0", "3.0.3"),
  options: fc
    .subarray(["lenient", "openEnums", "openUnions", "dates", "defaults"])
    .map((chosen) => Object.fromEntries(chosen.map((name) => [name, true]))),
  count: fc.integer({ min: 1, max: 6 }),
});

/** Under these, a schema that admits more makes another admit less. */
const reversing = /"(?:not|if|oneOf|maxContains|unevaluated\w+|discriminator)"/;

async function judge(options) {
  const { exports, diagnostics } = await loadDecoders(options);
  expect(diagnostics.filter((it) => /overlay/.test(it.code))).toEqual([]);
  return ({ url, status, body }) =>
    exports
      .get(`get${url.slice(1)}Operation`)
      ?.response.decode({ status, body: JSON.parse(body) }).ok;
}

test("after learn, every recording decodes, as does what decoded before, and there is no more to learn", () =>
  assertProperty(examples, 40, async ({ schemas, openapi, options, count }) => {
    const document = openApi(schemas, { openapi, paths });
    const folder = tempFolder({ "api.json": document });
    const given = { ...options, input: join(folder, "api.json") };
    const output = join(folder, "api.overlay.yaml");
    const traffic = names.map((name) =>
      likelyValues(schemas[name], schemas, 20).map((value) => ({
        method: "GET",
        url: `/${name}`,
        status: 200,
        headers: { "content-type": "application/json" },
        body: JSON.stringify(value),
      })),
    );
    const recordings = traffic.flatMap((each) => each.slice(0, count));
    const before = await judge(given);
    fc.pre(before(recordings[0]) !== undefined);

    const { text, diagnostics } = await learn({ ...given, recordings, output });
    expect(diagnostics.filter((it) => it.severity === "error")).toEqual([]);
    writeFiles(folder, { "api.overlay.yaml": text });
    const after = await judge({ ...given, overlay: [output] });
    const others = reversing.test(JSON.stringify(schemas))
      ? []
      : traffic.flat().filter(before);
    const rejected = [...recordings, ...others].filter((it) => !after(it));
    expect(rejected.map(({ url, body }) => `${url} ${body}`).join(), text).toBe(
      "",
    );

    const again = await learn({ ...given, recordings, output });
    expect(again).toMatchObject({ text, changed: false, departures: [] });
    const reversed = recordings.toReversed();
    expect((await learn({ ...given, recordings: reversed })).text).toBe(text);
  }));
