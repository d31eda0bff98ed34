/** Parts for screened lots, measured on ordinary benches, and the status that a lot of them gets. */

import { DELAY_NAMES } from "../../src/chip/datasheet.js";
import { outcomeOf } from "../../src/inspection/attempts.js";
import { COUNTING_RULES } from "../../src/inspection/counting.js";
import { statusOf } from "../../src/inspection/disposition.js";
import { makePlan } from "../../src/inspection/plan.js";
import { rulesForNewLot } from "../../src/inspection/rules.js";
import { recount } from "../../src/inspection/store/adapter/recount.js";
import { resultWith } from "./checks.js";
import { markedAs } from "./ordinary-benches.js";
import { SHEETS } from "./sheet-figures.js";

/** A chip without an inside, whose figures are spread evenly about its sheet's typical ones. */
export function nearTypicalChip(chip, random) {
  const within = (spread) => 1 + spread * (2 * random() - 1);
  const [speed, capacitance, drive] = [within(0.15), SHEETS[chip].switchingPf * within(0.15), within(0.2)];
  const seed = Math.floor(1e9 * random());
  return `${chip} speed=${speed.toFixed(3)} cpd=${capacitance.toFixed(1)} drive=${drive.toFixed(3)} jitter=20 seed=${seed}`;
}

/** The parts are numbered from 1. The plan allows all but one to fail, so that only the screening can stop the lot. */
export async function screenedStatus(marked, results, keptRules = undefined) {
  const markedPart = typeof marked === "string" ? markedAs(marked) : marked;
  const plan = makePlan({ size: results.length, all: true, accept: results.length - 1 });
  const rules = keptRules ?? rulesForNewLot(results.length, { screen: true });
  const tests = { timing: true, electrical: true, screen: true };
  const lot = { name: "L", part: markedPart.name, markedPart, plan, rules, cautions: [], ...tests };
  const attempts = results.map((result, index) => {
    const fields = { serial: String(index + 1), station: "desk", overrule: null, countingRules: COUNTING_RULES };
    return { attempt: { ...outcomeOf(result), ...fields }, earlier: [] };
  });
  return statusOf({ lot, tally: await recount(lot, attempts), withdrawal: null, decisions: [] });
}

/** A result made by hand, of a typical MC14543B on one bench unless the arguments say otherwise. */
export function measuredAs(
  { rise = 605, fall = 505, setup = 175, pf = 145, source = 0.88, sink = 0.88, cutoff = 1.55 } = {},
  more = {},
) {
  const { checks = [], wiresNs = 20, bench = {}, ...fields } = more;
  const profileWith = (addedNs) => {
    const delays = DELAY_NAMES.map((name) => [name, (name.endsWith("rise") ? rise : fall) + addedNs]);
    const segments = Object.fromEntries([..."abcdefg"].map((segment) => [segment, (rise + fall) / 2 + addedNs]));
    return { timing: { ...Object.fromEntries(delays), setup, hold: 30, "pulse-width": 90 }, segments };
  };
  const timeOf = (name, ns) => ({
    name,
    lowNs: ns - 60,
    highNs: ns + 60,
    estimateNs: ns,
    limitNs: null,
    verdict: "unresolved",
  });
  return resultWith(checks, {
    startedAt: new Date().toISOString(),
    version: "by hand",
    measurements: [timeOf("data-rise", rise), timeOf("data-fall", fall)],
    electrical: [],
    mismatches: [],
    mismatchCount: 0,
    profile: profileWith(wiresNs),
    correctedProfile: profileWith(0),
    signature: {
      switchingPf: pf ?? undefined,
      sourceMilliamps: source,
      sinkMilliamps: sink,
      cutoffVolts: cutoff ?? undefined,
      bench: { capacitorNf: 100, pullUpOhms: 35_000, bandgapShare: 0.22, ...bench },
    },
    ...fields,
  });
}

/** The sheets' typical figures. National gives no capacitance. */
export const TUDI = { rise: 450, fall: 500, setup: 0, pf: 300 };
export const HC = { rise: 60, fall: 60, setup: 10, pf: 50, cutoff: 0.85 };
