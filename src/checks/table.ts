/**
 * Every check that follows the functional test. The run of the checks, "Not tested", a lot's fixed tests, the limits of a
 * part, the sheet file's keys, the CSV's columns and the charts all follow from this table.
 *
 * Results list their figures in its order, and a spreadsheet relies on that. So a new row goes at the end.
 */

import { TIMING_NAMES } from "../chip/datasheet.js";
import { testCutoffVoltage } from "./electrical/cutoff-voltage.js";
import { testInputLeakage } from "./electrical/input-leakage.js";
import { testInputThresholds } from "./electrical/input-thresholds.js";
import { SOURCE_NEEDS, testSinkCurrent, testSourceCurrent } from "./electrical/output-drive.js";
import { testDiodes } from "./electrical/protection-diodes.js";
import { testSupplyCurrent } from "./electrical/supply-current.js";
import { testSwitchingCapacitance } from "./electrical/switching-capacitance.js";
import type { FigureRow } from "./figures/figure.js";
import type { CheckRow } from "./row.js";
import { testEveryTransition, testTimes, whyNotTransitions } from "./timing/timing.js";

// biome-ignore format: a table
export const CHECKS: readonly CheckRow[] = [
  {
    id: "timing",
    title: "timing against the sheet",
    askedBy: "timing",
    needs: ["timing"],
    turn: 1,
    measure: testTimes,
    // The longest delay, or the most set-up, hold or pulse width that a part may need.
    figures: TIMING_NAMES.map((id) => ({ id, unit: "ns", bound: "max", kind: "timing", place: { form: "time" } })),
  },
  {
    id: "transitions",
    title: "every transition at the part's own speed",
    askedBy: "atSpeed",
    needs: ["at-speed"],
    obstacle: whyNotTransitions,
    turn: 2,
    measure: testEveryTransition,
    figures: [],
  },
  {
    id: "supply-current",
    title: "supply current against the sheet's limit",
    askedBy: "electrical",
    needs: ["probe", "supply-sensing"],
    turn: 4,
    measure: testSupplyCurrent,
    figures: [
      {
        id: "supply-current", unit: "µA", bound: "max", kind: "supply-current",
        place: { form: "leakage", key: "supplyCurrent", inCatalogue: "iddMaxMicroamps", inFile: "supplyMicroamps" },
      },
    ],
  },
  {
    id: "input-leakage",
    title: "input leakage",
    askedBy: "electrical",
    needs: ["probe"],
    // An input that leaks from VDD shows in the supply current too.
    explainsOthers: true,
    turn: 3,
    measure: testInputLeakage,
    figures: [
      {
        id: "input-leakage", unit: "µA", bound: "max", kind: "input-leakage",
        place: { form: "leakage", key: "inputLeakage", inCatalogue: "iinMaxMicroamps", inFile: "inputMicroamps" },
      },
    ],
  },
  {
    id: "source-current",
    title: "source current",
    askedBy: "electrical",
    needs: SOURCE_NEEDS,
    turn: 6,
    measure: testSourceCurrent,
    figures: [
      {
        id: "source-current", unit: "mA", bound: "min", kind: "drive",
        place: { form: "drive", key: "source", volts: { low: 2, high: 4.9 } },
      },
    ],
  },
  {
    id: "sink-current",
    title: "sink current",
    askedBy: "electrical",
    needs: ["probe", "analog-segment"],
    // Its readings follow the source's, since they need the converter's reference to stay down.
    turn: 6,
    measure: testSinkCurrent,
    figures: [
      {
        id: "sink-current", unit: "mA", bound: "min", kind: "drive",
        place: { form: "drive", key: "sink", volts: { low: 0.1, high: 2.5 } },
      },
    ],
  },
  {
    id: "switching-capacitance",
    title: "switching capacitance",
    askedBy: "electrical",
    needs: ["probe", "supply-sensing"],
    turn: 5,
    measure: testSwitchingCapacitance,
    figures: [{ id: "switching-capacitance", unit: "pF", bound: "max", kind: "switching-capacitance" }],
  },
  {
    id: "input-thresholds",
    title: "input thresholds",
    askedBy: "thresholds",
    needs: ["probe", "climb"],
    turn: 7,
    measure: testInputThresholds,
    // VIL and VIH: an input must read low up to the first, and high from the second.
    figures: [
      {
        id: "input-low-voltage", unit: "V", bound: "min", kind: "threshold",
        place: { form: "level", key: "inputLowVolts", inCatalogue: "vilMax", volts: { low: 0.3, high: 3 } },
      },
      {
        id: "input-high-voltage", unit: "V", bound: "max", kind: "threshold",
        place: { form: "level", key: "inputHighVolts", inCatalogue: "vihMin", volts: { low: 1, high: 4.4 } },
      },
    ],
  },
  {
    id: "protection-diodes",
    title: "protection diodes",
    askedBy: "electrical",
    needs: ["probe", "switched-supply"],
    // It cuts the power.
    turn: Number.POSITIVE_INFINITY,
    measure: testDiodes,
    figures: [],
  },
  {
    id: "cutoff-voltage",
    title: "cut-off voltage",
    askedBy: "electrical",
    needs: ["probe", "supply-sensing", "series-resistors"],
    // It drains the capacitor, so it follows all that is measured on that.
    turn: 8,
    measure: testCutoffVoltage,
    figures: [{ id: "cutoff-voltage", unit: "V", bound: "max", kind: "cutoff-voltage" }],
  },
];

export const FIGURES: readonly FigureRow[] = CHECKS.flatMap(({ figures }) => figures);
export const TIMES: readonly FigureRow[] = FIGURES.filter(({ unit }) => unit === "ns");
export const ELECTRICAL_FIGURES: readonly FigureRow[] = FIGURES.filter(({ unit }) => unit !== "ns");

export function figureRow(id: string): FigureRow | undefined {
  return FIGURES.find((figure) => figure.id === id);
}
