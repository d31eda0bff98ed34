/** Getting about in the checklist. test/system/qualify.test.ts takes every step. */
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { scratch } from "../../support/cli.js";
import { command, commandJson } from "../../support/in-process.js";

const skips = (count) => Array(count).fill("skip");

function newFile() {
  const path = scratch();
  const out = path("first-bench.json");
  const qualify = (lines, ...args) =>
    commandJson(["qualify", "--out", out, ...args], { input: `${lines.join("\r\n")}\r\n` });
  return { path, out, qualify };
}

const outcomesIn = ({ steps }) =>
  Object.fromEntries(steps.flatMap(({ id, outcome }) => (outcome === "not-reached" ? [] : [[id, outcome]])));

it("skips, stops and resumes, and passes nothing that was left out", async () => {
  const { qualify } = newFile();
  const begun = await qualify(["", "skipp", "SKIP", "quit"], "--virtual");
  expect(begun).toMatchObject({ code: 4, verdict: "inconclusive", simulated: true });
  expect(outcomesIn(begun)).toEqual({ "empty-socket": "as-expected", calibration: "skipped" });
  const resumed = await qualify(skips(30), "--virtual");
  expect(resumed.code).toBe(4);
  expect(Object.values(outcomesIn(resumed))).toEqual(["as-expected", ...Array(24).fill("skipped")]);
  expect(outcomesIn(await qualify([""], "--virtual")).calibration).toBe("as-expected");
});

it("reads a chip that must fail as a success, and keeps its recording", async () => {
  const { out } = newFile();
  const { stdout } = await command(["qualify", "--out", out, "--virtual"], { input: `${skips(6).join("\n")}\n\n` });
  expect(stdout).toMatch(/OK {2}The chip failed: segment c \(pin 11\) is open[\s\S]*SIMULATED/);
  expect(stdout).not.toContain("FAIL");
  expect(await commandJson(["replay", out, "--step", "open-output"])).toMatchObject({ code: 1, simulated: true });
  expect((await commandJson(["replay", out])).error.message).toMatch(/--step as one of: open-output/);
});

it("fails a step that went wrong until it is repeated, and keeps both tries", async () => {
  const { out, qualify } = newFile();
  const wrong = await qualify([...skips(6), "", "back", "skip"], "--virtual", "reversed");
  expect([wrong.code, outcomesIn(wrong)["open-output"]]).toEqual([3, "unexpected"]);
  expect(outcomesIn(await qualify(["back", ""], "--virtual"))["open-output"]).toBe("as-expected");
  const tries = JSON.parse(readFileSync(out, "utf8")).tries.filter(({ step }) => step === "open-output");
  expect(tries.map(({ recordings }) => recordings.length)).toEqual([1, 0, 1]);
});

it("asks for the marking and a meter's readings until it can read them, and takes a missing board for unexpected", async () => {
  const { path, qualify } = newFile();
  const typed = ["NE555", "HEF4543BT", "", ...skips(12), "", "0,3", "0.22k", "219", "", "4.41"];
  expect(outcomesIn(await qualify(typed, "--port", path("none")))).toMatchObject({
    "empty-socket": "unexpected",
    "meter-on-resistors": "as-expected",
    "meter-on-supply": "unexpected",
  });
});

it("overwrites no other file, is overwritten by no other command, and never mixes two benches", async () => {
  const { path, out, qualify } = newFile();
  await qualify(["skip"], "--virtual", "--bench", "desk-1");
  const before = readFileSync(out, "utf8");
  expect((await qualify(["skip"], "--port", path("none"))).code).toBe(2);
  expect((await qualify(["skip"], "--virtual", "--bench", "desk-2")).code).toBe(2);
  expect((await command(["run", "--virtual", "--record", out])).code).toBe(2);
  expect(readFileSync(out, "utf8")).toBe(before);
  path("first-bench.json", "my notes");
  expect([(await qualify(["skip"], "--virtual")).code, readFileSync(out, "utf8")]).toEqual([2, "my notes"]);
});
