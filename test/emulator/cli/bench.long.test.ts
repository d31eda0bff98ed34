/** A bench's name and record, through the command. */
import { existsSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { scratch } from "../../support/cli.js";
import { command, commandJson } from "../../support/in-process.js";

const QUICK = ["--suite", "quick"];

function emptyStore() {
  const path = scratch();
  const store = (...args) => commandJson([...args, "--db", path("store.db")]);
  const on = (bench, chip, ...args) => store(...args, "--bench", bench, "--virtual", chip);
  return { path, store, on };
}

const codesIn = ({ cautions }) => cautions.map(({ code }) => code);

it("uses a calibration on its own bench without its being named, and warns each result and lot once it is due", async () => {
  const { store, on } = emptyStore();
  const { fixture } = await on("desk-1", "empty", "calibrate", "--due", "0");
  const [own, other] = [await on("desk-1", "", "run", ...QUICK), await on("desk-2", "", "run", ...QUICK)];
  expect(own).toMatchObject({ benchName: "desk-1", calibration: { at: fixture.calibration.at, matches: true } });
  expect(codesIn(own)).toEqual(["calibration-overdue"]);
  expect(other).toMatchObject({ calibration: null, cautions: [] });

  await store("lot", "open", "L", "--part", "MC14543B", "--size", "9", "--sample", "1");
  await on("desk-1", "", "lot", "test", "L", "--serial", "1");
  expect(await store("lot", "status", "L")).toMatchObject({ code: 0, warnings: [expect.stringMatching(/due/)] });
  expect((await store("bench", "history", "desk-1")).calibration.isOverdue).toBe(true);
});

it("sets aside another board's calibration, which would fail a part within its limits", async () => {
  const { path, store } = emptyStore();
  await store("calibrate", "--virtual", "--vcc", "5", "--out", path("bench.json"));
  const other = ["--virtual", "MC14543B speed=1.9 vcc=4.6 bandgap=1.0", "--fixture", path("bench.json")];
  const result = await store("measure", "--part", "MC14543B", ...other);
  expect(result.verdict).not.toBe("fail");
  expect(result.calibration.matches).toBe(false);
  expect(existsSync(path("store.db"))).toBe(false);
});

it("warns of an earlier release's calibration that is five years old", async () => {
  const { path, store } = emptyStore();
  const { fixture } = await store("calibrate", "--virtual");
  const calibration = { ...fixture.calibration, bench: undefined, dueDays: undefined, at: "2021-06-01T00:00:00.000Z" };
  const file = path("old.json", JSON.stringify({ ...fixture, calibration }));
  const result = await store("run", "--virtual", "--fixture", file, ...QUICK);
  expect(result.cautions).toMatchObject([
    { code: "calibration-overdue", params: { dueAt: "2022-06-01T00:00:00.000Z" } },
  ]);
});

it("refuses every part after a failed check, and still runs with a warning", async () => {
  const { path, store, on } = emptyStore();
  await store("lot", "open", "L", "--part", "MC14543B", "--size", "9", "--sample", "2");
  expect((await on("desk-1", "feed=330", "doctor")).code).toBe(3);
  const refused = { code: 3, error: { kind: "wiring", code: "takes-no-parts" } };
  expect(await on("desk-1", "", "lot", "test", "L", "--serial", "1")).toMatchObject(refused);
  expect(await on("desk-1", "", "reference", "add", "good", "--part", "MC14543B")).toMatchObject(refused);
  const env = { SEGBENCH_BENCH: "desk-1", SEGBENCH_DB: path("store.db") };
  expect((await command(["lot", "test", "L", "--virtual"], { input: "1\n", env })).code).toBe(3);
  expect((await store("lot", "status", "L")).attempts).toBe(0);
  expect(codesIn(await on("desk-1", "", "run", ...QUICK))).toEqual(["failed-last-check"]);
  expect((await command(["bench", "history", "desk-1"], { env })).stdout).toMatch(/SIMULATED|simulated/);
});

it("takes a simulated bench without a name for a new one each time", async () => {
  const { store } = emptyStore();
  await store("lot", "open", "L", "--part", "MC14543B", "--size", "9", "--sample", "2");
  await store("doctor", "--virtual", "swap=f+g");
  expect((await store("lot", "test", "L", "--serial", "1", "--virtual")).code).toBe(0);
  expect((await store("bench", "list")).benches).toEqual([]);
});

it("checks a bench where the store cannot be used, and says that nothing was recorded", async () => {
  const db = scratch()("notes.txt", "not a store");
  const onBench = (...args) => commandJson([...args, "--virtual", "--bench", "desk-1", "--db", db]);
  const checked = await onBench("doctor");
  expect([checked.code, ...codesIn(checked)]).toEqual([0, "check-not-recorded"]);
  expect(codesIn(await onBench("run", ...QUICK))).toEqual(["bench-record-unread"]);
  expect((await onBench("calibrate")).error.kind).toBe("storage");
  expect((await onBench("doctor", "--golden", "G-1", "--part", "MC14543B")).verdict).toBe("error");
  expect(readFileSync(db, "utf8")).toBe("not a store");
});
