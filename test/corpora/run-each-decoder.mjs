// Decoders are built on first use, so importing a module proves little. This runs each of a
// module's decoders on a few shallow values, and prints how many there are.
import { pathToFileURL } from "node:url";
import { hidesException } from "../support/results.mjs";

const exports = await import(pathToFileURL(process.argv[2]).href);
const decoders = Object.entries(exports).flatMap(([name, value]) => {
  if (value.decodeRequest)
    return [value.request, value.response].map((decoder) => [name, decoder]);
  if (value.decodeResponse) return [[name, value.response]];
  return value.decode ? [[name, value]] : [];
});

for (const [name, decoder] of decoders)
  for (const input of [null, "", {}, [{}], { status: 200, body: {} }]) {
    const result = decoder.decode(input);
    if (hidesException(result) || result.errors?.length === 0)
      throw new Error(
        `${name} on ${JSON.stringify(input)}: ${JSON.stringify(result)}`,
      );
  }
console.log(decoders.length);
