import { join } from "node:path";
import { expect, test } from "vitest";
import {
  generate,
  openApi,
  root,
  typeCheck,
  writeFiles,
} from "../support/index.mjs";
import {
  binary,
  body,
  integer,
  record,
  ref,
  string,
} from "../support/operations.js";
import { ok, parameter } from "./calling.js";

const pet = body(ref("Pet"));
const document = openApi(
  {},
  {
    paths: {
      "/pets": {
        get: {
          operationId: "listPets",
          parameters: [
            parameter("query", "status", ref("Status")),
            parameter("query", "limit", { ...integer, default: 20 }),
          ],
          responses: { 200: body({ type: "array", items: ref("Pet") }) },
        },
        post: {
          operationId: "addPet",
          requestBody: { required: true, ...pet },
          responses: { 200: pet, 201: pet },
        },
      },
      "/pets/{id}": {
        parameters: [parameter("path", "id", integer)],
        get: {
          operationId: "getPet",
          responses: {
            200: pet,
            404: body(ref("ApiError")),
            default: body(ref("ApiError")),
          },
        },
        put: {
          operationId: "upload",
          requestBody: body(record({ photo: binary }), "multipart/form-data"),
          ...ok,
        },
      },
      "/ping": {
        get: { operationId: "ping", responses: { default: body(string) } },
      },
    },
    components: {
      schemas: {
        Status: { enum: ["sold", "free"] },
        Pet: record({
          id: { ...integer, readOnly: true },
          name: string,
          status: ref("Status"),
        }),
        ApiError: record({ reason: string }),
      },
      securitySchemes: {
        bearerAuth: { type: "http", scheme: "bearer" },
        basicAuth: { type: "http", scheme: "basic" },
      },
    },
  },
);

/** `tsc` fails on each mistake that compiles, and on each other line that does not. */
const usage = `
import { useMutation, useQuery, useSuspenseQuery } from "@tanstack/react-query";
import {
  addPet, ApiError, createClient, getPet, listPets, mutationOptions, petNameDecoder, ping, queryOptions, unwrap, upload,
  type Client, type GetPetArgs, type GetPetOperationResult, type Pet,
} from "./api/index.js";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
const exactly = <A>() => <B>(_value: B, ..._proof: Same<A, B> extends true ? [] : [never]) => {};

const client: Client = createClient({
  auth: { bearerAuth: async () => "t", basicAuth: { username: "a", password: "b" } },
  headers: new Headers(),
  init: { credentials: "include" },
  fetch: (request) => fetch(request.clone()),
  onMismatch: ({ recording }) => console.log(recording.length),
});
createClient({ fetch, headers: { a: "b" }, onMismatch: () => "accept" });
const args: GetPetArgs = { path: { id: 7 } };
const result = await getPet(client, args, { signal: AbortSignal.timeout(1), headers: [["a", "b"]] });
if (result.ok) exactly<GetPetOperationResult>()(result.value);
const pet = unwrap(result);
exactly<Pet>()(pet);
exactly<Pet[]>()(unwrap(await listPets(client)));
exactly<string>()(unwrap(await ping(client, {})));
exactly<Pet>()(unwrap(await addPet(client, { body: { name: "Tom", status: pet.status } })));
await listPets(client, { query: { status: "sold" } });
for (const photo of [new File([], "a"), new Blob(), new Uint8Array(), new ArrayBuffer(0)])
  await upload(client, { ...args, body: { photo } });

const viewed = await getPet(client, args, { decoder: petNameDecoder });
exactly<{ called: string }>()(unwrap(viewed));
if (viewed.ok && viewed.value.status === 404) exactly<ApiError>()(viewed.value.body);
const thrown: unknown = undefined;
if (thrown instanceof ApiError) exactly<number>()(thrown.code);

exactly<Pet | undefined>()(useQuery(queryOptions(getPet, client, args)).data);
exactly<Pet[]>()(useSuspenseQuery(queryOptions(listPets, client)).data);
exactly<string | undefined>()(useQuery({ ...queryOptions(getPet, client, args), select: ({ name }) => name }).data);
const mutation = useMutation(mutationOptions(addPet, client));
mutation.mutate({ body: { name: "Tom", status: "free" } });
exactly<Pet | undefined>()(mutation.data);
useMutation(mutationOptions(ping, client)).mutate();

// @ts-expect-error no arguments
getPet(client);
// @ts-expect-error a missing parameter
getPet(client, { path: {} });
// @ts-expect-error a missing body
addPet(client, {});
// @ts-expect-error a wrong type
getPet(client, { path: { id: "7" } });
// @ts-expect-error a misspelt parameter
listPets(client, { query: { limt: 1 } });
// @ts-expect-error a body where none is declared
getPet(client, { path: { id: 7 }, body: {} });
// @ts-expect-error a query where none is declared
getPet(client, { path: { id: 7 }, query: { a: 1 } });
// @ts-expect-error a query where nothing is declared
ping(client, { query: { a: 1 } });
// @ts-expect-error a misspelt member
listPets(client, { query: { status: "slod" } });
// @ts-expect-error a misspelt member in a body
addPet(client, { body: { name: "Tom", status: "slod" } });
// @ts-expect-error a read-only field
addPet(client, { body: { id: 1, name: "Tom", status: "sold" } });
// @ts-expect-error a path for a file
upload(client, { ...args, body: { photo: "a.png" } });
// @ts-expect-error a misspelt scheme
createClient({ auth: { bearer: "t" } });
// @ts-expect-error a login for a token
createClient({ auth: { bearerAuth: { username: "a", password: "b" } } });
// @ts-expect-error a field of the error
pet.reason;
// @ts-expect-error a field that the view does not read
unwrap(viewed).name;
// @ts-expect-error a query without its arguments
queryOptions(getPet, client);
// @ts-expect-error a query with a stray key
queryOptions(getPet, client, { path: { id: 7, name: "Tom" } });
// @ts-expect-error a mutation without its body
mutation.mutate({});
`;

const variants = [
  { defaults: true },
  { lenient: true, server: false, runtime: "minimal" },
  { runtime: "package" },
];

async function project(options) {
  const views = { PetName: { from: "Pet", fields: { called: "name" } } };
  return generate(
    { "api.json": document },
    { client: true, views, ...options },
  );
}

test.each(["7", "5.9"])(
  "calls are typed, and mistakes do not compile, on TypeScript %s",
  async (typescript) => {
    const folders = [];
    for (const options of variants) {
      const { folder } = await project(options);
      writeFiles(folder, { "usage.ts": usage });
      folders.push(folder);
    }
    const paths = {
      "@tanstack/*": [
        join(root, "node_modules/@tanstack/*/build/modern/index.d.ts"),
      ],
    };
    const compilerOptions = { paths, skipLibCheck: true };
    expect(await typeCheck(folders, { typescript, compilerOptions })).toEqual(
      [],
    );
  },
  120_000,
);

test.each([
  {
    lib: ["es2020"],
    target: "es2020",
    strict: false,
    exactOptionalPropertyTypes: false,
  },
  {
    lib: ["es2022"],
    types: ["node"],
    typeRoots: [join(root, "node_modules/@types")],
    skipLibCheck: true,
  },
])("the client compiles with %j", async (compilerOptions) => {
  const { output } = await project({});
  expect(await typeCheck([output], { compilerOptions })).toEqual([]);
});
