/** Whole shifts of an operator who reads the screen. `npm run bench -- shifts` runs many more. */
import { expect, it } from "vitest";
import { complaintsOf, runShift } from "../../support/shift/shift.js";

const seeds = (first, count) => Array.from({ length: count }, (_, index) => first + index);

it.each([
  ["sees its chips", { seesChips: true }, seeds(1, 20)],
  ["cannot detect chips", { seesChips: false }, seeds(101, 8)],
])("makes each chip one part, on a bench that %s", async (_, setting, ofSeeds) => {
  const shifts = [];
  for (const seed of ofSeeds) shifts.push(await runShift(seed, setting));
  expect(shifts.flatMap(complaintsOf)).toEqual([]);
  expect(new Set(shifts.flatMap(({ mishaps }) => mishaps))).toEqual(
    new Set(["unplug", "brown-out", "reload", "restart", "kill", "stop"]),
  );
});
