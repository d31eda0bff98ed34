/** A report's reader may be the supplier, who has no bench. So it names no command, and no button. */
import type { Words } from "../../messages/words.js";

export const REPORT_WORDS: Words = {
  measure: "a fuller inspection",
  doctor: "the bench's self-check",
  flash: () => "an update of the bench",
  runCalibrate: "The bench is to be calibrated",
  runFlash: () => "update the bench",
  wiring: "the wiring diagram",
  describeWiring: "describe the bench's wiring",
  chooseMaker: "A lot that names its maker has one sheet",
  addAnyway: "If its origin is trusted, it can be added all the same",
  offerOwnSheet: "",
  offerOtherBenches: "",
  andRunAgain: "",
  listPorts: "",
  listStored: () => "",
};
