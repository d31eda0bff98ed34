/** The options of a lot's `parts`. */
import { type OptionsOf, text } from "./declaration.js";

/** The trays that a lot's parts are sorted into. */
export const BINS = ["keep", "failed", "odd", "unsettled"] as const;

export const PART_LIST_OPTIONS = {
  /** Only the parts in this bin: "keep", "failed", "odd" or "unsettled". */
  bin: text({ help: "Only the parts in this bin", choices: BINS }),
};
export interface PartFilter extends OptionsOf<typeof PART_LIST_OPTIONS> {}
