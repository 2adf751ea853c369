import { createClient, getPet, unwrap } from "../api";
import { Problem } from "./problem";

const client = createClient({
  fetch: async () => Response.json({ kind: "cat", name: "Tom" }),
});

export default async function Page() {
  const pet = unwrap(await getPet(client, { path: { id: 7 } }));
  return (
    <main>
      <h1>{pet.name}</h1>
      <Problem value={{ kind: "cat" }} />
    </main>
  );
}
