import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { visitShelter } from "./client.js";
import { handle } from "./server.js";
import { threeCalls } from "./three-calls.js";

const server = createServer(handle).listen(0, "127.0.0.1");
await once(server, "listening");
const { port } = server.address() as AddressInfo;
try {
  const baseUrl = `http://127.0.0.1:${port}`;
  await threeCalls(baseUrl, "open-sesame");
  await visitShelter(baseUrl, "open-sesame", console.log);
} finally {
  server.close();
}
