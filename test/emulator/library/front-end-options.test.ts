/** The options and calls with which the command line and the station do their work through the public library. */
import { rmSync } from "node:fs";
import { afterAll, beforeAll, expect, it } from "vitest";
import { openBench, prepareMeasure, prepareRun } from "../../../src/index.js";
import { scratch } from "../../support/cli.js";
import { opened } from "../../support/store-contract.js";
import { TRUTH_TABLE } from "../../support/truth-table.js";

const path = (name, content) => scratch()(name, content);
const SHEET = JSON.stringify({ name: "Mine", timing: { tPLH: 2000, tPHL: 2000 } });
const LOT = { part: "HEF4543B", size: 5, all: true };

let bench = null;
beforeAll(async () => {
  bench = await openBench({ virtual: true, virtualDefault: { marking: "HEF4543BT" }, virtualPortName: "left" });
});
afterAll(() => bench.close());

it("opens a simulated bench with the default chip, under its own port's name", async () => {
  expect(await bench.run({ vectors: [1] })).toMatchObject({ part: "HEF4543B", port: "left" });
  await expect(openBench({ virtual: true, virtualDefault: "HEF4543B" })).rejects.toThrow(/`virtualDefault` must be/);
});

it("rejects an aborted run, unless the result so far is asked for", async () => {
  const aborted = (options) => {
    const stop = new AbortController();
    return bench.run({ ...options, signal: stop.signal, onProgress: () => stop.abort() });
  };
  await expect(aborted({})).rejects.toMatchObject({ kind: "interrupted" });
  expect(await aborted({ resultOnAbort: true })).toMatchObject({ verdict: "inconclusive", interrupted: true });
});

it("tells of each cycle in order", async () => {
  const cycles = [];
  await bench.run({ vectors: [3, 7], onEachCycle: (cycle) => cycles.push(cycle) });
  expect(cycles).toMatchObject([
    { cycle: 0, inputs: { code: 3 }, expected: TRUTH_TABLE[3], observed: TRUTH_TABLE[3] },
    { cycle: 1, inputs: { code: 7 }, expected: TRUTH_TABLE[7], observed: TRUTH_TABLE[7] },
  ]);
});

it("reads a prepared call's files once, and keeps their names", async () => {
  const [vectors, sheet] = [path("mine.csv", "code\n1\n2\n"), path("sheet.json", SHEET)];
  const forRun = await prepareRun({ vectors, part: "XY4543", sheet });
  const forMeasure = await prepareMeasure({ part: "XY4543", sheet, timing: false, electrical: false });
  for (const file of [vectors, sheet]) rmSync(file);
  const own = { sheet: expect.stringContaining("Mine") };
  expect([...forRun.vectors]).toMatchObject([{ code: 1 }, { code: 2 }]);
  expect(await bench.run(forRun)).toMatchObject({ ...own, cycles: 2, suite: expect.stringContaining("mine.csv") });
  expect(await bench.measure(forMeasure)).toMatchObject({ ...own, measurements: [] });
});

it("refuses a bad option with no bench", async () => {
  await expect(prepareRun({ repeat: 0 })).rejects.toThrow(/number of repeats/);
  await expect(prepareMeasure({ part: "NE555" })).rejects.toThrow(/Unknown part/);
});

it("records an empty socket as an attempt, unless the test is to reject", async () => {
  const lot = await (await opened(path("empty.db"))).openLot("L", LOT);
  const empty = await openBench({ virtual: true, virtualDefault: "empty" });
  try {
    await expect(lot.test(empty, { rejectIfEmpty: true })).rejects.toMatchObject({ kind: "empty-socket" });
    expect((await lot.test(empty)).status).toMatchObject({ attempts: 1, notCounted: 1 });
  } finally {
    await empty.close();
  }
});

it("lets a loop retest the last part of a simulated bench only if it is told since when", async () => {
  const simulatedSince = new Date().toISOString();
  const lot = await (await opened(path("loop.db"))).openLot("L", LOT);
  await lot.test(bench, { serial: "A1" });
  const attemptsAfterRetest = async (options) => {
    const loop = await lot.operate(bench, { ...options, scripted: true, onEvent: () => {} });
    await loop.send({ type: "retest" });
    await loop.stop();
    return (await lot.status()).attempts;
  };
  expect([await attemptsAfterRetest({}), await attemptsAfterRetest({ simulatedSince })]).toEqual([1, 2]);
});
