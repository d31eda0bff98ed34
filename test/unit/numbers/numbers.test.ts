import { expect, it } from "vitest";
import { median } from "../../../src/numbers/arithmetic.js";
import { roundedOutward } from "../../../src/numbers/bounds.js";

it.each([
  [[100, 600], 350],
  [[600, 5, 100], 100],
  [[9, 1000, 10, 20], 15],
  [[7], 7],
  [[], Number.NaN],
])("the median of %j is %s", (values, middle) => expect(median(values)).toBe(middle));

it("rounding outward adds nothing to a figure that has no more decimals", () => {
  for (const decimals of [1, 2, 3]) {
    const figures = Array.from({ length: 2000 }, (_, digits) => Number(`${digits - 1000}e-${decimals}`));
    const rounded = figures.map((figure) => roundedOutward({ low: figure, high: figure }, decimals));
    expect(rounded).toEqual(figures.map((figure) => ({ low: figure, high: figure })));
  }
});

it("rounding outward keeps the true value inside, however little it has beyond the last decimal", () =>
  expect(roundedOutward({ low: 4.599_999_9, high: 5.250_000_1 }, 2)).toEqual({ low: 4.59, high: 5.26 }));
