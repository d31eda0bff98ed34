import { describe, expect, it } from "vitest";
import { actionNamed } from "../../../src/inspection/decision.js";
import { isSampleFinished } from "../../../src/inspection/disposition.js";
import { attemptText } from "../../../src/reports/attempt-text.js";
import { statusNotes } from "../../../src/reports/lot-text.js";
import { ledger } from "../../support/lot-ledger.js";
import { HC, measuredAs, TUDI } from "../../support/screened-lots.js";

const [USUAL, ODD] = [measuredAs(), measuredAs(TUDI)];

async function lotOf(parts, plan = {}) {
  const lot = ledger(plan, { screen: true });
  await lot.addScreened(...parts);
  return lot;
}

describe.each([
  ["mixed", [USUAL, ODD, USUAL], ["2"]],
  ["unlike-marking", Array(3).fill(measuredAs(HC)), ["1", "2", "3"]],
  ["unsettled", [USUAL, "inconclusive", USUAL], ["2"]],
])("a lot that is held as %s", (kind, parts, serials) => {
  it.each([
    ["use", "accepted"],
    ["return", "rejected"],
    ["scrap", "rejected"],
  ])("and gets the decision %s is %s, beside its outcome by the tests alone", async (action, verdict) => {
    const status = (await lotOf(parts)).decide(action);
    expect(status).toMatchObject({ verdict, finding: "held", holds: [] });
    expect(status.decision).toEqual({
      action,
      reason: "why",
      operator: "QA",
      at: "2026-01-02T03:04:05Z",
      finding: "held",
      holds: [{ kind, serials }],
      isConcession: false,
    });
    expect(statusNotes(status).join()).toMatch(/by QA on 2026-01-02 UTC: why.*By its tests alone, the lot is held/);
  });

  it("keeps the operator at the bench only for what can be settled there", async () =>
    expect(isSampleFinished((await lotOf(parts)).status())).toBe(kind !== "unsettled"));
});

it("a held lot says that it needs a decision, and afterwards keeps the evidence as a warning", async () => {
  const lot = await lotOf([USUAL, ODD, USUAL]);
  expect(lot.status()).toMatchObject({
    decision: null,
    holds: [{ message: expect.stringMatching(/odd one is 2.*Someone must decide/) }],
    warnings: [],
  });
  expect(lot.decide("use").warnings).toEqual([expect.stringContaining("odd one is 2")]);
});

it("using a rejected lot is a concession, also after it was returned for a hold", async () => {
  const concession = { verdict: "rejected", decision: { action: "use", isConcession: true } };
  const failed = await lotOf([USUAL, "fail"]);
  expect(failed.decide("scrap").decision).toMatchObject({ isConcession: false, holds: [] });
  expect(failed.decide("use")).toMatchObject({ ...concession, finding: "rejected" });
  const returned = await lotOf([USUAL, ODD, USUAL]);
  returned.decide("return");
  expect(returned.decide("use")).toMatchObject(concession);
});

it.each(["use", "return", "scrap"])("no overrule brings back a rejected lot after the decision %s", async (action) => {
  const lot = await lotOf([USUAL, "fail", USUAL]);
  lot.decide(action);
  lot.add("2", USUAL, { overrule: "a bent pin" });
  expect(lot.status()).toMatchObject({ verdict: "rejected", finding: "accepted", failed: 0 });
});

it("a held lot that was used can still be returned", async () => {
  const lot = await lotOf([USUAL, ODD, USUAL]);
  lot.decide("use");
  expect(lot.decide("return").verdict).toBe("rejected");
});

it("using a lot that is not held changes no verdict", async () => {
  expect((await lotOf([USUAL, USUAL, USUAL])).decide("use")).toMatchObject({
    verdict: "accepted",
    finding: "accepted",
  });
  expect((await lotOf([USUAL])).decide("use")).toMatchObject({ verdict: "undecided", decision: { action: "use" } });
});

it.each(["return", "scrap"])(
  "after the decision %s no lot reads as one to use, however its tests go on",
  async (action) => {
    expect((await lotOf([USUAL, USUAL, USUAL])).decide(action)).toMatchObject({
      verdict: "rejected",
      finding: "accepted",
    });
    const lot = await lotOf([USUAL]);
    expect(lot.decide(action)).toMatchObject({ verdict: "rejected", finding: "undecided" });
    await lot.addScreened(USUAL, USUAL);
    expect(lot.status()).toMatchObject({ verdict: "rejected", finding: "accepted" });
    expect(statusNotes(lot.status())).toEqual([expect.any(String), "By its tests alone, the lot is accepted."]);
    expect(lot.decide("use")).toMatchObject({ verdict: "rejected", decision: { isConcession: true } });
    expect(lot.status().warnings).toEqual([expect.stringContaining(`to ${action} this lot: why`)]);
  },
);

it("whoever tests a part of a returned lot is told of the return", async () => {
  const lot = await lotOf([USUAL, USUAL, USUAL]);
  lot.decide("return");
  const recorded = { attempt: lot.add("4", USUAL), standing: "pass", bin: "keep", moves: [], status: lot.status() };
  expect(attemptText(recorded, (_, text) => text)).toContain("The lot is returned");
});

describe("a decision to use a lot", () => {
  it("does not make up for the rest of the sample", async () => {
    const lot = await lotOf([USUAL, ODD, USUAL], { sample: 4 });
    expect(lot.decide("use")).toMatchObject({ verdict: "undecided", holds: [] });
    expect(statusNotes(lot.status()).join()).toContain("until its whole sample");
    await lot.addScreened(USUAL);
    expect(lot.status().verdict).toBe("accepted");
  });

  it.each([
    [
      "another odd part",
      measuredAs({ pf: 60 }),
      { verdict: "undecided", holds: [{ kind: "mixed", serials: ["2", "4"] }] },
    ],
    [
      "an inconclusive part",
      "inconclusive",
      { holds: [{ kind: "unsettled" }], warnings: [expect.stringContaining("odd")] },
    ],
    ["a failure", "fail", { verdict: "rejected" }],
  ])("does not cover %s that comes later", async (_, part, status) => {
    const lot = await lotOf([USUAL, ODD, USUAL]);
    lot.decide("use");
    await lot.addScreened(part);
    expect(lot.status()).toMatchObject(status);
    expect(statusNotes(lot.status())[1]).toContain("That was decided before");
  });

  it("lifts no hold that came after it, nor one of another kind on the same part", async () => {
    const early = await lotOf([]);
    early.decide("use");
    await early.addScreened(...Array(3).fill(measuredAs(HC)));
    expect(early.status().holds).toHaveLength(1);
    const lot = await lotOf([USUAL, "inconclusive", USUAL]);
    lot.decide("use");
    lot.add("2", ODD);
    await lot.recount();
    expect(lot.status().holds).toMatchObject([{ kind: "mixed", serials: ["2"] }]);
  });

  it("covers further parts of a lot that is unlike its marking", async () => {
    const lot = await lotOf(Array(3).fill(measuredAs(HC)), { sample: 4 });
    lot.decide("use");
    await lot.addScreened(measuredAs(HC));
    expect(lot.status().verdict).toBe("accepted");
  });
});

it("a void lot takes no decision, and there are only four", () => {
  const lot = ledger();
  lot.state.withdrawal = { reason: "wrong part" };
  expect(() => lot.decide("use")).toThrow(
    expect.objectContaining({ kind: "usage", message: expect.stringContaining("void (wrong part)") }),
  );
  expect(actionNamed("scrap")).toBe("scrap");
  expect(() => actionNamed("keep")).toThrow(
    expect.objectContaining({
      kind: "usage",
      message: expect.stringContaining('use, return, scrap, sort, not "keep"'),
    }),
  );
});

it("an accepted lot says so where only its function was tested", async () => {
  const notesOf = async (flags) => {
    const lot = ledger({ sample: 1 }, flags);
    lot.add("1", "pass");
    return [lot.status().tests, ...statusNotes(lot.status())];
  };
  expect(await notesOf({})).toEqual([["function"], expect.stringContaining("Only the parts' function")]);
  expect(await notesOf({ timing: true })).toEqual([["function", "timing"]]);
});

it("the status has what a lot is found by", () => {
  const details = { supplier: "Acme", lotCode: "AB1", dateCode: "2450", openedAt: "2026-01-02" };
  expect(ledger({}, details).status()).toMatchObject({ ...details, warnings: [] });
  expect(ledger().status().lotCode).toBeNull();
});
