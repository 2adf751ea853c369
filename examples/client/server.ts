import type { IncomingMessage, ServerResponse } from "node:http";
import { getPetOperation } from "./api/index.js";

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

export function handle(
  request: IncomingMessage,
  response: ServerResponse,
): void {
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
