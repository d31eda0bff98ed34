import { exportSuite } from "../../library/facts.js";
import { EXPORT_SUITE_OPTIONS } from "../../options/tools.js";
import { SCHEMA } from "../../results/records.js";
import { command, OPTIONAL_OUT } from "../command.js";
import { writeOutput } from "../files/output-file.js";
import { flagsOf, optionsFrom } from "../options/flags.js";
import { printNote } from "../terminal/output.js";

export const vectors = command({
  usage: "vectors",
  summary: "Write a suite out, as CSV or for minipro",
  examples: ["vectors --suite quick > quick.csv", "vectors --suite quick --format minipro --out logicic.xml"],
  options: (parser) => parser.options({ ...flagsOf(EXPORT_SUITE_OPTIONS), out: OPTIONAL_OUT }),
  async run(flags) {
    const { out } = flags;
    const { content, ...exported } = exportSuite(optionsFrom(EXPORT_SUITE_OPTIONS, flags));
    const summary = { schema: SCHEMA, ...exported };
    if (exported.suite === "standard" || exported.suite === "exhaustive")
      printNote("The suite's two 100 ms rests are left out: the format has no way to say them.");
    if (out === undefined) return { json: { ...summary, content }, content };
    writeOutput(out, content);
    return { json: { ...summary, out }, text: `Wrote ${out}.` };
  },
});
