/** The firmware and its stand-in, on a few of the seeded benches that `npm run bench` compares them on. */
import { describe, expect, it } from "vitest";
import { DRIVERS } from "../support/both-drivers.js";
import { driverContract } from "../support/driver-contract.js";
import { BENCHES, meanOver, overlap, sideBySide, widthOf } from "../support/driver-figures.js";
import { wordsOf } from "../support/ordinary-benches.js";
import { CHIPS } from "../support/sheet-figures.js";

/** The tolerance of docs/figures.md. */
const MOST_WIDTH_RATIO = 1.25;

describe.each(Object.entries(BENCHES))("on %s benches", (_, settingsOf) => {
  it("both drivers give the same figures, and neither fails a good chip", async () => {
    const { verdicts, pairsByFigure } = await sideBySide(settingsOf, [1, 2, 3, 4, 5]);
    expect(verdicts.flatMap(Object.values)).not.toContain("fail");
    for (const [figure, pairs] of Object.entries(pairsByFigure)) {
      const widths = ["firmware", "standIn"].map((driver) => meanOver(pairs, driver, widthOf));
      const apart = pairs.filter((pair) => !overlap(pair));
      expect.soft(apart, figure).toEqual([]);
      expect.soft(Math.max(...widths) / Math.min(...widths), figure).toBeLessThanOrEqual(MOST_WIDTH_RATIO);
    }
  });

  describe.each(Object.entries(DRIVERS))("the %s", (_, open) => {
    describe.each(CHIPS.map((chip, index) => [chip, index + 1]))("with a %s", (chip, seed) => {
      driverContract(() => open(`${chip} ${wordsOf(settingsOf(seed))}`), chip);
    });
  });
});
