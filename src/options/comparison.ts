/** The options of `compareLots`. */
import { type OptionsOf, text } from "./declaration.js";

export const COMPARE_LOTS_OPTIONS = {
  /** The name of one of the store's reference sets, which each lot is compared with too. */
  reference: text({ help: "Compare each lot with this reference set too", label: "Reference set" }),
};
export interface CompareLotsOptions extends OptionsOf<typeof COMPARE_LOTS_OPTIONS> {}
