import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // No test measures time. This only ends a hang, and leaves room for a busy machine.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
