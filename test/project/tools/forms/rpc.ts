import assert from "node:assert/strict";
import { test } from "node:test";
import { createTRPCClient, httpLink } from "@trpc/client";
import { initTRPC } from "@trpc/server";
import { fetchRequestHandler } from "@trpc/server/adapters/fetch";
import { standardSchema, visitDecoder } from "./api/index.js";

const t = initTRPC.create();
const router = t.router({
  book: t.procedure
    .input(standardSchema(visitDecoder))
    .mutation(({ input }) => `${input.name} in ${input.at.getUTCFullYear()}`),
});
const client = createTRPCClient<typeof router>({
  links: [
    httpLink({
      url: "http://127.0.0.1/rpc",
      fetch: (url, init) =>
        fetchRequestHandler({
          endpoint: "/rpc",
          req: new Request(url, init),
          router,
        }),
    }),
  ],
});
const visit = { name: "Tom", at: new Date("2024-02-29T12:00:00Z") };

test("a procedure gets a Date, called directly or through JSON", async () => {
  assert.equal(await router.createCaller({}).book(visit), "Tom in 2024");
  assert.equal(await client.book.mutate(visit), "Tom in 2024");
});

test("a number is no visit", async () => {
  // @ts-expect-error The client knows the input's type.
  await assert.rejects(client.book.mutate(42), /expected object, found number/);
});
