import { SCHEMA } from "../../results/records.js";
import { LISTED_SUITE_NAMES, suite } from "../../vectors/suites.js";
import { toCsv, toMinipro } from "../../vectors/write.js";
import { command, textOption } from "../command.js";
import { writeOutput } from "../files/output-file.js";

import { countOption } from "../options/numbers.js";
import { printNote } from "../terminal/output.js";

export const vectors = command({
  usage: "vectors",
  summary: "Write a suite out, as CSV or for minipro",
  examples: ["vectors --suite quick > quick.csv", "vectors --suite quick --format minipro --out logicic.xml"],
  options: (parser) =>
    parser.options({
      suite: { choices: LISTED_SUITE_NAMES, default: "standard" as const, requiresArg: true },
      format: { choices: ["csv", "minipro"] as const, default: "csv" as const, requiresArg: true },
      seed: countOption("seed", "For the random suite"),
      out: textOption("[default: standard output]"),
    }),
  async run({ suite: name, format, seed, out }) {
    const stimulus = suite(name, seed);
    const content = format === "csv" ? toCsv(stimulus) : toMinipro(stimulus);
    const summary = { schema: SCHEMA, suite: name, format, seed: stimulus.seed };
    if (name === "standard" || name === "exhaustive")
      printNote("The suite's two 100 ms rests are left out: the format has no way to say them.");
    if (out === undefined) return { json: { ...summary, content }, content };
    writeOutput(out, content);
    return { json: { ...summary, out }, text: `Wrote ${out}.` };
  },
});
