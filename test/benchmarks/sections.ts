/** The sections of the benchmark. Each gives the rows of a table. */
import { stress, transitions } from "./at-speed.js";
import { comparison } from "./comparison.js";
import { decisions } from "./decisions.js";
import { demo } from "./demo.js";
import { clones, coverage, diagnosis } from "./detection.js";
import { doctor, faultyBenches, golden } from "./doctor.js";
import { drivers } from "./drivers.js";
import { excess, fairness, intervals, thresholds } from "./fairness.js";
import { host } from "./host.js";
import { idle } from "./idle.js";
import { copy, lotExports, lotParts } from "./large-lots.js";
import { firmata, kit, speed } from "./link.js";
import { records } from "./records.js";
import { release } from "./release.js";
import { scpi } from "./scpi.js";
import { screening } from "./screening.js";
import { shield } from "./shield.js";
import { shifts } from "./shifts.js";
import { station } from "./station.js";
import { store } from "./store.js";

/** These need the computer to themselves. */
export const IN_WALL_TIME = {
  demo,
  release,
  idle,
  host,
  scpi,
  station,
  store,
  records,
  exports: lotExports,
  parts: lotParts,
  comparison,
  copy,
};

/** These count outcomes or the board's clocks, so they can share the computer. The longest come first. */
export const COUNTED = {
  screening,
  decisions,
  excess,
  clones,
  thresholds,
  fairness,
  intervals,
  doctor,
  "faulty-benches": faultyBenches,
  golden,
  shield,
  transitions,
  drivers,
  speed,
  kit,
  stress,
  firmata,
  coverage,
  diagnosis,
  shifts,
};
