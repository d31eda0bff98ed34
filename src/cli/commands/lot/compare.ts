/** `lot compare`. */
import { Readable } from "node:stream";
import { COMPARE_LOTS_OPTIONS } from "../../../options/comparison.js";
import { comparisonPage } from "../../../reports/comparison-page/page.js";
import { comparisonText } from "../../../reports/comparison-text.js";
import { SCHEMA } from "../../../results/records.js";
import { command, textOption } from "../../command.js";
import { writeWholeFile } from "../../files/whole-file.js";
import { flagsOf, optionsFrom } from "../../options/flags.js";
import { withListOf } from "../../options/parsing.js";
import { STORE_FLAGS, withStore } from "../../options/store.js";
import { sweepMemoryEarly } from "./snapshot.js";

export const lotCompare = command({
  usage: "compare <lots..>",
  summary: "Say which of several lots are alike, and show them on one HTML page",
  examples: ["lot compare A-1 B-7 C-2 --out lots.html", "lot compare A-1 B-7 --reference known-good --out lots.html"],
  options: (parser) =>
    withListOf("lots", parser)
      .positional("lots", { type: "string", array: true, demandOption: true, default: undefined })
      .options({
        ...STORE_FLAGS,
        ...flagsOf(COMPARE_LOTS_OPTIONS),
        out: { ...textOption("The HTML file"), demandOption: true },
      }),
  async run(flags, context) {
    const { lots = [], out } = flags;
    const options = optionsFrom(COMPARE_LOTS_OPTIONS, flags);
    sweepMemoryEarly();
    const comparison = await withStore(flags, "read", context, (store) => store.compareLots(lots, options));
    await writeWholeFile(out, Readable.from([comparisonPage(comparison)]), context.signal);
    return { json: { schema: SCHEMA, ...comparison, out }, text: `${comparisonText(comparison)}\n\nWrote ${out}.` };
  },
});
