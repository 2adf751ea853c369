// What tests and scripts share. It is plain JavaScript over dist/, so that Node 20 runs it without vitest.
//
//   const api = await generate({ "openapi.json": openApi({ Pet: { type: "string" } }) }, { fast: true });
//   const { petDecoder } = await api.load();
//   expect(await typeCheck([api.output])).toEqual([]);
//   const { status, stderr } = await runCommand(["openapi.json", "-o", "out"], { cwd: api.folder });
export { run, runCommand, start, startCommand } from "./command.mjs";
export { readFiles, tempFolder, writeFiles } from "./folders.mjs";
export {
  describeDiagnostic,
  generate,
  library,
  openApi,
  tryGenerate,
} from "./generate.mjs";
export { bundle, loadEach, loadModule } from "./load.mjs";
export { commandPath, root, shared } from "./places.mjs";
export { hidesException } from "./results.mjs";
export { typeCheck, typeCheckEach } from "./type-check.mjs";
