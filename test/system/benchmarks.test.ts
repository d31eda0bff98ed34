/** The benchmark is not type-checked, and no other test loads it. */
import { join } from "node:path";
import { expect, it } from "vitest";
import { exec, ROOT } from "../support/cli.js";

it("the benchmark loads all its sections, and runs those that are named", async () => {
  const args = ["--import", "tsx", join(ROOT, "test/benchmarks/main.ts"), "host", "stress"];
  const { code, stdout, stderr } = await exec(process.execPath, args, { cwd: ROOT });
  expect(code, stderr).toBe(0);
  expect(stdout).toMatch(/^host\n.*cycles\/s/m);
  expect(stdout).toMatch(/^stress\n.*cycles\/s/m);
});
