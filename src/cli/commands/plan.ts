import { planSampling } from "../../library/plan-sampling.js";
import { PLAN_OPTIONS } from "../../options/plan.js";
import { planText } from "../../reports/lot-text.js";
import { SCHEMA } from "../../results/records.js";
import { command } from "../command.js";
import { flagsOf, optionsFrom } from "../options/flags.js";

export const plan = command({
  usage: "plan",
  summary: "Show a sampling plan and its risks",
  examples: ["plan --size 2500 --aql 0.65", "plan --size 2500 --ltpd 5 --confidence 95"],
  options: (parser) => parser.options(flagsOf(PLAN_OPTIONS)),
  async run(flags) {
    const chosen = planSampling(optionsFrom(PLAN_OPTIONS, flags));
    return { json: { schema: SCHEMA, ...chosen }, text: planText(chosen) };
  },
});
