import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["**/node_modules/**", "test/bench/**"],
    globalSetup: ["test/support/global-setup.mjs"],
    // Many tests start the compiler or tsc; the limit only catches a hang.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
