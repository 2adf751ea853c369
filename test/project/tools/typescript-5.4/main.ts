import { createClient, getPet, unwrap } from "./api/index.js";
import { formatErrors, petDecoder } from "./plain/index.js";

export function nameOf(input: unknown): string {
  const result = petDecoder.decode(input);
  // Without `strictNullChecks`, only a comparison narrows the result.
  return result.ok === false ? formatErrors(result.errors) : result.value.name;
}

export async function kindOf(id: bigint): Promise<string> {
  const pet = unwrap(await getPet(createClient(), { path: { id } }));
  // @ts-expect-error A pet has no colour.
  void pet.colour;
  return pet.kind;
}
