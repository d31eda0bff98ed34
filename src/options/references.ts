/** The options of the calls that add to a reference set. */
import { CALL_OPTIONS, type CallOptions, MEASURE_OPTIONS } from "./chip-tests.js";
import { type OptionsOf, onOff, text } from "./declaration.js";
import { PART_OPTIONS, type PartOptions } from "./part.js";

export const ADD_LOT_OPTIONS = {
  /** Takes a part though it is unlike the others. */
  force: onOff({ help: "Add it though it is unlike the others" }),
};
export interface AddLotOptions extends OptionsOf<typeof ADD_LOT_OPTIONS> {}

export const ADD_CHIP_OPTIONS = {
  ...CALL_OPTIONS,
  ...PART_OPTIONS,
  /** What the chip is marked as: any 4543's name or order code. */
  part: MEASURE_OPTIONS.part,
  /** What tells this chip from the set's others. */
  serial: text({ help: "What tells this chip from the set's others" }),
  ...ADD_LOT_OPTIONS,
};
export interface AddChipOptions extends CallOptions, Omit<PartOptions, "part">, OptionsOf<typeof ADD_CHIP_OPTIONS> {}
