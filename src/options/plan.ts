/** The options of a sampling plan. */
import { count, decimal, type OptionsOf, onOff, required, text } from "./declaration.js";

const group = "Plan:";

/** As `openLot` takes them, where a label may give the size. */
export const SAMPLING_OPTIONS = {
  size: count({ help: "Parts in the lot", group, label: "Parts in the lot" }),
  aql: decimal({
    help: "Acceptable quality level in percent, by MIL-STD-105E",
    unit: "%",
    group,
    label: "AQL, in percent",
  }),
  level: text({ help: "Inspection level: I, II, III, S-1 to S-4 [default: II]", group }),
  /** With `aql`: "normal", or "tightened". */
  inspection: text({ help: "With --aql: normal or tightened [default: normal]", group, label: "Inspection" }),
  sample: count({ help: "Or: test this many", group, label: "Parts to test" }),
  all: onOff({ help: "Or: test every part", group, label: "Every part" }),
  accept: count({ help: "With --sample or --all: how many may fail [default: 0]", group, label: "Failures allowed" }),
  ltpd: decimal({ help: "Or: the percent of bad parts that must get a lot rejected", unit: "%", group }),
  confidence: decimal({ help: "With --ltpd: how surely, in percent [default: 90]", unit: "%", group }),
};

export const PLAN_OPTIONS = { ...SAMPLING_OPTIONS, size: required(SAMPLING_OPTIONS.size) };
export interface PlanRequest extends OptionsOf<typeof PLAN_OPTIONS> {}
