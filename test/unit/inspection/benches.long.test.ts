/** Which bench a board is, and which benches a lot takes. */
import { hostname } from "node:os";
import { expect, it, onTestFinished, vi } from "vitest";
import { ownSerialNumber } from "../../../src/hardware/bench-name.js";
import { loadFixture } from "../../../src/hardware/fixture-file.js";
import { openLog, storeAt } from "../../../src/library/find-bench.js";
import { Session } from "../../../src/library/session.js";
import { scratch } from "../../support/cli.js";
import { namedBench, quickDriver } from "../../support/instant-bench.js";
import { copyOfVersion2, opened, SMALL_LOT } from "../../support/store-contract.js";

const UNO = { path: "COM3", simulated: false, serialNumber: "75833353035351B0E1F1" };
const CLONE = { path: "COM4", simulated: false };

function boardsIn(db = scratch()("store.db")) {
  const logOf = (board, name) => openLog(board, { name, store: storeAt(db) });
  const on = async (board, name, description = "") =>
    new Session(quickDriver(description), undefined, await logOf(board, name));
  const fail = async (board, name) => (await on(board, name, "swap=f+g")).doctor();
  return { db, logOf, on, fail };
}

it.each([
  ["75833353035351B0E1F1", true],
  ["A906TJ4X", true],
  ["5&2C705BFE&0&2", false],
  ["0001", false],
  ["A50285BI", false],
])("takes the USB serial number %s for a board's own: %s", (serial, isOwn) =>
  expect(ownSerialNumber(serial)).toBe(isOwn ? serial : undefined),
);

it("knows a board by its serial number on any port, and keeps the name that it was given", async () => {
  const { logOf, fail } = boardsIn();
  expect((await logOf(UNO)).address.name).toBe("usb-75833353035351B0E1F1");
  await fail(UNO, "desk-1");
  expect(await logOf({ ...UNO, path: "COM9" })).toMatchObject({
    address: { name: "desk-1" },
    doubt: { message: expect.stringMatching(/swapped/) },
  });
  expect((await logOf({ ...UNO, serialNumber: "95032303537351E0C1A0" })).doubt).toBeNull();
});

it("knows a board without one by its computer and port, where a doubt outlasts the name", async () => {
  const { logOf, fail } = boardsIn();
  await fail(CLONE, "desk-1");
  const unnamed = await logOf(CLONE);
  expect(unnamed.address.name).toMatch(new RegExp(`^${hostname()}:.*COM4$`));
  expect(unnamed.doubt).toMatchObject({ params: { bench: "desk-1" } });
  expect((await logOf({ ...CLONE, path: "COM5" })).doubt).toBeNull();
  expect((await logOf({ ...CLONE, simulated: true }, "desk-1")).doubt).toBeNull();
});

it("keeps a drift against the port when the name is left out, whatever the plain doctor says", async () => {
  const { on, logOf } = boardsIn();
  for (const chip of ["", "speed=1.4"])
    await (await on(CLONE, "desk-1", chip)).doctor({ golden: "G", part: "MC14543B" });
  const { verdict, warnings } = await (await on(CLONE)).doctor();
  expect([verdict, ...warnings]).toEqual(["pass", expect.stringMatching(/its golden chip[\s\S]*"desk-1"/)]);
  expect((await logOf(CLONE)).doubt).toMatchObject({ params: { fault: { code: "golden-chip-drifted" } } });
});

it("keeps a drift until a golden check has measured all that the first record has", async () => {
  const db = scratch()("store.db");
  const withoutSense = { ...(await loadFixture("uno")), sense: undefined };
  const check = async (chip, fixture) =>
    (await namedBench(chip, { name: "desk-1", db, fixture })).doctor({ golden: "G", part: "MC14543B" });
  const doubt = async () => (await (await opened(db)).benchHistory("desk-1")).doubt;
  await check("");
  await check("cpd=100");

  const partial = await check("cpd=100", withoutSense);
  expect(await doubt()).toMatchObject({ code: "golden-chip-drifted", params: { name: "switching-capacitance" } });
  expect(partial.golden.unmeasured).toEqual(["source-current", "switching-capacitance"]);
  expect(partial.cautions.map(({ code }) => code)).toEqual(["golden-figures-unmeasured", "takes-no-parts"]);

  expect((await check("")).golden.unmeasured).toEqual([]);
  expect(await doubt()).toBeNull();
});

it.each([
  [undefined, "desk-1"],
  ["desk-1", undefined],
])("marks a lot that was tested as %s when the bench fails as %s", async (testedAs, checkedAs) => {
  const { db, on, fail } = boardsIn();
  const store = await opened(db);
  const [before, since] = await Promise.all(["A", "B"].map((name) => store.openLot(name, SMALL_LOT)));
  await before.test(await on(CLONE, testedAs));
  await (await on(CLONE, "desk-1")).doctor();
  await since.test(await on(CLONE, testedAs));
  await fail(CLONE, checkedAs);
  expect((await store.lots()).map(({ benchesInDoubt }) => benchesInDoubt.length)).toEqual([0, 1]);
  expect(await store.benchHistory("desk-1")).toMatchObject({ doubt: expect.anything(), lotsInDoubt: ["B"] });
  await expect(since.test(await on(CLONE, testedAs))).rejects.toMatchObject({ code: "takes-no-parts" });
});

it("mentions the doubt and the calibration of another name on its port, until it has a check of its own", async () => {
  const { db, on, logOf, fail } = boardsIn();
  await (await on(CLONE, "desk-1", "empty")).calibrate();
  expect((await logOf(CLONE)).cautions).toMatchObject([{ code: "calibrated-under-other-name" }]);
  await fail(CLONE, "desk-1");
  const lot = await (await opened(db)).openLot("L", SMALL_LOT);
  expect((await lot.test(await on(CLONE, "desk-2"))).status.warnings.join()).toMatch(/last bench on this port/);
  await (await on(CLONE, "desk-2")).doctor();
  expect((await logOf(CLONE, "desk-2")).cautions).toEqual([]);
});

it("lets no check that measures less lift a doubt", async () => {
  const db = scratch()("store.db");
  const { sense: _, ...fixture } = await loadFixture("uno");
  const check = async (description, options) => {
    const bench = await namedBench(description, { name: "desk-1", db, ...options });
    return [(await bench.doctor()).verdict, bench.log.doubt !== null];
  };
  expect(await check("series-c=1500")).toEqual(["error", true]);
  expect(await check("series-c=1500", { fixture })).toEqual(["pass", true]);
  expect(await check("")).toEqual(["pass", false]);
});

it.each([
  ["series-c=10000", "series-c=10000", true],
  ["feed=330 leak=50", "feed=330", true],
  ["swap=f+g", "swap=f+g", true],
  ["open=c", "open=c", true],
  ["speed=4", "speed=1.4", true],
  ["speed=4", "speed=0.7", false],
  ["speed=4", "feed=330", false],
  ["speed=4", "series-c=2200", false],
  ["stuck0=c", "open=c", false],
  ["glyph=6:cdefg", "series-a=2200", false],
  ["weak-low=a:0.1", "weak-low=c:0.1", false],
  ["leak=100", "series-LD=2200", false],
])("excuses a part with %s where the bench is found with %s: %s", async (part, fault, isExcused) => {
  const db = scratch()("store.db");
  const on = (description) => namedBench(description, { name: "desk-1", db });
  const golden = { golden: "G", part: "MC14543B" };
  const lot = await (await opened(db)).openLot("L", { ...SMALL_LOT, timing: true, electrical: true });
  await (await on("")).doctor(golden);
  await lot.test(await on(part), { serial: "1" });
  await (await on(fault)).doctor(golden);
  expect(await lot.status()).toMatchObject({ failed: 1, benchesInDoubt: ["desk-1"], excused: isExcused ? ["1"] : [] });
});

it("finds nothing of a bench in an earlier release's store, and does not upgrade it for that", async () => {
  const db = copyOfVersion2();
  expect(await boardsIn(db).logOf(UNO)).toMatchObject({ doubt: null, known: { calibrations: [] } });
  const store = await opened(db, { readOnly: true });
  expect([await store.benches(), await store.lots({ bench: "desk-1" })]).toEqual([[], []]);
});

it("lets no bench that waits longer overrule a late output, or share the lot", async () => {
  const db = scratch()("store.db");
  const lot = await (await opened(db)).openLot("L", { part: "MC14543B", size: 50, sample: 3 });
  const fixture = { ...(await loadFixture("uno")), seriesOhms: 2200 };
  const lenient = await namedBench("slow=c:2200", { name: "lenient", db, fixture });
  expect((await lenient.run({ part: "MC14543B" })).verdict).toBe("pass");
  const { attempt } = await lot.test(await namedBench("slow=c:2200", { name: "usual", db }), { serial: "1" });
  expect(attempt.verdict).toBe("fail");
  for (const options of [{ serial: "1", overrule: "again" }, { serial: "2" }])
    await expect(lot.test(lenient, options)).rejects.toThrow(/waits longer for a late output/);
  expect((await lot.status()).verdict).toBe("rejected");
});

it("doubts a clock that says 1970, and not the parts' date code", async () => {
  const store = await opened(scratch()("store.db"));
  vi.useFakeTimers({ toFake: ["Date"], now: 86_400_000 });
  onTestFinished(() => vi.useRealTimers());
  const lot = await store.openLot("L", { part: "MC14543B", size: 50, sample: 3, dateCode: "2610" });
  vi.useRealTimers();
  expect((await lot.status()).cautions.map(({ code }) => code)).toEqual(["clock-in-doubt"]);
});
