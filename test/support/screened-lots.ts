/** Parts for screened lots, measured on ordinary benches, and the status that a lot of them gets. */

import { DELAY_NAMES } from "../../src/chip/datasheet.js";
import { outcomeOf } from "../../src/inspection/attempts.js";
import { COUNTING_RULES } from "../../src/inspection/counting.js";
import { statusOf } from "../../src/inspection/disposition.js";
import { makePlan } from "../../src/inspection/plan.js";
import { recount } from "../../src/inspection/store/adapter/recount.js";
import { resultWith } from "./checks.js";
import { markedAs } from "./ordinary-benches.js";
import { SHEETS } from "./sheet-figures.js";

/** A chip within the spreads that screening assumes, drawn evenly. */
export function honestChip(chip, random) {
  const within = (spread) => 1 + spread * (2 * random() - 1);
  const [speed, capacitance, drive] = [within(0.15), SHEETS[chip].switchingPf * within(0.15), within(0.2)];
  const seed = Math.floor(1e9 * random());
  return `${chip} speed=${speed.toFixed(3)} cpd=${capacitance.toFixed(1)} drive=${drive.toFixed(3)} jitter=20 seed=${seed}`;
}

/** The parts are numbered from 1. The plan allows all but one to fail, so that only the screening can stop the lot. */
export async function screenedStatus(marked, results) {
  const markedPart = typeof marked === "string" ? markedAs(marked) : marked;
  const plan = makePlan({ size: results.length, all: true, accept: results.length - 1 });
  const lot = { name: "L", part: markedPart.name, markedPart, plan, timing: true, electrical: true, screen: true };
  const attempts = results.map((result, index) => {
    const fields = { serial: String(index + 1), station: "desk", overrule: null, countingRules: COUNTING_RULES };
    return { attempt: { ...outcomeOf(result), ...fields }, earlier: [] };
  });
  return statusOf({ lot, tally: await recount(lot, attempts), withdrawal: null, decisions: [] });
}

/** A result made by hand, of a typical MC14543B on one bench unless the arguments say otherwise. */
export function measuredAs(
  { rise = 605, fall = 505, setup = 175, pf = 145, source = 0.88, sink = 0.88 } = {},
  more = {},
) {
  const { checks = [], wiresNs = 20, bench = {}, ...fields } = more;
  const profileWith = (addedNs) => {
    const delays = DELAY_NAMES.map((name) => [name, (name.endsWith("rise") ? rise : fall) + addedNs]);
    return { timing: { ...Object.fromEntries(delays), setup } };
  };
  return resultWith(checks, {
    measurements: [],
    electrical: [],
    profile: profileWith(wiresNs),
    correctedProfile: profileWith(0),
    signature: {
      switchingPf: pf ?? undefined,
      sourceMilliamps: source,
      sinkMilliamps: sink,
      bench: { capacitorNf: 100, pullUpOhms: 35_000, bandgapShare: 0.22, ...bench },
    },
    ...fields,
  });
}

/** The sheets' typical figures. National gives no capacitance. */
export const TUDI = { rise: 450, fall: 500, setup: 0, pf: 300 };
export const HC = { rise: 60, fall: 60, setup: 10, pf: 50 };
