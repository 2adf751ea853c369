import { expect, test } from "vitest";
import { root, run } from "../support/index.mjs";

test("the library's example compiles a document and runs a decoder", async () => {
  const result = await run(process.execPath, ["examples/library/main.mjs"], {
    cwd: root,
    env: { FORCE_COLOR: "0" },
  });
  expect(result).toMatchObject({
    status: 0,
    stderr: "",
    stdout: "[ 'index.ts', 'schemas.ts' ]\ntrue\n",
  });
});
