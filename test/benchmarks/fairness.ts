/** Good and bad parts on seeded ordinary benches. */
import * as study from "../support/fairness.js";
import { ordinarySettings, shieldSettings } from "../support/ordinary-benches.js";
import { CHIPS } from "../support/sheet-figures.js";

const BENCHES = 300;
export const share = (outcomes, holds) => `${outcomes.filter(holds).length} of ${outcomes.length}`;
const widest = (outcomes) => `${Math.max(...outcomes.map(({ widestNs }) => widestNs))} ns`;

export async function fairness() {
  const rows = [
    ["bench", "fail at 98%", "typical pass, to 50 pF", "typical pass, all", "benches where a defect escapes"],
  ];
  for (const calibrated of [false, true]) {
    const outcomes = await study.goodParts(BENCHES, calibrated);
    const passes = ({ typical }) => typical === "pass";
    rows.push([
      calibrated ? "calibrated" : "uncalibrated",
      share(outcomes, ({ marginal }) => marginal === "fail"),
      share(
        outcomes.filter(({ wire }) => wire <= 50),
        passes,
      ),
      share(outcomes, passes),
      share(await study.escapes(BENCHES / 3, calibrated), ({ escaped }) => escaped.length > 0),
    ]);
  }
  return rows;
}

export async function intervals() {
  const outcomes = await study.intervals(BENCHES);
  const rows = [
    ["all 11 times held", share(outcomes, ({ missed }) => missed.length === 0)],
    ["widest delay, to 50 pF", widest(outcomes.filter(({ wire }) => wire <= 50))],
    ["widest delay, to 100 pF", widest(outcomes)],
    ["MM74HC4543 marked HEF4543B warned of", share(await study.remarkedHc(BENCHES), ({ warned }) => warned)],
  ];
  const tolerances = { supply: (truth) => Math.max(0.2, 0.25 * truth), switching: (truth) => 0.3 * truth };
  for (const [boards, fixed] of [
    ["clean", { "board-leak": 1 }],
    ["any", {}],
  ]) {
    const measured = await study.accuracy(BENCHES / 2, fixed);
    for (const [name, toleranceAt] of Object.entries(tolerances)) {
      const figures = measured.map((outcome) => outcome[name]);
      rows.push([
        `${name}, ${boards} boards: held; middle within the aim; half-width within it`,
        share(figures, ({ truth, low, high }) => low <= truth && truth <= high),
        share(figures, ({ truth, low, high }) => Math.abs((low + high) / 2 - truth) <= toleranceAt(truth)),
        share(figures, ({ truth, low, high }) => (high - low) / 2 <= toleranceAt(truth)),
      ]);
    }
  }
  return rows;
}

/** Where the widths' aim ends: one clock of the pull-up is then a seventh of the supply. */
const SHORTEST_AND_STRONGEST = { wire: 10, pullup: 20_000 };

export async function thresholds() {
  const rows = [["benches", "every interval holds", "good part fails", "within ±0.35 V", "widest", "a defect escapes"]];
  for (const [name, count, bench] of [
    ["uncalibrated", BENCHES, { calibrated: false }],
    ["calibrated", BENCHES, { calibrated: true }],
    ["10 pF and 20 kΩ", BENCHES / 10, { calibrated: false, ...SHORTEST_AND_STRONGEST }],
    ["3 pF", BENCHES / 3, { calibrated: false, wire: 3 }],
  ]) {
    const drawn = await study.drawnChips(count, bench);
    rows.push([
      name,
      share(drawn, ({ missed }) => missed.length === 0),
      share(drawn, ({ verdict }) => verdict === "fail"),
      share(drawn, ({ widestVolts }) => widestVolts <= 0.35),
      `±${Math.max(...drawn.map(({ widestVolts }) => widestVolts)).toFixed(3)} V`,
      share(await study.thresholdEscapes(count, bench), ({ escaped }) => escaped.length > 0),
    ]);
  }
  return rows;
}

/** Each cell has the multiple of its timing limits from which a part never passes, and that from which it always fails. */
export async function excess() {
  const rows = [["never passes, always fails", "breadboard", "calibrated", "shield", "calibrated"]];
  for (const chip of CHIPS) {
    const cells = [];
    for (const settingsOf of [ordinarySettings, shieldSettings]) {
      for (const calibrated of [false, true]) {
        const { neverPasses = "-", alwaysFails = "-" } = await study.smallestExcess(chip, 30, calibrated, settingsOf);
        cells.push(`${neverPasses}, ${alwaysFails}`);
      }
    }
    rows.push([chip, ...cells]);
  }
  return rows;
}
