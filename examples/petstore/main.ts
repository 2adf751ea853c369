import { catRowDecoder, formatErrors, petDecoder } from "./api/index.js";

const good = '{ "kind": "cat", "name": "Tom", "owner": null }';
const bad = '{ "kind": "cat", "owner": { "city": 75001 } }';
const unknown = '{ "kind": "parrot", "name": "Polly" }';

for (const payload of [good, bad, unknown]) {
  console.log(`\n${payload}`);
  const pet = petDecoder.decodeJson(payload);
  if (!pet.ok) console.log(formatErrors(pet.errors));
  else if (pet.value.kind === "cat")
    console.log("A cat, as a row:", catRowDecoder.parse(pet.value));
}
