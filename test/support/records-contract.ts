/** What a store of either kind must do for a buyer: screen, decide, find and sum up. */
import { expect, it, onTestFinished, vi } from "vitest";
import { checkStore, copyStore } from "../../src/index.js";
import { attemptText } from "../../src/reports/attempt-text.js";
import { plain } from "../../src/reports/text.js";
import { benchGiving } from "./instant-bench.js";
import { LABELS } from "./labels.js";
import { measuredAs, TUDI } from "./screened-lots.js";
import { opened, tamper } from "./store-contract.js";
import { newTube, tableIn } from "./tubes.js";

export function recordsContract(newLocation) {
  const newStore = async () => {
    const db = await newLocation();
    return { db, store: await opened(db) };
  };
  const screenedLot = async (store, ...parts) => {
    const lot = await store.openLot("M", { part: "MC14543B", size: 9, sample: 3, screen: true });
    for (const part of parts) await lot.test(benchGiving(measuredAs(part)));
    return lot;
  };
  const ONE_PART = { part: "MC14543B", size: 1, all: true };
  const rejectedLot = async (store, name, options, { simulated = false, serial = "1" } = {}) => {
    const lot = await store.openLot(name, { ...ONE_PART, ...options });
    await lot.recordFailed("dead", { simulated, serial });
    return lot;
  };

  it("holds a mixed lot, keeps its decisions in order, and copies all that", async () => {
    const { db, store } = await newStore();
    const lot = await screenedLot(store, {}, TUDI, {});
    expect(await store.lots({ verdict: "held" })).toMatchObject([{ holds: [{ kind: "mixed", serials: ["#2"] }] }]);
    await lot.decide("use", "needed today", { operator: "QA 1" });
    await lot.decide("return", "not after all", { operator: "QA 2" });
    const record = await lot.record();
    expect(record).toMatchObject({
      status: { verdict: "rejected", decision: { operator: "QA 2" } },
      decisions: [{ action: "use" }, { action: "return" }],
    });
    expect(await checkStore({ db })).toMatchObject({ isSound: true });

    const to = await newLocation();
    await copyStore(db, to);
    const copy = await (await opened(to)).lot("M");
    expect(await copy.record()).toEqual(record);
    expect((await copy.test(benchGiving(measuredAs(TUDI)))).status.screening.groups).toMatchObject([
      { parts: 2 },
      { parts: 2 },
    ]);
  });

  it("sorts a lot whose every part was tested, and keeps which parts went back", async () => {
    const { store, lot, feed } = await newTube({ size: 5, supplier: "Acme" }, await newLocation());
    await feed("good other good doubtful");
    await expect(lot.decide("sort", "too soon")).rejects.toThrow(/1 of its 5 has not/);
    await feed("good");
    expect(await lot.decide("sort", "needed today")).toMatchObject({
      verdict: "rejected",
      finding: "held",
      decision: { action: "sort", isConcession: false, sorting: { kept: 3, returned: ["#2", "#4"] } },
    });
    expect(await store.history()).toMatchObject([{ accepted: 0, rejected: 1 }]);
    expect(await lot.report()).not.toContain("may have changed");

    await feed("#4:sound");
    expect(await lot.report()).toContain("may have changed");
    await lot.decide("sort", "one more");
    expect(tableIn(await lot.report(), "decisions").map((row) => row[2])).toEqual([
      "sorted, with 3 parts kept, and 2 returned: #2, #4",
      "sorted, with 4 parts kept, and 1 returned: #2",
    ]);
  });

  it("leaves a sorted lot accepted if it was, and sorts none that has nothing to keep", async () => {
    const { store, lot, feed } = await newTube({ size: 2, accept: 1 }, await newLocation());
    await feed("good stuck");
    expect(await lot.decide("sort", "as usual")).toMatchObject({
      verdict: "accepted",
      decision: { sorting: { kept: 1 } },
    });
    await expect((await rejectedLot(store, "dead")).decide("sort", "in vain")).rejects.toThrow(/No part/);
  });

  it("warns that two serials which differ only by a slip may be one part", async () => {
    const { db, lot, feed } = await newTube({ size: 3, screen: false }, await newLocation());
    expect((await feed("SN7:good SN7:good SN8:good")).status.warnings).toEqual([]);
    expect(attemptText(await feed("sn7:good"), plain)).toMatch(/warning: .*may be one part.*"SN7" and "sn7"/);
    expect((await feed("sn7:good")).status).toMatchObject({
      tested: 3,
      cautions: [{ params: { twins: [["SN7", "sn7"]] } }],
    });
    expect(await lot.report()).toContain("may be one part");
    expect(await checkStore({ db })).toMatchObject({ isSound: true });
  });

  it("keeps the warnings of a lot's opening with it, each once, and has them in its report", async () => {
    const { db, store } = await newStore();
    const label = "[)>\x1e06\x1d1PMC14543BDR2G\x1d1VTexas Instruments\x1dQ25\x1d1TAB1\x1d9D2460\x1e\x04";
    await rejectedLot(store, "first", { supplier: "Acme", label });
    await rejectedLot(store, "second", { supplier: "Acme" });
    const { cautions } = await store.openLot("again", { supplier: "Acme", label, size: 20, aql: 1.5 });
    const codes = [
      "date-code-impossible",
      "delivered-before",
      "label-disagrees",
      "label-names-another-maker",
      "switching-rules-not-followed",
    ];
    expect(cautions.map(({ code }) => code).sort()).toEqual(codes);
    const lot = await (await opened(db)).lot("again");
    expect((await lot.status()).warnings.toSorted()).toEqual(cautions.map(({ message }) => message).sort());
    expect(await lot.report()).toMatch(/quantity is 25.*same label.*tightened/s);
  });

  it.each([
    ["gone", (queries) => queries.deleteFrom("fingerprints")],
    ["garbled", (queries) => queries.updateTable("fingerprints").set({ content: "{" })],
  ])("screens by the attempts where its fingerprints are %s", async (_, change) => {
    const { store } = await newStore();
    const lot = await screenedLot(store, TUDI, {});
    await tamper(store, change);
    expect((await lot.test(benchGiving(measuredAs()))).status.holds).toMatchObject([{ serials: ["#1"] }]);
  });

  it("screens every part when several stations test at once", async () => {
    const { db, store } = await newStore();
    const lot = await screenedLot(store);
    const feed = async (part) => {
      const own = await (await opened(db)).lot("M");
      for (let turn = 0; turn < 3; turn++) await own.test(benchGiving(measuredAs(part)));
    };
    await Promise.all([feed({}), feed(TUDI), feed({})]);
    expect((await lot.status()).screening).toMatchObject({ fingerprints: 9, groups: [{ parts: 6 }, { parts: 3 }] });
  });

  it("warns of a lot that is unlike its supplier's earlier accepted ones, wherever it is shown, and holds nothing", async () => {
    const { store } = await newStore();
    const open = (name, supplier) =>
      store.openLot(name, { part: "MC14543B", size: 50, sample: 3, screen: true, supplier });
    const fill = async (lot, part) => {
      for (const _ of [1, 2]) await lot.test(benchGiving(measuredAs(part)));
      return (await lot.test(benchGiving(measuredAs(part)))).status;
    };
    const SHRUNK = { rise: 363, fall: 303, setup: 105, pf: 85, source: 1.4, sink: 1.4 };
    const [first, second, withdrawn, other] = [
      await open("A", "Acme"),
      await open("B", "ACME"),
      await open("V", "Acme"),
      await open("X", "Other"),
    ];
    const third = await open("C", "Acme");
    for (const lot of [first, withdrawn, other]) await fill(lot, {});
    await withdrawn.void("twice");
    expect(await fill(third, SHRUNK)).toMatchObject({ verdict: "accepted", holds: [], unlikeEarlier: ["A"] });
    expect((await fill(second, { rise: 670, fall: 560, pf: 130 })).unlikeEarlier).toEqual([]);

    const warning = expect.stringMatching(
      /unlike.* lots A, B\. They have a \w+ \w+ of \d+ \w+, against \d+ \w+ in B\./,
    );
    const warned = { lot: "C", verdict: "accepted", unlikeEarlier: ["A", "B"], warnings: [warning] };
    const shown = [
      await third.status(),
      await third.decide("use", "asked"),
      ...(await store.lots({ verdict: "accepted" })).filter(({ lot }) => lot === "C"),
    ];
    expect(shown).toMatchObject([warned, warned, warned]);
    expect((await store.history({ supplier: "acme" }))[0].dieChanges).toMatchObject([
      { lot: "C", unlikeEarlier: ["A", "B"], message: warning },
    ]);
    await first.decide("return", "found to be fakes");
    expect((await third.status()).unlikeEarlier).toEqual(["B"]);
    await expect(store.references.addLot("set", "A")).rejects.toThrow(/returned or scrapped/);
    expect(await third.report()).toMatch(
      /Warning:<\/b> The parts are unlike[\s\S]*Decision rule.*guard band of 5% \(7%.*resolution\.</,
    );
  });

  it("gives a reference set the parts of an accepted lot that are beyond doubt, each once", async () => {
    const { store } = await newStore();
    const lot = await screenedLot(store, {}, TUDI, { pf: 150 });
    await expect(store.references.addLot("set", "M")).rejects.toThrow(/Only an accepted lot/);
    await lot.decide("use", "without the odd one");
    for (const _ of [1, 2])
      expect((await store.references.addLot("set", "M")).set.parts).toMatchObject([
        { serial: "#1", lot: "M" },
        { serial: "#3" },
      ]);
  });

  it("finds lots", async () => {
    const { store } = await newStore();
    vi.useFakeTimers({ toFake: ["Date"], now: new Date(2025, 2, 31, 23, 59) });
    onTestFinished(() => vi.useRealTimers());
    await rejectedLot(store, "A", { supplier: "Größe GmbH", lotCode: "ab 12", part: "MC14543BDG" }, { serial: "sn-7" });
    vi.setSystemTime(new Date(2025, 3, 1, 0, 1));
    await rejectedLot(store, "B", { supplier: "Other", dateCode: "2450", part: "TC4543BP" }, { serial: "SN-7" });
    await store.openLot("C", { ...ONE_PART, supplier: "GRÖSSE  gmbh" });
    const found = async (filter) => (await store.lots(filter)).map(({ lot }) => lot).join("");
    for (const [filter, names] of [
      [{}, "ABC"],
      [{ supplier: " grösse GMBH" }, "AC"],
      [{ supplier: "Größe" }, ""],
      [{ part: "mc14543bdr2g" }, "AC"],
      [{ part: "TC4543" }, "B"],
      [{ verdict: "undecided" }, "C"],
      [{ verdict: "held" }, ""],
      [{ since: "2025-04-01" }, "BC"],
      [{ until: "2025-03-31" }, "A"],
      [{ lotCode: "AB12" }, "A"],
      [{ dateCode: "2450" }, "B"],
      [{ serial: "Sn-7" }, "AB"],
      [{ serial: "SN-7", supplier: "other" }, "B"],
      [{ serial: "SN" }, ""],
    ])
      expect(await found(filter), JSON.stringify(filter)).toBe(names);
    for (const filter of [
      { since: "2025-02-30" },
      { until: "1.4.2025" },
      { verdict: "good" },
      { suplier: "x" },
      { supplier: "" },
    ])
      await expect(store.lots(filter)).rejects.toMatchObject({ kind: "usage" });
  });

  it("sums a supplier up without void and simulated lots, and advises when a lot is opened", async () => {
    const { store } = await newStore();
    await rejectedLot(store, "drill", { supplier: "Acme" }, { simulated: true });
    expect(await store.history()).toMatchObject([{ lots: 1, simulated: true }]);
    await (await rejectedLot(store, "mistake", { supplier: "Acme" })).void("wrong part");
    await rejectedLot(store, "1", { supplier: "Acme" });
    await rejectedLot(store, "other part", { supplier: "Acme", part: "HEF4543B" });
    await rejectedLot(store, "no supplier", {});
    expect((await rejectedLot(store, "2", { supplier: "AC ME" })).warnings).toEqual([]);

    const next = await store.openLot("3", { ...ONE_PART, supplier: "acme" });
    expect(next.warnings).toEqual([
      expect.stringMatching(/MC14543B from Acme.*call for tightened.*plan that it was given/),
    ]);
    const tightened = { part: "MC14543B", size: 50, aql: 1, inspection: "tightened", supplier: "acme" };
    expect((await store.openLot("4", tightened)).warnings).toEqual([]);
    expect(await store.history({ supplier: "ACME" })).toMatchObject([
      { supplier: "Acme", part: "HEF4543B", lots: 1, inspection: "normal", advice: null },
      {
        part: "MC14543B",
        lots: 4,
        accepted: 0,
        rejected: 2,
        tested: 2,
        failed: 2,
        inspection: "tightened",
        simulated: false,
      },
    ]);
  });

  it("offers a free name for a second delivery, and names the earlier lot of a label", async () => {
    const { store } = await newStore();
    const options = { label: LABELS["as it is printed"], all: true };
    await (await store.openLot(undefined, options)).recordFailed("dead");
    await expect(store.openLot(undefined, options)).rejects.toThrow('"AB1234-2" is free');
    expect((await store.openLot("AB1234-2", options)).warnings).toEqual([
      expect.stringMatching(/Lot "AB1234" .* has the same label. It was rejected/),
    ]);
    await expect(store.openLot(undefined, options)).rejects.toThrow('"AB1234-3" is free');
  });
}
