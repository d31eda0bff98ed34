/** The options of `openLot`. */
import { type OptionsOf, ofKind, onOff, text } from "./declaration.js";
import { LOT_FIELDS, mapFields } from "./lot-fields.js";
import { PART_OPTIONS, type PartOptions } from "./part.js";
import { type PlanRequest, SAMPLING_OPTIONS } from "./plan.js";

export const LOT_OPTIONS = {
  ...SAMPLING_OPTIONS,
  ...PART_OPTIONS,
  /** The text of a distributor's DataMatrix or QR code. */
  label: text({
    help: "The text of the distributor's DataMatrix or QR code; - waits for a scan",
    label: "Scan the reel's label",
  }),
  ...mapFields(LOT_FIELDS, (_name, { help = "For the report", alias, label }) => text({ help, alias, label })),
  timing: onOff({ help: "Also measure each part against its data sheet", label: "Measure timing" }),
  electrical: onOff({
    help: "Also test each part's leakage, drive, input thresholds and protection diodes",
    label: "Test leakage, drive and thresholds",
  }),
  /** Looks for a mixed or remarked lot. It implies `timing` and `electrical`. */
  screen: onOff({
    help: "As --timing and --electrical, and also look for a mixed or remarked lot",
    label: "Screen for a mixed or remarked lot",
  }),
  /** The name of a reference set in the same store. */
  reference: ofKind<string>("file", {
    help: "Also compare each part's timing with this reference set, and with --electrical its capacitance and drive",
    label: "Compare with",
  }),
};
/** What is given here wins over what the label says. */
export interface LotOptions extends PartOptions, Partial<PlanRequest>, OptionsOf<typeof LOT_OPTIONS> {}
