/** The firmware on the emulator, beside the stand-in that the studies of fairness use. */
import { BENCHES, meanOver, middleOf, shiftOf, sideBySide, widthOf } from "../support/driver-figures.js";
import { share } from "./fairness.js";

const SEEDS = Array.from({ length: 15 }, (_, index) => index + 1);
const ofBoth = (pairs, measure) =>
  ["firmware", "standIn"].map((driver) => Number(meanOver(pairs, driver, measure).toPrecision(4)));

export async function drivers() {
  const rows = [["benches", "figure", "middle: firmware", "stand-in", "width: firmware", "stand-in", "largest shift"]];
  for (const [name, settingsOf] of Object.entries(BENCHES)) {
    const { verdicts, pairsByFigure } = await sideBySide(settingsOf, SEEDS);
    for (const [figure, pairs] of Object.entries(pairsByFigure)) {
      const largestShift = `${Math.round(100 * Math.max(...pairs.map(shiftOf)))}%`;
      rows.push([name, figure, ...ofBoth(pairs, middleOf), ...ofBoth(pairs, widthOf), largestShift]);
    }
    rows.push([name, "the same verdict", share(verdicts, ({ firmware, standIn }) => firmware === standIn)]);
  }
  return rows;
}
