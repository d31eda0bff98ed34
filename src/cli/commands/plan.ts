import { makePlan, risks } from "../../inspection/plan.js";
import { planText } from "../../reports/lot-text.js";
import { SCHEMA } from "../../results/records.js";
import { command, textOption } from "../command.js";

import { countOption, decimalOption } from "../options/numbers.js";

const group = "Plan:";

export const PLAN_OPTIONS = {
  size: { ...countOption("size", "Parts in the lot"), demandOption: true, group },
  aql: { ...decimalOption("aql", "%", "Acceptable quality level in percent, by MIL-STD-105E"), group },
  level: { ...textOption("Inspection level: I, II, III, S-1 to S-4 [default: II]"), group },
  inspection: { ...textOption("With --aql: normal or tightened [default: normal]"), group },
  sample: { ...countOption("sample", "Or: test this many"), group },
  all: { type: "boolean", describe: "Or: test every part", group },
  accept: { ...countOption("accept", "With --sample or --all: how many may fail [default: 0]"), group },
  ltpd: { ...decimalOption("ltpd", "%", "Or: the percent of bad parts that must get a lot rejected"), group },
  confidence: { ...decimalOption("confidence", "%", "With --ltpd: how surely, in percent [default: 90]"), group },
} as const;

export const plan = command({
  usage: "plan",
  summary: "Show a sampling plan and its risks",
  examples: ["plan --size 2500 --aql 0.65", "plan --size 2500 --ltpd 5 --confidence 95"],
  options: (parser) => parser.options(PLAN_OPTIONS),
  async run(flags) {
    const chosen = makePlan(flags);
    return { json: { schema: SCHEMA, ...chosen, risks: risks(chosen) }, text: planText(chosen) };
  },
});
