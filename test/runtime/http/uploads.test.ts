import { beforeAll, expect, test } from "vitest";
import { typeCheck, writeFiles } from "../../support/index.mjs";
import {
  binary,
  body,
  compileApi,
  listOf,
  pathsOf,
  record,
  string,
} from "../../support/operations.js";

let api, output;
beforeAll(async () => {
  const form = record(
    { photo: binary, extras: listOf(binary), note: string },
    [],
  );
  const requestBody = { required: true, ...body(form, "multipart/form-data") };
  ({ api, output } = await compileApi(
    { "/": { post: { operationId: "add", requestBody } } },
    { options: { fast: true, runtime: "package" } },
  ));
});

const decodePart = (disposition, content = "a") =>
  api.addOperation.decodeRequest(
    new Request("http://localhost/", {
      method: "POST",
      headers: { "content-type": "multipart/form-data; boundary=b" },
      body: Buffer.from(
        `--b\r\nContent-Disposition: form-data; ${disposition}\r\n\r\n${content}\r\n--b--`,
        "latin1",
      ),
    }),
  );

test.each([
  [`filename="=?utf-8?B?w6k=?="; filename*=utf-8''%C3%A9%20.txt`, "é .txt"],
  ["filename*=ISO-8859-1'fr'%E9.txt", "é.txt"],
  [`filename="plain.txt"; filename*=UTF-8''%E9`, "plain.txt"],
  ['filename="\xe9.txt"', "é.txt"],
])("%s names a file", async (parameters, name) => {
  expect(
    (await decodePart(`name=photo; ${parameters}`)).value.body.photo.name,
  ).toBe(name);
});

test("a text field that is no text is an error", async () => {
  expect(pathsOf(await decodePart("name=note", "\xff"))).toEqual([
    ["body", "note"],
  ]);
});

test("FormData keeps its files, and loses an input that was left empty", () => {
  const form = new FormData();
  form.append("photo", new File([], ""));
  form.append("extras", new File(["a"], "a.txt"));
  expect(api.addOperation.request.parse({ body: form }).body).toEqual({
    extras: [form.get("extras")],
  });
  expect(
    pathsOf(api.addOperation.request.decode({ body: { photo: "a" } })),
  ).toEqual([["body", "photo"]]);
});

test.each(["7", "5.9"])(
  "a file is typed as bytes unless a File may have been given, in TypeScript %s",
  async (typescript) => {
    writeFiles(output, {
      "use.ts": `import type { Operation } from "decodegen/runtime";
    import { addOperation, type AddOperationRequest } from "./index.js";
    export const plain: Operation<AddOperationRequest, unknown> = addOperation;
    export async function use(request: Request, form: FormData, file: File, bytes: Uint8Array, body: unknown): Promise<unknown> {
      const read = await addOperation.decodeRequest(request);
      if (read.ok) return new Blob(read.value.body.extras);
      const { parse } = addOperation.request;
      const given = parse({ body: { extras: [file] } }).body.photo;
      return [
        parse({ headers: request.headers, body: { photo: bytes, note: "a" } }).body.photo?.length,
        given instanceof Blob ? given.size : given?.length,
        // @ts-expect-error
        given?.length,
        // @ts-expect-error
        parse({ body: form }).body.photo?.length,
        // @ts-expect-error
        parse({ body }).body.extras?.[0]?.length,
      ];
    }`,
    });
    expect(await typeCheck([output], { typescript })).toEqual([]);
  },
);
