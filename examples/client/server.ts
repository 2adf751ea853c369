import type { IncomingMessage, ServerResponse } from "node:http";
import { text } from "node:stream/consumers";
import { getPetOperation, petDecoder } from "./api/index.js";

const pets = new Map<number, unknown>([
  [1, { kind: "cat", name: "Misha", lives: 9, owner: null }],
  [2, { kind: "dog", name: "Rex", tricks: ["sit", "roll"] }],
  // This one has drifted from the document: `lives` should be a number.
  [
    3,
    {
      kind: "cat",
      name: "Tom",
      lives: "seven",
      owner: { address: { city: "Ghent" } },
    },
  ],
]);

function refuse(response: ServerResponse, status: number, title: string): void {
  response.writeHead(status, { "content-type": "application/problem+json" });
  response.end(JSON.stringify({ title }));
}

function sendAdoptions(response: ServerResponse): void {
  response.writeHead(200, { "content-type": "text/event-stream" });
  response.write('data: {"pet": "Misha", "by": "a baker"}\n\n');
  response.write('data: {"pet": "Tom"}\n\n');
  response.write('data: {"pet": "Rex", "by": "a family"}\n\n');
  response.end("data: [DONE]\n\n");
}

function takeIn(json: string, response: ServerResponse): void {
  const pet = petDecoder.decodeJson(json);
  if (!pet.ok) return refuse(response, 400, "Bad request");
  const id = 100 + pets.size;
  pets.set(id, pet.value);
  response.writeHead(201, { "content-type": "application/json" });
  response.end(JSON.stringify(id));
}

export async function handle(
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  if (request.headers.authorization !== "Bearer open-sesame")
    return refuse(response, 401, "Who is there?");
  if (request.method === "POST") return takeIn(await text(request), response);
  if (request.url === "/adoptions") return sendAdoptions(response);

  const url = new URL(request.url ?? "/", "http://localhost");
  const decoded = getPetOperation.request.decode({
    path: url.pathname,
    query: url.search,
    headers: request.headers,
  });
  if (!decoded.ok) return refuse(response, 400, "Bad request");
  const pet = pets.get(decoded.value.path.id);

  if (pet === undefined) return refuse(response, 404, "No such pet");
  response.writeHead(200, {
    "content-type": "application/json",
    "x-calls-left": "99",
  });
  response.end(JSON.stringify(pet));
}
