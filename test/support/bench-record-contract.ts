/** What a store of either kind must do for an auditor: keep each bench's checks, and tell the lots of a bench in doubt. */
import { expect, it } from "vitest";
import { checkStore, copyStore } from "../../src/index.js";
import { namedBench } from "./instant-bench.js";
import { opened, tamper } from "./store-contract.js";

const REFUSED = { kind: "wiring", code: "takes-no-parts" };

export function benchRecordContract(newLocation) {
  const newStore = async () => {
    const db = await newLocation();
    const store = await opened(db);
    // Each is opened anew, as a command opens it.
    const on = (description = "", name = "desk-1") => namedBench(description, { name, db });
    const lotNamed = (name, options) =>
      store.openLot(name, { part: "MC14543B", size: 90, sample: 5, supplier: "Acme", ...options });
    const check = async (description, options) => (await on(description)).doctor(options);
    const test = async (lot, description, options) => lot.test(await on(description), options);
    return { db, store, on, lotNamed, check, test };
  };

  it("keeps a bench's checks and calibrations with their figures and operators, and copies them", async () => {
    const { db, store, on, check } = await newStore();
    await (await on("empty")).calibrate({ operator: "QA 1", due: 30 });
    await check("", { operator: "QA 2" });
    await (await on("series-c=2200", "DESK-1")).doctor({ operator: "QA 3" });
    const history = await store.benchHistory("desk-1");
    expect(history).toMatchObject({
      doubt: { message: expect.stringMatching(/resistor from A2 to segment c/) },
      checks: [
        { kind: "calibration", verdict: "pass", operator: "QA 1" },
        { kind: "doctor", verdict: "pass", operator: "QA 2", result: { resistors: { c: expect.closeTo(1000, -2.3) } } },
        { kind: "doctor", verdict: "error", operator: "QA 3" },
      ],
    });
    expect(Date.parse(history.calibration.dueAt) - Date.parse(history.calibration.at)).toBe(30 * 86_400_000);
    await expect(store.benchHistory("desk-2")).rejects.toMatchObject({ kind: "usage" });
    await expect(tamper(store, (queries) => queries.deleteFrom("bench_checks"))).rejects.toThrow();

    const to = await newLocation();
    await copyStore(db, to);
    expect(await (await opened(to)).benchHistory("desk-1")).toEqual(history);
  });

  it("takes no part on a bench that failed its check, even one that was opened before, until a check passes", async () => {
    const { on, lotNamed, check, test } = await newStore();
    const [lot, openedEarlier] = [await lotNamed("A"), await on()];
    await check("swap=f+g");
    await expect(test(lot)).rejects.toMatchObject(REFUSED);
    await expect(lot.test(openedEarlier)).rejects.toMatchObject(REFUSED);
    await (await on("empty")).calibrate();
    await expect(lot.operate(await on(), { onEvent() {} })).rejects.toMatchObject(REFUSED);
    expect((await lot.status()).attempts).toBe(0);
    expect((await lot.test(await on("", "desk-2"))).attempt.verdict).toBe("pass");
    await check();
    expect((await test(lot)).attempt.verdict).toBe("pass");
  });

  it("lists the lots since the last good check, excuses what the fault explains, and copies that", async () => {
    const { db, store, on, lotNamed, check, test } = await newStore();
    const [before, weak, stuck, elsewhere] = await Promise.all(
      ["before", "weak", "stuck", "elsewhere"].map((name) => lotNamed(name, { electrical: true, sample: 1 })),
    );
    await test(before);
    await check();
    await test(weak, "series-c=10000", { serial: "W" });
    await test(stuck, "stuck0=a");
    await elsewhere.test(await on("", "desk-2"));
    await check("series-c=10000");
    await check();

    expect((await store.benchHistory("desk-1")).lotsInDoubt.sort()).toEqual(["stuck", "weak"]);
    const doubted = { verdict: "rejected", benchesInDoubt: ["desk-1"] };
    expect(await weak.status()).toMatchObject({ ...doubted, excused: ["W"] });
    expect(await stuck.status()).toMatchObject({ ...doubted, excused: [] });
    expect((await before.status()).warnings.join()).not.toMatch(/doubt/);
    expect(await store.history()).toMatchObject([
      { accepted: 2, rejected: 1, failed: 1, excused: 1, inspection: "normal" },
    ]);
    expect((await store.lots({ bench: "Desk-1" })).map(({ lot }) => lot).sort()).toEqual(["before", "stuck", "weak"]);
    expect(await weak.report()).toMatch(
      /came into doubt[\s\S]*Checks of the benches[\s\S]*before[\s\S]*after.*segment c/,
    );
    expect(await checkStore({ db })).toMatchObject({ isSound: true });

    const to = await newLocation();
    await copyStore(db, to);
    expect(await (await (await opened(to)).lot("weak")).report()).toContain("came into doubt");
  });

  it("stops a bench at the second part that loses one pin, across lots, and spares the supplier", async () => {
    const { store, lotNamed, check, test } = await newStore();
    const [first, second] = [await lotNamed("A"), await lotNamed("B")];
    expect((await test(first, "open=c", { serial: "1" })).benchDoubt).toBeUndefined();
    expect((await test(second, "open=c", { serial: "2" })).benchDoubt).toMatchObject({ params: { signal: "c" } });
    await expect(test(second, "open=c")).rejects.toMatchObject(REFUSED);
    expect(await store.history()).toMatchObject([{ rejected: 0, failed: 0, excused: 2, inspection: "normal" }]);
    expect(await first.report()).toMatch(/1 of 1 tested part failed. Of the tested parts, 1 is set aside/);
    expect(await first.parts()).toEqual([
      { serial: "1", bin: "unsettled", cause: expect.stringMatching(/bench's own fault.*segment c/) },
    ]);

    // On the mended bench the first part is good, and the second really is open.
    await check();
    await test(first, "", { serial: "1", overrule: "worn socket" });
    await test(second, "open=c", { serial: "2" });
    expect(await store.history()).toMatchObject([{ rejected: 1, failed: 1, excused: 0 }]);
    expect([...(await first.parts()), ...(await second.parts())].map(({ bin }) => bin)).toEqual(["keep", "failed"]);
    expect(await store.benchHistory("desk-1")).toMatchObject({ doubt: null, lotsInDoubt: [] });
  });

  it.each([
    ["on other pins", ["open=c", "open=d"]],
    ["with a good part in between", ["open=c", "", "open=c"]],
    ["for a stuck output", ["stuck0=c", "stuck0=c"]],
    ["for more than the contact", ["open=c stuck0=a", "open=c stuck0=a"]],
  ])("goes on where two parts fail %s", async (_, chips) => {
    const { lotNamed, test } = await newStore();
    const lot = await lotNamed("A");
    for (const chip of chips) await test(lot, chip);
    expect((await test(lot)).status).toMatchObject({ failed: 2, excused: [], benchesInDoubt: [] });
  });

  it("clears the lots again where the doctor was only run with an empty socket", async () => {
    const { lotNamed, check, test } = await newStore();
    const lot = await lotNamed("A");
    await test(lot);
    await check("empty");
    expect((await lot.status()).benchesInDoubt).toEqual(["desk-1"]);
    expect(await lot.parts()).toMatchObject([{ bin: "keep", cause: expect.stringContaining("in doubt") }]);
    await check();
    expect((await lot.status()).benchesInDoubt).toEqual([]);
  });

  it("charts a golden chip, and holds a drift against the bench until that chip matches again", async () => {
    const { store, lotNamed, check, test } = await newStore();
    const golden = (description) => check(description, { golden: "G-1", part: "MC14543B" });
    const lot = await lotNamed("A");
    expect(await golden("stuck0=a")).toMatchObject({ verdict: "error" });
    expect(await golden("")).toMatchObject({ verdict: "pass", golden: { isFirst: true } });
    expect(await golden("vcc=4.9")).toMatchObject({ verdict: "pass", golden: { isFirst: false } });
    await test(lot);
    await check();
    expect((await golden("speed=1.3")).findings[0]).toMatchObject({ kind: "drift", params: { name: "mean-delay" } });
    expect((await lot.status()).benchesInDoubt).toEqual(["desk-1"]);
    expect((await check()).verdict).toBe("pass");
    await expect(test(lot)).rejects.toMatchObject(REFUSED);
    await expect(check("HEF4543B", { golden: "g-1", part: "HEF4543B" })).rejects.toMatchObject({ kind: "usage" });
    await golden("");
    expect((await test(lot)).attempt.verdict).toBe("pass");

    const [{ serial, charts }] = (await store.benchHistory("desk-1")).golden;
    const { points, repeatability } = charts.find(({ name }) => name === "board-supply");
    expect([serial, ...points.map(({ value }) => value)]).toEqual([
      "G-1",
      ...[5, 4.9, 5, 5].map((volts) => expect.closeTo(volts, 1)),
    ]);
    expect(repeatability).toBeCloseTo((0.1 + 0.1 + 0) / 3 / 1.128, 1);
    expect(charts[0].points.map(({ matches }) => matches)).toEqual([true, true, false, true]);
  });
}
