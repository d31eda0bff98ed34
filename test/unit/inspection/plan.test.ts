import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { expect, it } from "vitest";
import { makePlan, riskAt, risks } from "../../../src/inspection/plan.js";
import { chanceOfAtMost, upperBoundPercent } from "../../../src/inspection/statistics.js";

/**
 * MIL-STD-105E (public domain) with its arrows resolved, from cran/AQLSchemes. For normal inspection a second public
 * transcription, 3kids68/Advanced-Sampling-Plan-Analyzer, agrees in every cell, and for tightened in 253 of 256.
 */
it.each([
  ["normal", "mil-std-105e.csv"],
  ["tightened", "mil-std-105e-tightened.csv"],
])("agrees with every row of MIL-STD-105E for %s inspection, at both ends of its range", (inspection, file) => {
  const table = parse(readFileSync(new URL(`../../support/${file}`, import.meta.url)), { columns: true });
  expect(table).toHaveLength(15 * 7 * 16);
  for (const row of table) {
    for (const size of [Number(row.lot_min), Number(row.lot_max || 5_000_000)]) {
      expect(makePlan({ size, aql: Number(row.aql), level: row.level, inspection }), JSON.stringify(row)).toMatchObject(
        {
          inspection,
          codeLetter: row.code_letter,
          sampleSize: Math.min(size, Number(row.sample_size)),
          accept: Number(row.accept),
          reject: Number(row.reject),
        },
      );
    }
  }
});

it("draws without replacement", () => {
  // 3 of 10 with 2 bad: none in C(8,3) = 56 of the C(10,3) = 120 ways, and one in 2 × C(8,2) = 56 more.
  const draw = { lotSize: 10, sampleSize: 3 };
  expect(chanceOfAtMost(0, 2, draw)).toBeCloseTo(56 / 120, 12);
  expect(chanceOfAtMost(1, 2, draw)).toBeCloseTo(112 / 120, 12);
  expect(chanceOfAtMost(1, 9, draw)).toBe(0);
  expect(riskAt(makePlan({ size: 10, sample: 3 }), 20).chanceOfAccepting).toBeCloseTo(56 / 120, 12);
});

it("finds the smallest zero-acceptance sample", () => {
  // One bad part in 100 is missed with a chance of (100 - n) / 100. In a huge lot, 0.95^59 is the first under 0.05.
  expect(makePlan({ size: 100, ltpd: 1, confidence: 90 })).toMatchObject({ sampleSize: 90, accept: 0, reject: 1 });
  expect(makePlan({ size: 1_000_000, ltpd: 5, confidence: 95 }).sampleSize).toBe(59);
  expect(makePlan({ size: 1_000_000, ltpd: 5, confidence: 0.95 }).sampleSize).toBe(59);
});

it("bounds the defect rate", () => {
  // With none failed in a huge lot the bound is 1 - 0.05^(1/n). With every part tested it is the rate itself.
  expect(upperBoundPercent(0, { lotSize: 1_000_000, sampleSize: 125 }, 0.95)).toBeCloseTo(2.368, 2);
  expect(upperBoundPercent(2, { lotSize: 50, sampleSize: 50 }, 0.95)).toBe(4);
});

it("takes the whole lot for a sample larger than it", () => {
  expect([
    makePlan({ size: 20, sample: 50, accept: 1 }).sampleSize,
    makePlan({ size: 20, all: true }).sampleSize,
  ]).toEqual([20, 20]);
});

it("does not overflow in a large sample", () => {
  // Half of the lot is bad and the sample is odd, so by symmetry fewer than half of it are bad with a chance of a half.
  expect(chanceOfAtMost(2000, 50_000, { lotSize: 100_000, sampleSize: 4001 })).toBeCloseTo(0.5, 9);
  expect(chanceOfAtMost(3, 3, { lotSize: 10, sampleSize: 5 })).toBe(1);
});

it("leaves a rate out of the bound whose chance is just what the confidence leaves, and allows all where all failed", () => {
  // One bad part in two is missed by a sample of one with a chance of a half.
  expect(upperBoundPercent(0, { lotSize: 2, sampleSize: 1 }, 0.5)).toBe(0);
  expect(upperBoundPercent(2, { lotSize: 50, sampleSize: 2 }, 0.95)).toBe(100);
});

it("gives the risks at 1%, 5% and 10%", () =>
  // A sample of one misses the bad parts as often as it draws a good one.
  expect(risks(makePlan({ size: 100, sample: 1 }))).toEqual(
    [1, 5, 10].map((bad) => ({ percentBad: bad, badParts: bad, chanceOfAccepting: expect.closeTo(1 - bad / 100, 12) })),
  ));

it.each([
  [{ all: true }, "every part"],
  [{ sample: 5 }, "sample size and acceptance number as given"],
  [{ ltpd: 5, confidence: 50 }, "zero acceptance: rejects a lot that is 5% bad with 50% confidence (hypergeometric)"],
  [{ aql: 1, level: "s3" }, "MIL-STD-105E single sampling, normal inspection, level S-3, AQL 1, code letter C"],
  [{ aql: 1, level: "3" }, "MIL-STD-105E single sampling, normal inspection, level III, AQL 1, code letter G"],
])("says where the plan %o comes from", (request, basis) =>
  expect(makePlan({ size: 100, ...request }).basis).toBe(basis),
);

it.each([
  [{}, /Choose one plan: `aql`, `sample`, `all` or `ltpd`/],
  [{ aql: 1, all: true }, /Choose one plan/],
  [{ aql: 0.7 }, /`aql` is one of .*0.65, 1,/],
  ...["IV", "1I", "I1"].map((level) => [{ aql: 1, level }, /`level` is one of S-1, S-2/]),
  [{ aql: 1, accept: 2 }, /`accept` goes with `sample` or `all`/],
  [{ all: true, level: "II" }, /`level` goes with `aql`/],
  [{ all: true, confidence: 90 }, /`confidence` goes with `ltpd`/],
  [{ sample: 0 }, /`sample` must be/],
  [{ sample: 5, accept: 5 }, /`accept` must be/],
  ...[0, 100].map((ltpd) => [{ ltpd }, /`ltpd` is a percentage/]),
  ...[49, 100].map((confidence) => [{ ltpd: 5, confidence }, /`confidence` is a percentage/]),
  [{ all: true, size: 2.5 }, /`size`/],
  [{ all: true, size: 2_000_000 }, /The sample must be/],
])("refuses %o", async (request, message) => {
  const planning = async () => makePlan({ size: 100, ...request });
  await expect(planning()).rejects.toMatchObject({ kind: "usage", message: expect.stringMatching(message) });
});

it("takes tightened inspection only with the standard's tables, and names it in the plan", () => {
  expect(makePlan({ size: 2500, aql: 0.65, inspection: "Tightened" }).basis).toContain("tightened inspection");
  expect(makePlan({ size: 20, all: true, inspection: "normal" }).sampleSize).toBe(20);
  expect(() => makePlan({ size: 20, all: true, inspection: "tightened" })).toThrow(
    "`inspection` tightened goes with `aql`",
  );
  expect(() => makePlan({ size: 20, aql: 1, inspection: "reduced" })).toThrow(
    '`inspection` is normal or tightened, not "reduced"',
  );
});
