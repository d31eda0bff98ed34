/** `npm run test:mutation`: changes the rules one line at a time, and fails if the tests do not notice. */
export default {
  mutate: [
    "src/results/{verdict,conclusion}.ts",
    "src/checks/repeats.ts",
    "src/checks/figures/{judge,marks}.ts",
    "src/checks/timing/times.ts",
    "src/inspection/{admission,attempts,counting,decision,disposition,fixed-tests}.ts",
    "src/inspection/store/adapter/*.ts",
    "src/inspection/{plan,mil-std-105e,statistics,switching}.ts",
  ],
  testRunner: "vitest",
  vitest: { configFile: "test/mutation/vitest.config.ts" },
  // Stryker would rewrite a tsconfig through TypeScript's JavaScript interface, which version 7 does not have.
  tsconfigFile: "none",
  ignorePatterns: ["dist"],
  reporters: ["clear-text", "progress"],
  clearTextReporter: { reportTests: false, logTests: false },
  thresholds: { high: 100, low: 100, break: 100 },
};
