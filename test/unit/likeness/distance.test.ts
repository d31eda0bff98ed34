import { expect, it } from "vitest";
import { OF_ONE_DIE, OF_ONE_PROCESS, ofOneLot } from "../../../src/budget/likeness.js";
import { areAlike, distanceBetween, matchingRange, widestDifference } from "../../../src/likeness/distance.js";
import { groupsAmong } from "../../../src/likeness/groups.js";
import { seededRandom } from "../../../src/numbers/random.js";

const EXACT = { share: 0, amount: 0 };
const toleranceOf = (spread, doubt = EXACT, step = 0) => ({ spread, step, sameBench: doubt, anyBench: EXACT });
const near = (low, high) => ({ low: expect.closeTo(low, 3), high: high === Infinity ? high : expect.closeTo(high, 3) });

it.each([
  // 120 may be the top of a lot about 100, whose bottom is 80; or the bottom of one about 150, whose top is 180.
  ["a spread", 120, toleranceOf(0.2), near(80, 180)],
  ["an amount on each reading", 120, toleranceOf(0, { share: 0, amount: 10 }), near(100, 140)],
  ["a step", 120, toleranceOf(0.2, EXACT, 50), near(70, 180)],
  // 1 / 2 mA is 0.5, and each reading may be 0.1 off that.
  ["a doubt in the reciprocal", 2, toleranceOf(0, { ...EXACT, inverse: 0.1 }), near(1 / 0.7, 1 / 0.3)],
  ["such a doubt in a strong drive", 8, toleranceOf(0, { ...EXACT, inverse: 0.1 }), near(1 / 0.325, Infinity)],
])("what matches a reading allows for %s", (_, reading, tolerance, range) =>
  expect(matchingRange(reading, tolerance, "sameBench")).toEqual(range),
);

it("is 0 for equal readings and 1 where they stop matching, either way round", () => {
  const between = (one, other) => distanceBetween(one, other, toleranceOf(0.2), "sameBench");
  expect([between(120, 120), between(120, 100), between(80, 120), between(120, 180)]).toEqual(
    [0, 0.5, 1, 1].map((each) => expect.closeTo(each)),
  );
});

it("names the trait that differs most, and allows more between two benches", () => {
  const chip = (values, wiresNs = 20) => ({ values: { rise: 600, switching: 100, ...values }, bench: { wiresNs } });
  expect(widestDifference(chip({ rise: 640, switching: 155 }), chip(), OF_ONE_DIE)).toMatchObject({
    trait: "switching",
    value: 155,
    usual: 100,
  });
  expect([20, 60].map((wiresNs) => areAlike(chip({ switching: 155 }, wiresNs), chip(), OF_ONE_DIE))).toEqual([
    false,
    true,
  ]);
  expect(widestDifference({ values: { cutoff: 1 } }, chip(), OF_ONE_DIE)).toBeUndefined();
});

it.each([
  ["lot", ofOneLot(8)],
  ["process", OF_ONE_PROCESS],
])("puts two chips in one group of a %s just when their distance is up to 1", (_, likeness) => {
  const random = seededRandom(33);
  const about = (value) => value * 1.9 ** (random() - 0.5);
  const chip = (scale) => ({
    values: { rise: about(300 * scale), switching: about(100), sink: about(2 * scale), cutoff: about(1.5) },
    bench: { wiresNs: 0 },
  });
  const outcomes = Array.from({ length: 400 }, () => {
    const pair = [chip(1), chip(1.4)];
    const isOneGroup = groupsAmong([pair], likeness).length === 1;
    expect(areAlike(...pair, likeness)).toBe(isOneGroup);
    return isOneGroup;
  });
  expect(new Set(outcomes).size).toBe(2);
});
