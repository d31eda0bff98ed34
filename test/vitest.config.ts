import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

// Emulation is slow on a busy machine. No test depends on these limits: they only end one that hangs.
const limits = { testTimeout: 300_000, hookTimeout: 300_000 };

// Imports from src/ get the build, which Node loads by itself. Through the runner, the emulator is several times slower.
const built = fileURLToPath(new URL("../dist/", import.meta.url));
const resolve = { alias: [{ find: /^(\.\.\/)+src\//, replacement: built }] };
const server = { deps: { external: [/\/dist\//] } };

// No test may reach the store or take the bench's name of whoever runs it.
const env = { SEGBENCH_DB: join(mkdtempSync(join(tmpdir(), "segbench-")), "default.db"), SEGBENCH_BENCH: "" };

const LONG = ["test/{unit,emulator}/**/*.long.test.ts"];
const inOneProcess = {
  isolate: false,
  execArgv: ["--max-semi-space-size=64"], // the simulated circuit makes much short-lived garbage
};

const project = (name, include, settings = {}) => ({
  resolve,
  test: { name, include, server, env, ...limits, ...settings },
});

export default defineConfig({
  test: {
    maxWorkers: 3, // a virtual bench waits for the wall clock while it is idle
    projects: [
      project("quick", ["test/{unit,emulator}/**/*.test.ts", "docs/examples/*.test.ts"], {
        ...inOneProcess,
        exclude: LONG,
      }),
      project("long", LONG, inOneProcess),
      project("system", ["test/system/**/*.test.ts"], { testTimeout: 900_000 }),
      project("port", ["test/port/*.test.ts"]), // test/port/main.ts runs this one, and provides its port
    ],
  },
});
