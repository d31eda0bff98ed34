/** How a lot's attempts add up to its status: the table of docs/inspection.md. */
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { identifyPart } from "../../../src/checks/limits/identify.js";
import { loadSheet } from "../../../src/checks/limits/sheet-file.js";
import { partVerdict, withMiscount } from "../../../src/inspection/counting.js";
import { isSampleDrawn, isSampleFinished } from "../../../src/inspection/disposition.js";
import { check, resultWith, resultWithoutChecks } from "../../support/checks.js";
import { ledger } from "../../support/lot-ledger.js";

const LETTERS = { p: "pass", f: "fail", i: "inconclusive", e: "error", h: "by hand" };

/** Each word is a serial and then what its attempt came to, such as `1p`. An `o` is a pass that overrules. */
function lotAfter(words, plan = {}) {
  const lot = ledger(plan);
  for (const [serial, letter] of words.split(" ").filter(Boolean)) {
    if (letter === "o") lot.add(serial, "pass", { overrule: "a bent lead" });
    else lot.add(serial, LETTERS[letter]);
  }
  return lot;
}

describe("a sample of three", () => {
  it.each([
    // attempts, failures allowed; verdict, tested, failed, unsettled, held
    ["", 0, "undecided", 0, 0, "", false],
    ["1p 2p", 0, "undecided", 2, 0, "", false],
    ["1p 2p 3p", 0, "accepted", 3, 0, "", false],
    ["1p 1p 1p", 0, "undecided", 1, 0, "", false],
    ["1p 2p 3e", 0, "undecided", 2, 0, "", false],
    ["1e 2p 3p 4p", 0, "accepted", 3, 0, "", false],
    ["1f", 0, "rejected", 1, 1, "", false],
    ["1p 2p 3p 4f", 0, "rejected", 4, 1, "", false],
    ["1f 1f 2p 3p", 1, "accepted", 3, 1, "", false],
    ["1f 1p", 0, "rejected", 1, 1, "", false],
    ["1f 1i", 0, "rejected", 1, 1, "", false],
    ["1f 1o 2p 3p", 0, "accepted", 3, 0, "", false],
    ["1f 1o 1h", 0, "rejected", 1, 1, "", false],
    ["1i", 0, "undecided", 0, 0, "1", true],
    ["1i 1i 1e", 0, "undecided", 0, 0, "1", true],
    ["1i 2p 3p 4p 5p", 0, "undecided", 4, 0, "1", true],
    ["1i 2p 3p 1p", 0, "accepted", 3, 0, "", false],
    ["1i 2p 3p 1h", 0, "rejected", 3, 1, "", false],
    ["1p 2p 3p 4i", 0, "undecided", 3, 0, "4", true],
    ["1p 1i 2p 3p", 0, "accepted", 3, 0, "", false],
    ["1i 2f", 0, "rejected", 1, 1, "1", false],
    ["1i 2p", 1, "undecided", 1, 0, "1", false],
    ["1i 2p 3p", 1, "accepted", 2, 0, "1", false],
    ["1i 2f 3p", 1, "undecided", 2, 1, "1", true],
    ["1i 2i 3p", 1, "undecided", 1, 0, "12", true],
    ["1i 2i 3p 1p", 1, "accepted", 2, 0, "2", false],
  ])("after %j, with %i allowed, is %s", (attempts, accept, verdict, tested, failed, unsettled, isHeld) =>
    expect(lotAfter(attempts, { accept }).status()).toMatchObject({
      verdict,
      tested,
      failed,
      unsettled: [...unsettled],
      holds: isHeld ? [{ kind: "unsettled", serials: [...unsettled] }] : [],
    }),
  );

  it.each([
    ["1p 2p", false, false],
    ["1p 2f 3p", true, true],
    ["1i 2p 3p", true, false],
  ])("after %j is drawn: %s, and finished: %s", (attempts, isDrawn, isFinished) => {
    const status = lotAfter(attempts).status();
    expect([isSampleDrawn(status), isSampleFinished(status)]).toEqual([isDrawn, isFinished]);
  });
});

it("accepts no lot with more failed and unsettled parts than its plan allows, in 5,000 seeded sequences of attempts", async () => {
  const attempt = fc.tuple(fc.integer({ min: 1, max: 7 }), fc.constantFrom(..."pppfiieho"));
  const plan = fc
    .integer({ min: 1, max: 5 })
    .chain((sample) => fc.record({ sample: fc.constant(sample), accept: fc.nat(sample - 1) }));
  const seen = new Set();
  const property = fc.asyncProperty(plan, fc.array(attempt, { maxLength: 16 }), async (request, attempts) => {
    const lot = lotAfter(attempts.map((each) => each.join("")).join(" "), request);
    // The truth is worked out apart from the rules, from the letters of each part's attempts.
    const histories = [1, 2, 3, 4, 5, 6, 7].map((part) =>
      attempts.flatMap(([serial, letter]) => (serial === part && letter !== "e" ? letter : [])).join(""),
    );
    const drawn = histories.filter(Boolean).length;
    const failed = histories.filter((history) => /[fh][^o]*$/.test(history)).length;
    const unsettled = histories.filter((history) => /^i+$/.test(history)).length;
    const status = lot.status();
    expect(status.verdict === "accepted").toBe(drawn >= request.sample && failed + unsettled <= request.accept);
    expect(status.verdict === "rejected").toBe(failed > request.accept);
    await lot.recount();
    expect(lot.status()).toEqual(status);
    seen.add(status.holds.length ? "held" : status.verdict);
  });
  await fc.assert(property, { seed: 4543, numRuns: 5000 });
  expect([...seen].sort()).toEqual(["accepted", "held", "rejected", "undecided"]);
});

describe("the status", () => {
  it("has the lot's plan, part and counts, and says how to lift a hold", () =>
    expect(lotAfter("1e 1i 2p 3i").status()).toEqual({
      lot: "L",
      unfinished: [],
      inHand: [],
      unlikeEarlier: [],
      benchesInDoubt: [],
      excused: [],
      part: "MC14543B",
      marking: "MC14543B",
      sheet: "onsemi MC14543B; Motorola MC14543B rev. 3 (1/94) agrees",
      supplier: null,
      lotCode: null,
      dateCode: null,
      tests: ["function"],
      verdict: "undecided",
      finding: "held",
      decision: null,
      holds: [
        {
          kind: "unsettled",
          serials: ["1", "3"],
          code: "parts-unsettled",
          params: { serials: ["1", "3"] },
          message:
            "The lot cannot be accepted until its inconclusive parts are settled: 1, 3. " +
            "Test each again under its serial, or record it as failed. Calibrating the bench narrows the intervals. Shorter wires help with timing, and longer ones with input thresholds.",
        },
      ],
      simulated: true,
      lotSize: 50,
      sampleSize: 3,
      accept: 0,
      reject: 1,
      tested: 1,
      failed: 0,
      unsettled: ["1", "3"],
      attempts: 4,
      notCounted: 3,
      unrepeated: [],
      flagged: [],
      screening: null,
      withdrawal: null,
      cautions: [],
      warnings: [],
    }));

  it("names every unsettled part, and in words the first twenty", () => {
    const lot = ledger();
    const holdAfter = (parts) => {
      for (let serial = 1; serial <= parts; serial++) lot.add(String(serial), "inconclusive");
      return lot.status().holds[0];
    };
    expect(holdAfter(20).message).toContain("19, 20. Test");
    expect(holdAfter(23)).toMatchObject({
      serials: { length: 23 },
      message: expect.stringContaining("19, 20 and 3 more."),
    });
  });

  it("of a void lot has no hold", () => {
    const lot = lotAfter("1i");
    lot.state.withdrawal = { reason: "a mistake" };
    expect(lot.status()).toMatchObject({ verdict: "void", holds: [] });
  });

  it("is simulated as its first bench or its reference set is, and has no sheet for an unknown part", () => {
    expect(ledger({}, { part: "TC4543BP" }).status()).toMatchObject({ simulated: null, sheet: null });
    const lot = ledger({}, { reference: { simulated: false } });
    lot.add("1", "error", { simulated: null });
    expect(lot.status().simulated).toBe(false);
  });

  it("flags a part that once gave wrong readings, once, and even after it has passed", () => {
    const lot = ledger({ sample: 1 });
    const unrepeated = check("function", "marginal", "did-not-repeat");
    for (const outcome of [
      resultWith([unrepeated, check("hold", "pass")]),
      resultWith([unrepeated, check("setup", "pass")]),
      "pass",
    ])
      lot.add("1", outcome);
    expect(lot.status()).toMatchObject({ verdict: "accepted", flagged: ["1"] });
    lot.add("2", resultWith([unrepeated, check("hold", "fail")]));
    expect(lot.status().flagged).toEqual(["1"]);
  });

  it("counts the parts that drew each kind of warning, however it was worded", () => {
    const lot = ledger();
    const warned = (kind, message, about = undefined) => resultWith([], { cautions: [{ kind, about, message }] });
    lot.add("1", warned("board-supply", "It reads 4.3 V."));
    lot.add("1", warned("board-supply", "It reads 4.4 V."));
    lot.add("2", warned("board-supply", "It reads 4.2 V."));
    lot.add("3", warned("resemblance", "Like an HEF4543B.", "HEF4543B"));
    lot.add("4", warned("resemblance", "Like an MM74HC4543.", "MM74HC4543"));
    expect(lot.status().warnings).toEqual([
      "2 parts: It reads 4.3 V.",
      "1 part: Like an HEF4543B.",
      "1 part: Like an MM74HC4543.",
    ]);
    for (let serial = 5; serial < 30; serial++) lot.add(String(serial), warned("resemblance", "Odd.", serial));
    expect(lot.status().warnings).toHaveLength(20);
  });

  it.each([
    [{ timing: { tPLH: 1000 } }, { timing: true, electrical: true }, ["electrical"]],
    [{ supplyMicroamps: 5 }, { timing: true, electrical: true }, ["timing"]],
    [{ supplyMicroamps: 5 }, { electrical: true }, []],
  ])("with the sheet %j and the tests %j, warns that it judges nothing of %j", async (limits, tests, unjudged) => {
    const markedPart = identifyPart("TC4543BP", undefined, await loadSheet({ name: "own", ...limits }));
    expect(ledger({}, { ...tests, markedPart }).status().cautions).toMatchObject(
      unjudged.map((test) => ({ code: "sheet-limits-nothing", params: { test } })),
    );
  });

  it("keeps the code of a part's warning", () => {
    const lot = ledger();
    const warning = { code: "resembles-nothing", params: { part: "MC14543B" }, message: "Odd." };
    lot.add("1", resultWith([], { cautions: [{ kind: "resemblance", ...warning }] }));
    expect(lot.status().cautions).toMatchObject([{ code: "parts-warned", params: { parts: 1, warning } }]);
  });

  it.each([
    ["1p 1i 1i", ["1 part: It passed, and was inconclusive in a later test."]],
    ["1i 1p 1p 1e", []],
    ["1f 1i", []],
  ])("after %j warns of %j", (attempts, warnings) => expect(lotAfter(attempts).status().warnings).toEqual(warnings));
});

it("keeps each warning under a key, which stored tallies hold and which must therefore not change", () => {
  const lot = ledger();
  lot.add("1", resultWith([], { cautions: [{ kind: "resemblance", about: "HEF4543B", message: "Odd." }] }));
  lot.add("1", "inconclusive", { result: null });
  expect(lot.state.tally.warnings.map(([, , key]) => key)).toEqual(['["resemblance","HEF4543B"]', "doubt-after-pass"]);
});

describe("a count that the store once had", () => {
  const warningsAfter = (claimed) => {
    const lot = lotAfter("1p 2f");
    lot.state.tally = withMiscount(lot.state.tally, claimed);
    lot.add("3", "pass");
    return lot.status().warnings;
  };
  const warningOf = (tested, failed) =>
    `The store once had a wrong count of this lot: ${tested} tested and ${failed} failed. ` +
    "It has been counted again from its attempts. Look again at anything that was decided before.";

  it.each([
    [{ tested: 2, failed: 1 }, []],
    [{}, []],
    [{ tested: 1, failed: 1 }, [warningOf(1, 1)]],
    [{ tested: 2, failed: -1 }, [warningOf(2, -1)]],
    [{ tested: 2, failed: 1, miscount: { tested: 1, failed: 0 } }, [warningOf(1, 0)]],
  ])("of %j leaves the warnings %j", (claimed, warnings) => expect(warningsAfter(claimed)).toEqual(warnings));
});

it.each([
  ["pass", "pass", "pass"],
  ["pass", "fail", "fail"],
  ["inconclusive", "fail", "fail"],
  ["inconclusive", "pass", "inconclusive"],
  ["error", "fail", "error"],
])("reports an attempt that is a %s, on a part that stands at %s, as %s", (verdict, standing, reported) =>
  expect(partVerdict({ attempt: { verdict }, standing })).toBe(reported),
);

describe("a lot that an earlier release began", () => {
  const TOO_NEAR = resultWithoutChecks("inconclusive", { warnings: ["Too near the limit to call: data-rise."] });
  const [slow, unnumbered] = ["S", null].map((serial) => [serial, "inconclusive", TOO_NEAR]);
  const passes = (...serials) => serials.map((serial) => [serial, "pass", resultWithoutChecks("pass")]);
  const LEFT_OUT = "An earlier release accepted this lot without its inconclusive parts: S, attempt-2.";

  it("stays accepted, says what was left out, and is held only for a part that is inconclusive now", async () => {
    const lot = ledger();
    await lot.addEarlier(slow, unnumbered, ...passes("1", "2", "3"));
    expect(lot.status()).toMatchObject({ verdict: "accepted", holds: [], unsettled: [], warnings: [LEFT_OUT] });
    lot.add("S", "error");
    lot.add("S", "inconclusive");
    lot.add("4", "inconclusive");
    lot.add("5", "pass");
    await lot.recount();
    expect(lot.status()).toMatchObject({ verdict: "undecided", holds: [{ serials: ["4"] }], warnings: [LEFT_OUT] });
    for (const serial of ["S", "attempt-2"]) lot.add(serial, "by hand");
    expect(lot.status()).toMatchObject({ verdict: "rejected", failed: 2, warnings: [] });
  });

  it("stays rejected", async () => {
    const lot = ledger();
    await lot.addEarlier(slow, ...passes("1", "2"), ["3", "fail"]);
    expect(lot.status()).toMatchObject({ verdict: "rejected", unsettled: ["S"], warnings: [] });
  });

  it("is held if it was undecided, also once its sample is complete, and a part without a serial can be settled", async () => {
    const lot = ledger();
    await lot.addEarlier(...passes("1", "2"), unnumbered);
    lot.add("3", "pass");
    await lot.recount();
    expect(lot.status()).toMatchObject({ verdict: "undecided", holds: [{ serials: ["attempt-3"] }] });
    lot.add("attempt-3", "pass");
    expect(lot.status()).toMatchObject({ verdict: "accepted", tested: 4 });
  });

  it("is not accepted by an earlier release that goes on with it after it was held", async () => {
    const lot = ledger();
    lot.add("S", "inconclusive");
    await lot.addEarlier(...passes("1", "2", "3"));
    expect(lot.status()).toMatchObject({ verdict: "undecided", holds: [{ serials: ["S"] }] });
  });

  it("keeps the tests of its first counted part, its flags and its warnings", async () => {
    const lot = ledger();
    const onFirmata = { driver: "firmata", suite: "quick", warnings: ["3 wrong readings did not repeat on replay."] };
    const remarked = "The chip is nearest to a typical MM74HC4543, not to the MC14543B that it is marked as.";
    await lot.addEarlier(
      ["1", "inconclusive", resultWithoutChecks("inconclusive", onFirmata)],
      ["1", "pass", resultWithoutChecks("pass", { warnings: [remarked] })],
    );
    lot.add("2", resultWith([], { cautions: [{ kind: "resemblance", about: "MM74HC4543", message: "Reworded." }] }));
    expect(lot.state.tally.tests).toContain("standard-suite");
    expect(lot.status()).toMatchObject({ flagged: ["1"], warnings: [`2 parts: ${remarked}`] });
  });
});
