/** The options that say what a chip is marked as, and whose limits apply. */
import { file, type OptionsOf, ofKind, text } from "./declaration.js";

const group = "Part:";

export const PART_OPTIONS = {
  /** What the chip is marked as: any 4543's name or order code. */
  part: ofKind<string>("marking", { help: "What the chip is marked as", group, label: "Part, as marked" }),
  /** Whose sheet applies, where two makers use the code. */
  maker: text({ help: "Whose sheet applies, where two makers use the code: TI or Tudi", group, label: "Maker" }),
  /** Limits of your own: a sheet file's path, or its content. */
  sheet: file({ help: "A JSON file with limits of your own", group }),
};
export interface PartOptions extends OptionsOf<typeof PART_OPTIONS> {}
