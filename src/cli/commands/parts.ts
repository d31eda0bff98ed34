import { identifyPart } from "../../checks/limits/identify.js";
import { listSheets } from "../../library/facts.js";
import { PART_OPTIONS } from "../../options/part.js";
import { catalogueText, partText } from "../../reports/parts-text.js";
import { paragraphs } from "../../reports/text.js";
import { SCHEMA } from "../../results/records.js";
import { command } from "../command.js";
import { flagOf, optionsFrom } from "../options/flags.js";

export const parts = command({
  usage: "parts [part]",
  summary: "Show the data sheets' figures",
  examples: ["parts", "parts HEF4543BT"],
  options: (parser) =>
    parser
      .positional("part", { type: "string", describe: "A part's name or order code" })
      .options({ maker: flagOf(PART_OPTIONS, "maker") }),
  async run(flags) {
    const { part } = flags;
    const { maker } = optionsFrom(PART_OPTIONS, flags);
    const sheets = listSheets({ part, maker });
    const json = { schema: SCHEMA, parts: sheets };
    if (part === undefined) return { json, text: catalogueText(sheets) };
    const { name } = identifyPart(part, maker);
    const none = `There is no sheet for the ${name}. It can be tested for function, and --sheet brings limits of your own.`;
    return { json, text: paragraphs(...sheets.map(partText)) || none };
  },
});
