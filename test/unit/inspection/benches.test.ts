/** Which bench a board is, and which benches a lot takes. */
import { hostname } from "node:os";
import { expect, it, onTestFinished, vi } from "vitest";
import { ownSerialNumber } from "../../../src/hardware/bench-name.js";
import { loadFixture } from "../../../src/hardware/fixture-file.js";
import { openLog, storeAt } from "../../../src/library/find-bench.js";
import { Session } from "../../../src/library/session.js";
import { scratch } from "../../support/cli.js";
import { namedBench } from "../../support/instant-bench.js";
import { copyOfVersion2, opened } from "../../support/store-contract.js";
import { wiredDriver } from "../../support/wired-driver.js";

const UNO = { path: "COM3", simulated: false, serialNumber: "75833353035351B0E1F1" };
const CLONE = { path: "COM4", simulated: false };

function boardsIn(db = scratch()("store.db")) {
  const logOf = (board, name) => openLog(board, { name, store: storeAt(db) });
  const fail = async (board, name) =>
    new Session(wiredDriver("swap=f+g"), undefined, await logOf(board, name)).doctor();
  return { logOf, fail };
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
