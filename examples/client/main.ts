import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { visitShelter } from "./client.js";
import { handle } from "./server.js";

const server = createServer(handle).listen(0, "127.0.0.1");
await once(server, "listening");
const { port } = server.address() as AddressInfo;
try {
  await visitShelter(`http://127.0.0.1:${port}`, console.log);
} finally {
  server.close();
}
