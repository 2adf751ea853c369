// Runs in the browser, and leaves what it saw in an <output>.
import {
  formatErrors,
  getPetOperation,
} from "../../examples/client/api/index.js";
import { visitShelter } from "../../examples/client/client.js";

/** Shows that the page's policy is in force. */
function evaluating() {
  try {
    // oxlint-disable-next-line no-new-func
    return new Function("return 'allowed'")();
  } catch (error) {
    return error.name;
  }
}

async function aborted() {
  const controller = new AbortController();
  const response = await fetch("/half", { signal: controller.signal });
  const pending = getPetOperation.decodeResponse(response);
  controller.abort(new Error("left the page"));
  return pending.catch((error) => error.message);
}

/** The same server under another name is another origin. */
async function hidden() {
  const response = await fetch(`http://localhost:${location.port}/unexposed`);
  const { errors } = await getPetOperation.decodeResponse(response);
  return formatErrors(errors.filter(({ path }) => path[0] === "headers"));
}

async function observe() {
  const lines = [];
  await visitShelter(location.origin, "open-sesame", (line) =>
    lines.push(line),
  );
  const dropped = await getPetOperation.decodeResponse(await fetch("/cut"));
  const { value } = await getPetOperation.decodeRequest(
    new Request("/pets/7?fields=a,b"),
  );
  return {
    evaluating: evaluating(),
    printed: lines.join("\n"),
    droppedAt: dropped.errors[0].path,
    hidden: await hidden(),
    aborted: await aborted(),
    request: { ...value.path, ...value.query },
  };
}

const output = document.createElement("output");
output.textContent = JSON.stringify(await observe().catch(String));
document.body.append(output);
