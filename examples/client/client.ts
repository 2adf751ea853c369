import {
  formatErrors,
  getPetOperation,
  petRowDecoder,
  watchAdoptionsOperation,
} from "./api/index.js";

type Log = (line: string) => void;

async function describePet(url: string): Promise<string> {
  const result = await getPetOperation.decodeResponse(await fetch(url));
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
async function locatePet(url: string): Promise<string> {
  const response = await fetch(url);
  const { name, city } = petRowDecoder.parse(await response.json());
  return `${name} lives in ${city}`;
}

async function watchAdoptions(url: string, log: Log): Promise<void> {
  const result = await watchAdoptionsOperation.decodeResponse(await fetch(url));
  if (!result.ok) return log(formatErrors(result.errors));

  for await (const item of result.value.body) {
    if (item.ok) log(`${item.value.pet} went to ${item.value.by}`);
    else log(formatErrors(item.errors));
  }
}

export async function visitShelter(origin: string, log: Log): Promise<void> {
  log("A union, narrowed by status and then by kind:");
  for (const id of [1, 2, 4]) log(await describePet(`${origin}/pets/${id}`));

  log("\nA response that drifted from the document:");
  log(await describePet(`${origin}/pets/3`));

  log("\nA view:");
  for (const id of [1, 3]) log(await locatePet(`${origin}/pets/${id}`));

  log("\nA stream:");
  await watchAdoptions(`${origin}/adoptions`, log);
}
