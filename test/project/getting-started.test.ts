import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { followPage } from "../support/walkthrough.mjs";

test.skipIf(process.platform === "win32")(
  "each step of Getting started goes as the page says",
  async () => {
    const folder = await followPage("docs/getting-started.md");
    expect(existsSync(join(folder, "src/api/index.ts"))).toBe(true);
  },
);
