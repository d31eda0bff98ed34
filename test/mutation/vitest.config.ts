import { defineConfig } from "vitest/config";

/** The tests of the rules, on the sources and not on the build. They need no bench, so a mutant is tried in moments. */
export default defineConfig({
  test: {
    include: [
      "test/unit/results/*.test.ts",
      "test/unit/checks/figures.test.ts",
      "test/unit/inspection/{adapter,adapter-checks,counting,attempts,plan,label,screening,decision,switching}.test.ts",
    ],
    testTimeout: 300_000,
  },
});
