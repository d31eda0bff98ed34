import { SCHEMA } from "../checks/results.js";
import type { Part } from "../chip/datasheet.js";
import { PARTS, requirePart } from "../chip/parts.js";
import { catalogueText, partText } from "../reports/parts-text.js";
import { command } from "./command.js";

const plainData = ({ orderCodes: _, ...data }: Part): object => data;

export const parts = command({
  usage: "parts [part]",
  summary: "Show the data sheets' figures",
  examples: ["parts", "parts HEF4543BT"],
  options: (parser) => parser.positional("part", { type: "string", describe: "A part's name or order code" }),
  async run({ part }) {
    const one = part === undefined ? undefined : requirePart(part);
    return {
      json: { schema: SCHEMA, parts: (one ? [one] : PARTS).map(plainData) },
      text: one ? partText(one) : catalogueText(PARTS),
    };
  },
});
