/** The store's `compareLots`, on parts made by hand. One die's capacitances may be about 1.47 times apart on one bench, and 1.62 on two. */
import { describe, expect, it } from "vitest";
import { addLot, addSet, storeWith, times, USUAL } from "../../support/compared-lots.js";
import { namedBench } from "../../support/instant-bench.js";
import { HC, TUDI } from "../../support/screened-lots.js";
import { storedSample, tamper } from "../../support/store-contract.js";

const three = (part) => times(3, part);
const sentences = (messages) => messages.map(({ message }) => message);
const codes = (messages) => messages.map(({ code }) => code);
const TIMED_ONLY = { screen: false, timing: true };

async function compared(lots, references) {
  const { store } = await storeWith(lots);
  if (references) await addSet(store, references);
  return store.compareLots(Object.keys(lots), { reference: references && "good" });
}

describe("which lots are alike", () => {
  it("is said first, and then the figure in which the other differs, and by how much", async () => {
    const { findings, clusters } = await compared({
      C: { parts: three({ pf: 290 }), supplier: "Cheap" },
      A: { parts: three(USUAL), supplier: "Acme" },
      B: { parts: three({ rise: 650 }), supplier: "Best" },
    });
    expect(clusters).toEqual([["A", "B"], ["C"]]);
    expect(sentences(findings)).toEqual([
      "Lots A (Acme) and B (Best) are alike.",
      "Lot C (Cheap) differs from lots A and B. The widest gap is in switching capacitance: 290 pF in C against 145 pF in A, or 100% higher.",
    ]);
  });

  it("does not carry over from one pair to the next", async () => {
    const { findings, pairs } = await compared({ A: three({ pf: 100 }), B: three({ pf: 130 }), C: three({ pf: 170 }) });
    expect(pairs.map(({ lot, other, isAlike }) => `${other}${lot} ${isAlike}`)).toEqual([
      "AB true",
      "AC false",
      "BC true",
    ]);
    expect(sentences(findings)).toEqual([
      "Lots A and B are alike.",
      expect.stringMatching(
        /^Lot C is only partly like lots A and B. B and C are alike, but C and A are not.* 70% higher/,
      ),
    ]);
  });

  it("is none, where each is of another die", async () => {
    const { findings } = await compared({ A: three(USUAL), B: three(TUDI), C: three(HC) });
    expect(codes(findings)).toEqual(["no-lots-alike", ...three("lots-differ"), "lots-unlike-marking"]);
  });

  it("gives the gap in its own unit where a figure is nothing", async () => {
    const { findings } = await compared({ A: three({ setup: 0 }), B: three({ setup: 175 }) });
    expect(findings[1].message).toContain("set-up time: 175 ns in B against 0 ns in A, or 175 ns higher.");
  });

  it.each([
    ["on one bench", 200, {}, true],
    ["on one bench", 225, {}, false],
    ["on other wires", 225, { wiresNs: 60 }, true],
    ["on other wires", 250, { wiresNs: 60 }, false],
  ])("is as the status has it, %s at %i pF against 145", async (_, pf, bench, isAlike) => {
    const supplier = "Acme";
    const { store } = await storeWith({
      A: { parts: three(USUAL), supplier },
      B: { parts: three([{ pf }, bench]), supplier },
    });
    expect((await (await store.lot("B")).status()).unlikeEarlier).toEqual(isAlike ? [] : ["A"]);
    for (const names of ["AB", "BA"]) {
      const { pairs, cautions } = await store.compareLots([...names]);
      expect(pairs).toMatchObject([{ isAlike, isOneBench: !bench.wiresNs }]);
      expect(codes(cautions).includes("compared-across-benches")).toBe(Boolean(bench.wiresNs));
    }
  });

  it("goes by clusters' numbers where the lots are many", async () => {
    const lots = Array.from({ length: 12 }, (_, index) => [
      `R${index}`,
      three(index < 8 ? USUAL : index < 11 ? TUDI : { pf: 60 }),
    ]);
    expect(sentences((await compared(Object.fromEntries(lots))).findings)).toEqual([
      "The compared lots form 2 clusters, of 8 and 3 lots, and 1 more is in none. Within a cluster, every two lots are alike.",
      expect.stringMatching(/^The 3 lots of cluster 2 differ from the 8 lots of cluster 1\./),
      expect.stringMatching(/^Lot R11 differs from the 8 lots of cluster 1\./),
      expect.stringMatching(/^Lot R11 differs from the 3 lots of cluster 2\./),
    ]);
  });

  it("is said of different parts too, with a caution", async () => {
    const { pairs, cautions } = await compared({ A: three(USUAL), B: { parts: three(TUDI), part: "CD4543B" } });
    expect(pairs).toMatchObject([{ isAlike: false }]);
    expect(cautions[0]).toMatchObject({ code: "compared-across-parts", params: { parts: ["MC14543B", "CD4543B"] } });
  });
});

describe("a mixed lot", () => {
  it.each([
    ["screened", {}, "undecided", /\(parts 2, 5\)\.$/],
    ["only timed", TIMED_ONLY, "accepted", /\(parts 2, 5\)\. It was not screened/],
  ])("that was %s has its odd parts apart from its medians", async (_, options, disposition, ending) => {
    const parts = [{ rise: 590 }, HC, { rise: 600 }, { rise: 640 }, HC];
    const { lots, findings } = await compared({ A: three(USUAL), M: { parts, ...options } });
    expect(lots[1]).toMatchObject({
      disposition,
      measured: 5,
      main: { parts: 3, figures: { rise: { median: 600, low: 590, high: 640 } } },
      oddGroups: [{ parts: 2, figures: { rise: { median: 60 } } }],
      oddParts: ["2", "5"].map((serial) => ({ serial, values: { rise: 60 } })),
    });
    expect(findings[0].message).toContain("Lots A and M (without its odd parts) are alike");
    expect(findings[1].message).toMatch(/^Lot M is mixed: 2 of its 5 measured parts/);
    expect(findings[1].message).toMatch(ending);
  });
});

describe("a lot with timing alone", () => {
  it("is compared by that, and what it lacks is named", async () => {
    const { findings, cautions } = await compared({ A: three(USUAL), T: { parts: three({ pf: 300 }), ...TIMED_ONLY } });
    expect(sentences(findings)).toEqual(["Lots A and T are alike, in the figures that they have in common."]);
    expect(cautions[0].message).toMatch(/^Lot T has no switching capacitance, .* or cut-off voltage on record/);
  });

  it.each([
    ["the same port", {}, false],
    ["another port, whose supply is unknown", { port: "another" }, true],
  ])("and half as slow again is judged for %s", async (_, bench, isAlike) => {
    const timed = (part) => ({ parts: three(part), ...TIMED_ONLY });
    const { pairs, cautions } = await compared({ A: timed({ rise: 400 }), B: timed([{ rise: 600 }, bench]) });
    expect(pairs).toMatchObject([{ isAlike, isOneBench: !isAlike }]);
    expect(codes(cautions)).toContain("compared-by-timing-alone");
  });
});

describe("a lot is not compared", () => {
  it.each([
    ["no-figures", []],
    ["not-timed", { parts: [], screen: false }],
    ["too-few-parts", [USUAL, USUAL]],
    ["too-few-alike", [USUAL, USUAL, TUDI]],
    ["no-main-group", [...three(USUAL), ...three(TUDI)]],
  ])("for %s", async (why, lot) => {
    const { lots, pairs, clusters, findings } = await compared({ A: three(USUAL), X: lot, B: three(USUAL) });
    expect(lots[1].notCompared).toBe(why);
    expect([pairs.length, clusters]).toEqual([1, [["A", "B"]]]);
    expect(findings.at(-1).message).toMatch(/^Lot X was not compared: /);
  });

  it("once it is void, and shows no figures", async () => {
    const { store } = await storeWith({ A: three(USUAL), V: three(USUAL) });
    await (await store.lot("V")).void("the wrong reel");
    const { lots, findings } = await store.compareLots(["A", "V"]);
    expect(lots[1]).toMatchObject({ disposition: "void", notCompared: "void", main: null });
    expect(codes(findings)).toEqual(["no-lots-compared", "lots-not-compared"]);
  });

  it("once its bench is in doubt", async () => {
    const { db, store } = await storeWith({ A: three(USUAL) });
    const lot = await addLot(store, "D", [], TIMED_ONLY);
    const [sound, faulty] = [
      await namedBench("", { name: "desk", db }),
      await namedBench("series-c=10000", { name: "desk", db }),
    ];
    for (const serial of "123") await lot.test(sound, { serial });
    await faulty.doctor();
    await Promise.all([sound.close(), faulty.close()]);
    expect(await store.compareLots(["A", "D"])).toMatchObject({
      pairs: [],
      lots: [{}, { measured: 3, notCompared: "bench-in-doubt" }],
    });
  });

  it("with itself", async () => {
    const { store } = await storeWith({ A: three(USUAL) });
    const { lots, findings } = await store.compareLots(["A", " A "]);
    expect(lots).toHaveLength(1);
    expect(sentences(findings)).toEqual(["Nothing was compared: there is nothing to set lot A against."]);
  });
});

describe("a reference set", () => {
  it("is set against each lot", async () => {
    const { findings } = await compared({ A: three(USUAL), B: three({ pf: 58 }) }, three(USUAL));
    expect(sentences(findings).slice(2)).toEqual([
      'Lot A is like the reference set "good".',
      expect.stringMatching(
        /^Lot B differs from the reference set "good".* 58 pF in B against 145 pF in the set, or 60% lower/,
      ),
    ]);
  });

  it("matches a lot that reads like one of its parts, however far from their median", async () => {
    const { againstReference } = await compared({ A: three({ rise: 400 }) }, [
      { rise: 400 },
      { rise: 620 },
      { rise: 620 },
    ]);
    expect(againstReference).toMatchObject([{ lot: "A", other: "good", isAlike: true }]);
  });

  it.each([
    ["mixed", [...three(USUAL), HC], [{ serial: "4" }]],
    ["too-few-parts", [USUAL, USUAL], []],
  ])("is no guide where it is %s", async (notCompared, parts, oddParts) => {
    const comparison = await compared({ A: three(USUAL), B: three(USUAL) }, parts);
    expect(comparison).toMatchObject({ reference: { notCompared, oddParts }, againstReference: [] });
    expect(codes(comparison.findings)).toEqual(["lots-alike", "reference-not-compared"]);
  });

  it("of the first release is no guide, since its times have the wires in them", async () => {
    const { store } = await storeWith({ A: three(USUAL) });
    await store.references.import(JSON.parse(storedSample("reference-set-v1.json")), "old");
    expect((await store.compareLots(["A"], { reference: "old" })).reference.notCompared).toBe("times-with-wires");
  });

  it("that was taken from a compared lot draws a caution", async () => {
    const { store } = await storeWith({ A: three([USUAL, { measurements: [] }]) });
    await store.references.addLot("own", "A");
    const { cautions } = await store.compareLots(["A"], { reference: "own" });
    expect(cautions[0]).toMatchObject({ code: "reference-from-compared-lots", params: { lots: ["A"] } });
  });
});

describe("a comparison is refused", () => {
  it.each([
    [["A", "nope"], {}, 'There is no lot "nope".'],
    [["A"], { reference: "nope" }, 'There is no reference set "nope".'],
    [["A"], { referense: "good" }, "Did you mean `reference`?"],
    [[], {}, "needs a list"],
    ["A", {}, "needs a list"],
    [["A", "P"], {}, "Simulated: lot A. Physical: lot P."],
    [["P"], { reference: "good" }, 'Simulated: the reference set "good". Physical: lot P.'],
  ])("for %j with %j", async (names, options, words) => {
    const { store } = await storeWith({ A: three(USUAL), P: three([USUAL, { simulated: false }]) });
    await addSet(store, three(USUAL));
    await expect(store.compareLots(names, options)).rejects.toMatchObject({
      kind: "usage",
      message: expect.stringContaining(words),
    });
  });

  it("for a damaged lot, which it names", async () => {
    const { store } = await storeWith({ A: three(USUAL), B: three(USUAL) });
    const garbled = { lot_id: 2, serial: "4", verdict: "pass", overrules: 0, content: "{", token: "garbled" };
    await tamper(store, (queries) => queries.insertInto("attempts").values(garbled));
    await expect(store.compareLots(["A", "B"])).rejects.toMatchObject({
      kind: "bad-file",
      message: expect.stringMatching(/^Lot "B"/),
    });
  });
});

it("says at once where two lots are alike only because their benches may differ", async () => {
  const elsewhere = [{ setup: 40 }, { wiresNs: 80 }];
  const { store } = await storeWith({ A: times(3, USUAL), B: times(3, elsewhere), C: times(3, [{}, { wiresNs: 80 }]) });
  const codesOf = async (...lots) => (await store.compareLots(lots)).findings.map(({ code }) => code);
  expect(await codesOf("A", "B")).toEqual(["lots-alike", "alike-by-allowance"]);
  expect(await codesOf("A", "C")).toEqual(["lots-alike"]);
});
