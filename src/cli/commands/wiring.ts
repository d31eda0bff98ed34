import { wiringOf } from "../../library/facts.js";
import { WIRING_OPTIONS } from "../../options/tools.js";
import { shieldText, wiringText } from "../../reports/bench-text.js";
import { paragraphs } from "../../reports/text.js";
import { SCHEMA } from "../../results/records.js";
import { command } from "../command.js";
import { flagsOf, optionsFrom } from "../options/flags.js";

export const wiring = command({
  usage: "wiring",
  summary: "Print the hook-up table of a fixture, and where the shield's files are",
  examples: ["wiring", "wiring --fixture my-bench.json"],
  options: (parser) => parser.options(flagsOf(WIRING_OPTIONS)),
  async run(flags) {
    const wired = await wiringOf(optionsFrom(WIRING_OPTIONS, flags));
    return {
      json: { schema: SCHEMA, ...wired },
      text: paragraphs(wiringText(wired.fixture), shieldText(wired.shield)),
    };
  },
});
