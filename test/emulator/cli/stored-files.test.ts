/** Files that release 0.4.0 wrote, handed to today's commands. */
import { join } from "node:path";
import { expect, it } from "vitest";
import { ROOT, scratch } from "../../support/cli.js";
import { commandJson } from "../../support/in-process.js";
import { storedSample } from "../../support/store-contract.js";

const stored = (name) => join(ROOT, "test/stored", name);

it("imports a reference set of version 3, and exports it as it was", async () => {
  const db = ["--db", scratch()("s.db")];
  expect(await commandJson(["reference", "import", stored("reference-set-v3.json"), ...db])).toMatchObject({ code: 0 });
  const { code: _, ...set } = await commandJson(["reference", "export", "known-good", ...db]);
  expect(set).toEqual(JSON.parse(storedSample("reference-set-v3.json")));
  expect(set.parts.map(({ serial }) => serial)).toEqual(["K1", "K2", "K3"]);
});

it("uses a fixture file's calibration on the bench that it names, and on no other", async () => {
  const run = ["run", "--virtual", "--suite", "quick", "--fixture", stored("fixture-calibrated-named.json")];
  const warningsOn = async (bench) =>
    (await commandJson([...run, "--bench", bench, "--db", scratch()("s.db")])).warnings;
  expect(await warningsOn("desk-1")).toEqual([]);
  expect(await warningsOn("desk-9")).toEqual([expect.stringContaining("desk-1")]);
});

it("resumes a checklist of version 1, and replays its steps", async () => {
  const out = scratch()("first-bench.json", storedSample("qualification-v1.json"));
  const { steps } = await commandJson(["qualify", "--out", out, "--virtual"], { input: "quit\n" });
  expect(steps.slice(0, 4).map(({ outcome }) => outcome)).toEqual([
    "as-expected",
    "as-expected",
    "skipped",
    "not-reached",
  ]);
  expect(await commandJson(["replay", out, "--step", "empty-socket"])).toMatchObject({
    code: 3,
    error: { kind: "empty-socket" },
  });
});
