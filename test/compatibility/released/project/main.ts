// A program that was written against the release. `../results.json` has what it gave there.
import * as d from "decodegen/runtime";
import * as api from "./api/index.js";
import * as copied from "./copied/index.js";
import { settingsEnvDecoder } from "./settings/index.js";
import * as transformed from "./transformed/index.js";

/** The wording of an error is not public, so only its place is kept. */
function outcome<T>(result: d.Result<T>): unknown {
  return result.ok
    ? { value: result.value }
    : { errorsAt: result.errors.map(({ path }) => path.join(".")) };
}

const cat = {
  kind: "cat",
  id: 1,
  born: "2020-01-01T01:00:00+01:00",
  owner: null,
  extra: true,
};
const dog: api.Pet = { kind: "Dog", tricks: ["sit"], pups: [{ kind: "Dog" }] };
const badDog = { kind: "Dog", tricks: ["A", "A"], chip: 3, extra: true };

const answer = (status: number, type: string, body: string | null): Response =>
  new Response(body, {
    status,
    headers: { "content-type": type, "x-calls-left": "9" },
  });

async function replaced(response: Response): Promise<unknown> {
  const result = await api.replacePetOperation.decodeResponse(response);
  if (!result.ok) return [result.code, result.body, outcome(result)];
  const { status, code, headers, body } = result.value;
  return status === 200
    ? [headers["X-Calls-Left"] + 1, body.kind]
    : [status, code, body];
}

async function streamed(text: string): Promise<unknown[]> {
  const result = await api.postPhotosOperation.decodeResponse(
    answer(200, "text/event-stream", text),
  );
  const items = [];
  if (result.ok && Symbol.asyncIterator in result.value.body)
    for await (const item of result.value.body) items.push(outcome(item));
  return items;
}

async function uploaded(): Promise<unknown> {
  const body = new FormData();
  body.set("file", new Blob(["abc"]), "tom.png");
  body.set("width", "640");
  const result = await api.postPhotosOperation.decodeRequest(
    new Request("http://localhost/v1/photos", { method: "POST", body }),
  );
  if (!result.ok) return outcome(result);
  const { file, width } = result.value.body;
  return [file.name, file.length, width];
}

export async function results(): Promise<Record<string, unknown>> {
  const json = "application/json";
  const pets = [cat, dog, badDog, { kind: "parrot" }, { ...cat, id: 2 ** 60 }];
  return {
    pets: pets.map((pet) => outcome(api.petDecoder.decode(pet))),
    view: outcome(api.catRowDecoder.decode(cat)),
    transformed: [cat, { ...cat, coat: "none" }].map((each) =>
      outcome(transformed.catDecoder.decode(each)),
    ),
    flat: outcome(transformed.catFlatDecoder.decode(cat)),
    settings: [{ HOST: "a", ORIGINS: "b, c" }, { PORT: "x" }].map((each) =>
      outcome(settingsEnvDecoder.decode(each)),
    ),
    responses: [
      await replaced(answer(200, json, JSON.stringify(cat))),
      await replaced(answer(200, json, "{}")),
      await replaced(answer(204, json, null)),
      await replaced(answer(404, "text/plain", "Gone")),
      await replaced(answer(502, "text/html", "<p>")),
    ],
    stream: await streamed(`data: ${JSON.stringify(dog)}\n\ndata: 7\n\n`),
    request: outcome(
      api.replacePetOperation.request.decode({
        path: "/v1/pets/7",
        query: "?tags=a,b&near[km]=1.5",
        headers: { cookie: "quiet=yes", "content-type": json },
        body: { kind: "cat" },
      }),
    ),
    upload: await uploaded(),
    // A decoder on the copied runtime, inside one of the package.
    composed: [[dog], [dog, badDog]].map((each) =>
      outcome(d.list(d.anyOf([d.int, copied.petDecoder])).decode(each)),
    ),
  };
}
