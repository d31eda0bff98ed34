/** What is in doubt about a label that could be read. */
import type { Sentences } from "./sentence.js";

const COMPARE = "Compare the fields with the print on the label";

export const LABEL_DOUBTS = {
  "label-names-another-maker": ({ expected, printed }: { expected: string; printed: string }) =>
    `The label names another maker than ${expected}: ${printed}. Look at the chips' marking, and ask the supplier.`,
  "label-may-be-cut-short": ({ last }: { last: string }) =>
    `The label's text stops at ${last} with no end mark, so that field may be cut short and later ones missing. ` +
    `${COMPARE}, and scan it again if they differ.`,
  "label-fields-run-together": ({ field }: { field: string }) =>
    `The label's field ${field} looks like two fields that have lost their separator. ` +
    `${COMPARE}, and scan it again if they differ.`,
  "label-has-stray-text": ({ text }: { text: string }) =>
    `The scan has text that may be no field of the label, or the rest of a broken one: ${text}. ` +
    `${COMPARE}, and scan it again if they differ.`,
  "label-repeats-field": ({ field, values }: { field: string; values: readonly string[] }) =>
    `The label has more than one ${field}: ${values.join(" and ")}. Only the first is read. ` +
    "If the parts are of several lots, open a lot for each.",
  "label-without-type": ({ number }: { number: string }) =>
    `The label gives the part only as the maker's number ${number}. Check the part against the print on the label.`,
} satisfies Sentences;
