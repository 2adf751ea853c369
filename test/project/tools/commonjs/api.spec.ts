import { expect, test } from "@jest/globals";
import { getPetOperation, petDecoder } from "./api";

/** jsdom has no `Response` and no `TextDecoder`, so tests there mock what they need. */
function responseOf(text: string) {
  const bytes = Uint8Array.from(Buffer.from(text));
  const headers = new Map([["content-type", "application/json"]]);
  return {
    status: 200,
    headers: { get: (name: string) => headers.get(name.toLowerCase()) ?? null },
    arrayBuffer: async () => bytes.buffer,
  };
}

test("a decoder tells a pet from what is none", () => {
  expect(petDecoder.is({ kind: "dog", name: "Rex" })).toBe(true);
  expect(petDecoder.is({ kind: "dog" })).toBe(false);
});

test("a response is decoded from its bytes", async () => {
  const body = { kind: "cat", name: "Zoë 🐈" };
  const result = await getPetOperation.decodeResponse(
    responseOf(JSON.stringify(body)),
  );
  expect(result).toMatchObject({ ok: true, value: { status: 200, body } });
});

test("a wrong response has errors", async () => {
  const result = await getPetOperation.decodeResponse(
    responseOf('{"kind":"cat"}'),
  );
  expect(result).toMatchObject({ ok: false, errors: [{ found: "missing" }] });
});
