import { isDeepStrictEqual } from "node:util";
import {
  generate,
  hidesException,
  loadEach,
  typeCheckEach,
} from "../support/index.mjs";

/** What is wrong with a decoder's answer to one test, if anything. */
function faultOf(decoder, { description, data, valid }) {
  const input = structuredClone(data);
  const about = `${description}: ${JSON.stringify(data)}`;
  const result = decoder.decode(input);
  if (hidesException(result)) return `threw on ${about}`;
  if (result.ok && !valid) return `accepted ${about}`;
  if (!result.ok && valid)
    return `rejected ${about} with ${JSON.stringify(result.errors[0])}`;
  if (decoder.is(input) !== valid) return `is() disagrees on ${about}`;
  if (!isDeepStrictEqual(input, data)) return `changed its input ${about}`;
  if (result.ok && result.value !== input) return `copied ${about}`;
  if (!result.ok && result.errors.length === 0) return `no error for ${about}`;
  return undefined;
}

/**
 * Generates, type-checks, loads and runs each group of the suite. Adds `passed`, `faults` and `code`
 * to it. No test of a group passes unless its output gets through all these steps.
 */
export async function runGroups(groups, typescript) {
  const apis = [];
  for (const { schema, options } of groups)
    apis.push(
      await generate({ "schema.json": JSON.stringify(schema) }, options).catch(
        (error) => error,
      ),
    );

  // Drafts repeat each other's groups, and the same text needs checking and loading only once.
  const textOf = ({ files }) => JSON.stringify(files);
  const compiled = apis.filter((api) => !(api instanceof Error));
  const folderByText = new Map(compiled.map((a) => [textOf(a), a.output]));
  const folders = [...folderByText.values()];
  const [typeErrors, modules] = await Promise.all([
    typescript === "none" ? new Map() : typeCheckEach(folders, { typescript }),
    loadEach(folders),
  ]);

  return groups.map((group, index) => {
    const api = apis[index];
    if (api instanceof Error)
      return { ...group, passed: 0, faults: [`compile: ${api.message}`] };

    const folder = folderByText.get(textOf(api));
    const code = api.files["schemas.ts"] + (api.files["guards.ts"] ?? "");
    const exports = modules.get(folder);
    const broken = (faults) => ({ ...group, code, passed: 0, faults });
    if (exports instanceof Error) return broken([`load: ${exports.message}`]);
    if (!exports.subjectDecoder) return broken(["exports no subjectDecoder"]);

    const faults = group.tests.flatMap(
      (test) => faultOf(exports.subjectDecoder, test) ?? [],
    );
    if (typeErrors.has(folder)) {
      const errors = typeErrors.get(folder);
      return broken([
        ...errors.map((e) => e.slice(folder.length + 1)),
        ...faults,
      ]);
    }
    return {
      ...group,
      code,
      faults,
      passed: group.tests.length - faults.length,
    };
  });
}
