// Runs the code action in a real Neovim, headless, with the set-up that the guide shows.
import assert from "node:assert/strict";
import { chmodSync, readFileSync } from "node:fs";
import { join } from "node:path";
import {
  commandPath,
  loadModule,
  root,
  run,
  typeCheck,
  writeFiles,
} from "../support/index.mjs";
import {
  forUserTypes,
  typesProject,
  versions,
} from "../support/typescript.mjs";

// The field is added in the buffer alone, after a character that is two UTF-16 units and four bytes.
const script = `
vim.cmd("edit model.ts")
assert(vim.wait(30000, function() return next(vim.lsp.buf_get_clients(0)) ~= nil end), "no server")
local function act(title)
  local chosen
  vim.ui.select = function(items, options, choose)
    chosen = options.format_item(items[1])
    choose(items[1])
  end
  vim.fn.search("interface Pet", "cw")
  vim.lsp.buf.code_action()
  assert(vim.wait(30000, function() return chosen ~= nil end), "no action")
  assert(vim.startswith(chosen, title), chosen)
end
act("Generate decoder for Pet")
vim.cmd("%s/name: string/&; age: number/")
act("Update decoder for Pet")
vim.cmd("write")
`;

for (const version of versions) {
  const cwd = typesProject(
    {
      "model.ts": "export interface Pet { /* 🐈 */ name: string }\n",
      "act.lua": script,
    },
    version,
  );
  const bin = "node_modules/.bin/decodegen";
  writeFiles(cwd, {
    [bin]: `#!/bin/sh\nexec "${process.execPath}" "${commandPath}" "$@"\n`,
  });
  chmodSync(join(cwd, bin), 0o755);
  const { status, stderr } = await run(
    "nvim",
    [
      "--headless",
      "-i",
      "NONE",
      "-n",
      "-u",
      join(root, "examples/types/neovim.lua"),
      "-c",
      "luafile act.lua",
      "-c",
      "qall!",
    ],
    {
      cwd,
      timeout: 120_000,
      env: { XDG_CACHE_HOME: cwd, XDG_STATE_HOME: cwd, XDG_DATA_HOME: cwd },
    },
  );
  const model = join(cwd, "model.ts");
  assert.equal(status, 0, stderr);
  assert.match(readFileSync(model, "utf8"), /age: d\.number/, stderr);
  assert.deepEqual(
    await typeCheck([model], { compilerOptions: forUserTypes }),
    [],
  );
  const { petDecoder } = await loadModule(model);
  assert.deepEqual(
    [petDecoder.is({ name: "Rex", age: 3 }), petDecoder.is({ name: "Rex" })],
    [true, false],
  );
  console.log(
    `Neovim generated and updated a decoder with TypeScript ${version}.`,
  );
}
