import { expect, it } from "vitest";
import { measureSeries } from "../../../src/checks/series.js";
import { SegbenchError } from "../../../src/index.js";

const resultWith = (verdict, estimateNs) => ({
  verdict,
  measurements: estimateNs === undefined ? [] : [{ name: "data-rise", lowNs: 0, highNs: 9, estimateNs, limitNs: 9 }],
  electrical: [],
});
const seriesOf = (results) => measureSeries(results.length, async (repeat) => results[repeat - 1]);

it("gives the mean and the sample's standard deviation of the estimates that there are", async () => {
  // Their squared distances from 5 add up to 32, and the root of 32 / 7 is 2.13809.
  const { series } = await seriesOf([2, 4, 4, 4, null, 5, 5, 7, undefined, 9].map((ns) => resultWith("pass", ns)));
  expect(series.figures).toEqual([
    { name: "data-rise", unit: "ns", count: 8, mean: 5, standardDeviation: 2.13809, least: 2, most: 9 },
  ]);
});

it.each([
  [[null], { count: 0, mean: null, standardDeviation: null }],
  [[7], { mean: 7, standardDeviation: null }],
  [[0.1, 0.1, 0.1], { mean: 0.1, standardDeviation: 0 }],
])("claims no scatter that %j do not show", async (estimates, expected) =>
  expect((await seriesOf(estimates.map((ns) => resultWith("pass", ns)))).series.figures[0]).toMatchObject(expected),
);

it.each([
  [["pass", "pass"], "pass", 1],
  [["pass", "inconclusive", "pass"], "inconclusive", 2],
  [["inconclusive", "pass", "fail", "fail", "pass"], "fail", 3],
])("comes to the first of the worst among %j", async (verdicts, verdict, shown) =>
  expect(await seriesOf(verdicts.map((each, index) => resultWith(each, index + 1)))).toMatchObject({
    verdict,
    measurements: [{ estimateNs: shown }],
    series: { verdicts, shown },
  }),
);

it.each([
  ["pass", "inconclusive"],
  ["fail", "fail"],
])("gives a %s that was followed by an abort as %s, if that is asked for", async (outcome, verdict) => {
  const first = { ...resultWith(outcome, 1), checks: [{ name: "function", outcome }], findings: [], cautions: [] };
  const measureOnce = async (repeat) => (repeat === 1 ? first : Promise.reject(new SegbenchError("interrupted", "")));
  await expect(measureSeries(3, measureOnce)).rejects.toMatchObject({ kind: "interrupted" });
  expect(await measureSeries(3, measureOnce, true)).toMatchObject({
    verdict,
    interrupted: true,
    series: { verdicts: [outcome] },
  });
});
