import { defineConfig } from "vitest/config";
import { EMBEDDED } from "./scripts/embedded.mjs";

export default defineConfig({
  define: EMBEDDED,
  test: {
    include: ["test/**/*.test.ts"],
    // No test measures time. This only ends a hang, and leaves room for a busy machine.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
