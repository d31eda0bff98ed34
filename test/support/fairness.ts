/** Studies of how `measure` treats good and bad parts on ordinary benches. The tests run a few, and the benchmark many. */

import { INPUTS } from "../../src/chip/signals.js";
import { drawnChip, missedFigures } from "./drawn-chips.js";
import { measurerOn, ordinarySettings } from "./ordinary-benches.js";
import { CHIPS, nearLimits, SHEETS, speedAt } from "./sheet-figures.js";

const seedsUpTo = (count) => Array.from({ length: count }, (_, index) => index + 1);
const chipFor = (seed) => CHIPS[seed % CHIPS.length];
const figureOf = (result, name) => result.electrical.find((figure) => figure.name === name);

/** `study` gets a function that measures a chip, the bench's settings, and the chip whose turn it is. */
async function overBenches(count, { calibrated, settingsOf = ordinarySettings, ...fixed }, study) {
  const outcomes = [];
  for (const seed of seedsUpTo(count)) {
    const settings = settingsOf(seed, fixed);
    outcomes.push({ seed, ...(await study(await measurerOn(settings, { calibrated }), settings, chipFor(seed))) });
  }
  return outcomes;
}

/** The verdicts on a part at 98% of all its limits at once, and on a typical one. */
export function goodParts(count, calibrated, settingsOf = ordinarySettings) {
  return overBenches(count, { calibrated, settingsOf }, async (measure, { wire }, chip) => {
    const [marginal, typical] = [await measure(nearLimits(chip, 0.98)), await measure(chip)];
    return {
      chip,
      wire,
      marginal: marginal.verdict,
      typical: typical.verdict,
      findings: marginal.findings,
      warnings: typical.warnings,
    };
  });
}

/** Calibrated at 5 V: whether each interval holds the chip's true figure, and the widest of the delays'. */
export function intervals(count, settingsOf = ordinarySettings) {
  return overBenches(count, { calibrated: true, settingsOf, vcc: 5 }, async (measure, { wire }, chip) => {
    const speed = 0.8 + ((wire * 7) % 1);
    const { measurements } = await measure(`${chip} speed=${speed.toFixed(4)}`, { electrical: false });
    const missed = measurements.filter(({ lowNs, highNs }, index) => {
      const trueNs = SHEETS[chip].typical[index] * speed;
      return trueNs < lowNs || trueNs > highNs;
    });
    const widestNs = Math.max(...measurements.slice(0, 8).map(({ lowNs, highNs }) => highNs - lowNs));
    return { chip, wire, missed: missed.map(({ name }) => name), widestNs };
  });
}

export function remarkedHc(count) {
  return overBenches(count, { calibrated: true }, async (measure) => {
    const { warnings } = await measure("MM74HC4543", { marked: "HEF4543B" });
    return { warned: /nearest to a typical MM74HC4543, not to the HEF4543B/.test(warnings.join()) };
  });
}

const EXCESSES = [1.02, 1.05, 1.1, 1.2, 1.3, 1.4, 1.5, 1.75, 2, 2.5, 3, 4, 5, 6, 8, 12];

/** The least of some multiples of its limits from which a chip never passes, and that from which it always fails. */
export async function smallestExcess(chip, count, calibrated, settingsOf = ordinarySettings) {
  const measurers = await Promise.all(seedsUpTo(count).map((seed) => measurerOn(settingsOf(seed), { calibrated })));
  const least = {};
  for (const share of EXCESSES) {
    const verdicts = new Set();
    for (const measure of measurers) {
      verdicts.add((await measure(`${chip} speed=${speedAt(chip, share).toFixed(4)}`, { electrical: false })).verdict);
      if (verdicts.has("pass")) break;
    }
    least.neverPasses = verdicts.has("pass") ? undefined : (least.neverPasses ?? share);
    if (verdicts.size === 1 && verdicts.has("fail")) return { ...least, alwaysFails: share };
  }
  return least;
}

/** On long wires, so weak an output already fails the functional test. */
const ANY_FINDING = "any";

/** Defects of an MC14543B that must fail, each with the finding that must come first. */
export const MUST_FAIL = {
  calibrated: {
    "leak=8": "supply-current",
    "leak-in-code=9:8": "supply-current",
    "input-leak=B:0.8": "input-leakage B",
    "input-leak=LD:-0.8": "input-leakage LD",
    "weak-high=g:0.285": "drive g",
    "weak-low=c:0.285": "drive c",
    "no-diode=Ph": "protection Ph",
  },
  uncalibrated: {
    "leak=50": "supply-current",
    "input-leak=D:10": "input-leakage D",
    "input-leak=BI:-10": "input-leakage BI",
    "drive=0.1667": ANY_FINDING,
    "no-diode=f": "protection f",
  },
};

/** Which of those defects got by on each bench. */
export function escapes(count, calibrated, settingsOf = ordinarySettings) {
  return overBenches(count, { calibrated, settingsOf }, async (measure) => {
    const escaped = [];
    for (const [defect, expected] of Object.entries(MUST_FAIL[calibrated ? "calibrated" : "uncalibrated"])) {
      const [finding] = (await measure(`MC14543B ${defect}`, { timing: false })).findings;
      const named = [finding?.kind, ...(finding?.signals ?? [])].join(" ");
      if (expected === ANY_FINDING ? !finding : named !== expected) escaped.push(`${defect}: ${finding?.message}`);
    }
    return { escaped };
  });
}

/** Which inputs got by, of seven that each turn at 0.17 of VDD and then at 0.82, or the other way round. */
export function thresholdEscapes(count, bench) {
  return overBenches(count, bench, async (measure, { wire, pullup }, chip) => {
    const escaped = [];
    for (const turn of [0, 1]) {
      const defects = INPUTS.map((input, bit) => `${input}:${(bit + turn) % 2 ? 0.82 : 0.17}`);
      const { findings } = await measure(`${chip} threshold=${defects.join(" threshold=")}`, {
        timing: false,
      });
      const named = findings.flatMap(({ kind, signals }) => (kind === "threshold" ? signals : []));
      escaped.push(...defects.filter((_, bit) => !named.includes(INPUTS[bit])));
    }
    return { wire, pullup, escaped };
  });
}

/** A chip with figures drawn from within its limits: which intervals miss them, and the widest threshold's half. */
export function drawnChips(count, bench) {
  return overBenches(count, bench, async (measure, { wire, pullup, "bench-seed": seed }, chip) => {
    const drawn = drawnChip(chip, seed);
    const result = await measure(drawn.description);
    const widths = Object.values(figureOf(result, "input-low-voltage").pins).map(({ low, high }) => (high - low) / 2);
    return {
      wire,
      pullup,
      verdict: result.verdict,
      missed: missedFigures(drawn, result),
      widestVolts: Math.max(...widths),
    };
  });
}

/** Calibrated: the true supply current and switching capacitance, and their intervals. */
export function accuracy(count, fixed = {}) {
  return overBenches(count, { calibrated: true, ...fixed }, async (measure, settings, chip) => {
    const microamps = [0, 0.5, 2, 5, 8, 20, 40][settings["bench-seed"] % 7];
    const result = await measure(`${chip} leak=${microamps}`, { timing: false });
    return {
      supply: { truth: microamps, ...figureOf(result, "supply-current") },
      switching: { truth: SHEETS[chip].switchingPf, ...figureOf(result, "switching-capacitance") },
    };
  });
}
