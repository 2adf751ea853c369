import { appendFile } from "node:fs/promises";
import { createClient, getPet, type Client } from "./api/index.js";

export function retrying(baseUrl: string): Client {
  return createClient({
    baseUrl,
    async fetch(request) {
      for (let tries = 1; ; tries++) {
        const response = await fetch(request.clone());
        const busy = [429, 503].includes(response.status);
        if (!busy || tries === 3) return response;
        await response.body?.cancel();
        const seconds = Number(response.headers.get("retry-after")) || tries;
        await new Promise((wake) => setTimeout(wake, seconds * 1000));
      }
    },
  });
}

export function impatient(client: Client, ms: number): Promise<unknown> {
  const signal = AbortSignal.timeout(ms);
  return getPet(client, { path: { id: 1 } }, { signal });
}

export function logging(baseUrl: string, log: (line: string) => void): Client {
  return createClient({
    baseUrl,
    async fetch(request) {
      const response = await fetch(request);
      const { pathname } = new URL(request.url); // the query may hold a key
      log(`${request.method} ${pathname} ${response.status}`);
      return response;
    },
  });
}

export function renewing(
  baseUrl: string,
  renew: () => Promise<string>,
): Client {
  let token: Promise<string> | undefined;
  const bearerAuth = (): Promise<string> =>
    (token ??= renew().catch((error) => {
      token = undefined;
      throw error;
    }));
  return createClient({
    baseUrl,
    auth: { bearerAuth },
    async fetch(request) {
      const used = token;
      const response = await fetch(request.clone());
      if (response.status !== 401 || !request.headers.has("authorization"))
        return response;
      await response.body?.cancel();
      if (token === used) token = undefined; // calls that fail together renew once
      request.headers.set("authorization", `Bearer ${await bearerAuth()}`);
      return fetch(request);
    },
  });
}

export function recording(baseUrl: string, file: string): Client {
  return createClient({
    baseUrl,
    onMismatch: ({ recording }) => appendFile(file, `${recording}\n`),
  });
}
