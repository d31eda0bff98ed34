import { identifyPart } from "../../checks/limits/identify.js";
import type { Part } from "../../chip/datasheet.js";
import { sheetsOfMaker } from "../../chip/marking.js";
import { PARTS } from "../../chip/parts.js";
import { PART_OPTIONS } from "../../options/part.js";
import { catalogueText, partText } from "../../reports/parts-text.js";
import { paragraphs } from "../../reports/text.js";
import { SCHEMA } from "../../results/records.js";
import { command } from "../command.js";
import { flagOf, optionsFrom } from "../options/flags.js";

const plainData = ({ orderCodes: _codes, makerNames: _names, ...data }: Part): object => data;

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
    if (part === undefined)
      return { json: { schema: SCHEMA, parts: PARTS.map(plainData) }, text: catalogueText(PARTS) };
    const { name } = identifyPart(part, maker);
    const sheets = sheetsOfMaker(part, maker);
    const none = `There is no sheet for the ${name}. It can be tested for function, and --sheet brings limits of your own.`;
    return {
      json: { schema: SCHEMA, parts: sheets.map(plainData) },
      text: paragraphs(...sheets.map(partText)) || none,
    };
  },
});
