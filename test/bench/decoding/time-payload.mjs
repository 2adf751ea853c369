// Decodes one long list in a process of its own, and prints the time and the memory that it took.
// Usage: node time-payload.mjs <module> <item.json> <length>
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { median } from "../statistics.mjs";

const [module, itemFile, length] = process.argv.slice(2);
const { payloadDecoder } = await import(pathToFileURL(module).href);
const item = readFileSync(itemFile, "utf8");
const listOf = (count) =>
  Array.from({ length: count }, (_, id) => ({ ...JSON.parse(item), id }));

const before = process.resourceUsage().maxRSS;
const payload = listOf(Number(length));
const times = Array.from({ length: 7 }, () => {
  const began = performance.now();
  if (!payloadDecoder.decode(payload).ok) throw new Error("It was rejected.");
  return performance.now() - began;
});
const megabytes = (process.resourceUsage().maxRSS - before) / 1024;
console.log(JSON.stringify({ seconds: median(times) / 1000, megabytes }));
