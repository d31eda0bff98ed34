/** The options of a lot's `verify`. */
import { type OptionsOf, text } from "./declaration.js";

export const VERIFY_OPTIONS = {
  /** The path of a report's HTML file. */
  report: text({ help: "The report's HTML file" }),
  /** In its place, for a report on paper or as a PDF: the digest that it gives under Traceability. */
  digest: text({ help: "For a report on paper or as a PDF: the digest that it gives under Traceability" }),
};
export interface VerifyOptions extends OptionsOf<typeof VERIFY_OPTIONS> {}
