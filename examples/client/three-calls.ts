import { addPet, createClient, getPet, unwrap } from "./api/index.js";

export async function threeCalls(
  baseUrl: string,
  token: string,
): Promise<void> {
  const client = createClient({ baseUrl, auth: { bearerAuth: token } });

  const id = unwrap(
    await addPet(client, { body: { kind: "cat", name: "Luna", lives: 7 } }),
  );
  const pet = unwrap(await getPet(client, { path: { id } }));
  console.log(`${pet.name} is number ${id}`);

  const other = await getPet(client, { path: { id: 4 } });
  if (other.ok && other.value.status === "4XX")
    console.log(other.value.body.title);
}
