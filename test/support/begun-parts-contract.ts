/** What a store of either kind does with parts that were begun and gave no result. `newLocation` gives an empty one. */
import { spawnSync } from "node:child_process";
import { hostname } from "node:os";
import { parse } from "csv-parse/sync";
import { describe, expect, it } from "vitest";
import { SegbenchError } from "../../src/errors/error.js";
import { copyStore } from "../../src/index.js";
import { scratch } from "./cli.js";
import { wiredBench } from "./instant-bench.js";
import { opened, tamper } from "./store-contract.js";

const NONE_MAY_FAIL = { part: "MC14543B", size: 10, sample: 2 };
const HELD = { verdict: "undecided", finding: "held" };

/** One whose next test does this once it has begun to drive the chip. */
function benchThatMidway(happens) {
  const bench = wiredBench("quick");
  const { apply } = bench.boardDriver;
  bench.boardDriver.apply = async (...given) => {
    bench.boardDriver.apply = apply;
    await happens();
    return apply(...given);
  };
  return bench;
}

const losing = (kind) => benchThatMidway(() => Promise.reject(new SegbenchError(kind, "It has gone.")));

function benchWith(chip) {
  const bench = wiredBench("quick");
  bench.boardDriver.insert(chip);
  return bench;
}

export function begunPartsContract(newLocation) {
  const newLot = async (options = NONE_MAY_FAIL) => {
    const db = await newLocation();
    const store = await opened(db);
    return { db, store, lot: await store.openLot("L", options) };
  };
  const passTwo = async (lot) => {
    for (const serial of ["G1", "G2"]) await lot.test(wiredBench("quick"), { serial });
  };

  describe("a part that was begun", () => {
    it.each([
      ["Q2", "disconnected"],
      ["Q2", "interrupted"],
      ["Q2", "empty-socket"],
      [undefined, "link"],
      [undefined, "interrupted"],
    ])("as %s holds the lot after an error of kind %s, until it is tested", async (given, kind) => {
      const { lot } = await newLot();
      const serial = given ?? "#1";
      await lot.test(losing(kind), { serial: given }).catch(() => {});
      await passTwo(lot);
      expect(await lot.status()).toMatchObject({ ...HELD, tested: 2, failed: 0, unsettled: [serial] });
      const { status } = await lot.test(wiredBench("quick"), { serial });
      expect(status).toMatchObject({ verdict: "accepted", tested: 3, unsettled: [], unfinished: [], inHand: [] });
    });

    it("is settled by a failure by hand, and keeps its number from the next part", async () => {
      const { lot } = await newLot();
      await lot.test(losing("link"));
      expect((await lot.recordFailed("bent")).attempt.serial).toBe("#2");
      expect((await lot.recordFailed("dead", { serial: "#1" })).status).toMatchObject({ failed: 2, unsettled: [] });
    });

    it("counts toward the sample at its worst, where the plan allows a failure", async () => {
      const { lot } = await newLot({ ...NONE_MAY_FAIL, sample: 3, accept: 1 });
      await lot.test(losing("link"), { serial: "Q2" });
      await passTwo(lot);
      expect(await lot.status()).toMatchObject({ verdict: "accepted", unsettled: ["Q2"] });
      expect(await lot.report()).toContain("Begun without a result, and so not shown to be good: Q2");
    });

    it("is in a search, the report, both exports and a copy of the store, though it has no attempt", async () => {
      const { db, store, lot } = await newLot();
      await expect(lot.test(losing("interrupted"), { serial: "Q2", operator: "QA" })).rejects.toThrow();
      expect(await store.lots({ serial: "q2" })).toMatchObject([{ lot: "L" }]);
      expect(await lot.report()).toMatch(/<td>Q2<\/td><td>Its test was begun by QA/);
      expect(parse(await lot.export("csv"), { columns: true, bom: true })).toMatchObject([
        { serial: "Q2", verdict: "", standing: "unsettled", operator: "QA" },
      ]);
      const begunParts = [{ serial: "Q2", operator: "QA", wasTried: true, simulated: true }];
      expect(JSON.parse(await lot.export("json"))).toMatchObject({ attempts: [], begunParts });
      const copy = scratch()("copy.db");
      await copyStore(db, copy);
      expect(await (await opened(copy)).lots()).toMatchObject([{ ...HELD, unfinished: ["Q2"], simulated: true }]);
    });

    it("holds nothing while it is under test, but the lot waits for it", async () => {
      const { db, lot } = await newLot();
      await passTwo(lot);
      const elsewhere = await (await opened(db)).lot("L");
      let [meanwhile, atLoopsEnd] = [null, null];
      const lookFromElsewhere = async () => {
        atLoopsEnd = elsewhere.statusOnceDecidable(new AbortController().signal);
        meanwhile = await elsewhere.status();
      };
      await lot.test(benchThatMidway(lookFromElsewhere), { serial: "G3" });
      expect(meanwhile).toMatchObject({ verdict: "undecided", holds: [], unsettled: [], inHand: ["G3"] });
      expect(await atLoopsEnd).toMatchObject({ verdict: "accepted", tested: 3 });
    });

    it.each([
      ["a process that has ended", { pid: spawnSync(process.execPath, ["-v"]).pid }, 0, "unfinished"],
      ["an earlier process with this one's id", { pid: process.pid }, 0, "unfinished"],
      ["a process that is running", { pid: process.ppid }, 0, "inHand"],
      ["another computer, just now", { host: "elsewhere" }, 0, "inHand"],
      ["another computer, an hour ago", { host: "elsewhere" }, 3_600_000, "unfinished"],
    ])("by %s keeps the lot from being accepted", async (_, holder, ageMs, list) => {
      const { store, lot } = await newLot();
      await passTwo(lot);
      const at = new Date(Date.now() - ageMs).toISOString();
      const content = JSON.stringify({ serial: "K1", at, holder: { host: hostname(), token: "gone", ...holder } });
      await tamper(store, (queries) =>
        queries.insertInto("begun_parts").values({ lot_id: 1, serial: "K1", is_open: 1, content }),
      );
      expect(await lot.status()).toMatchObject({ verdict: "undecided", [list]: ["K1"] });
    });
  });

  describe("no part is begun", () => {
    it.each([
      ["an empty socket, without a serial", () => benchWith("empty"), {}],
      ["an empty socket that may be empty", () => benchWith("empty"), { serial: "E1", rejectIfEmpty: true }],
      ["a retest that is cut short", () => losing("link"), { serial: "G1" }],
    ])("by %s", async (_, makeBench, options) => {
      const { lot } = await newLot();
      await passTwo(lot);
      await lot.test(makeBench(), options).catch(() => {});
      expect(await lot.status()).toMatchObject({ verdict: "accepted", unsettled: [], inHand: [] });
    });

    it("by a board that was gone before the test, however often a script tries", async () => {
      const { lot } = await newLot();
      const bench = wiredBench("quick");
      bench.boardDriver.showVerdict = () => Promise.reject(new SegbenchError("disconnected", "It has gone."));
      await lot.test(bench);
      expect((await lot.test(bench)).status).toMatchObject({ unsettled: [], notCounted: 2 });
    });

    it("in a lot that was opened without that rule", async () => {
      const { store, lot } = await newLot();
      const { keepsBegunParts: _, ...rules } = lot.details.rules;
      const content = JSON.stringify({ ...lot.details, name: "old", rules });
      await tamper(store, (queries) => queries.insertInto("lots").values({ name: "old", content }));
      const old = await store.lot("old");
      for (const serial of ["Q2", undefined]) await old.test(losing("link"), { serial });
      await passTwo(old);
      expect(await old.status()).toMatchObject({ verdict: "accepted", unsettled: [], notCounted: 2 });
    });
  });
}
