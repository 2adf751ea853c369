import {
  createClient,
  formatErrors,
  getPet,
  getPetOperation,
  petRowDecoder,
  unwrap,
  watchAdoptions,
  type Client,
} from "./api/index.js";

type Log = (line: string) => void;

/** Without the client: make the request yourself, and give the response to its operation. */
async function describePet(request: Request): Promise<string> {
  const result = await getPetOperation.decodeResponse(await fetch(request));
  if (!result.ok) return `${result.code}, but ${formatErrors(result.errors)}`;

  const { status, code, headers, body } = result.value;
  if (status === "4XX") return `${code}: ${body.title}`;
  const skill =
    body.kind === "cat"
      ? `${body.lives} lives`
      : `${body.tricks.length} tricks`;
  return `${body.name} has ${skill} (${headers["X-Calls-Left"]} calls left)`;
}

/** A view checks only the paths that it reads, so it works where the whole pet does not. */
async function locatePet(client: Client, id: number): Promise<string> {
  const { name, city } = unwrap(
    await getPet(client, { path: { id } }, { decoder: petRowDecoder }),
  );
  return `${name} lives in ${city}`;
}

async function logAdoptions(client: Client, log: Log): Promise<void> {
  for await (const item of unwrap(await watchAdoptions(client))) {
    if (item.ok) log(`${item.value.pet} went to ${item.value.by}`);
    else log(formatErrors(item.errors));
  }
}

export async function visitShelter(
  baseUrl: string,
  token: string,
  log: Log,
): Promise<void> {
  const client = createClient({ baseUrl, auth: { bearerAuth: token } });

  log("\nA response that drifted from the document:");
  const drifted = await getPet(client, { path: { id: 3 } });
  if (!drifted.ok) log(formatErrors(drifted.errors));

  log("\nA view:");
  for (const id of [1, 3]) log(await locatePet(client, id));

  log("\nA stream:");
  await logAdoptions(client, log);

  log("\nRequests of your own, narrowed by status and then by kind:");
  const headers = { authorization: `Bearer ${token}` };
  for (const id of [1, 2, 4])
    log(await describePet(new Request(`${baseUrl}/pets/${id}`, { headers })));
}
