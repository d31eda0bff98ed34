/** What the forms call each field of a request. Their labels and the station's messages both come from here. */
import { CALIBRATE_OPTIONS, DOCTOR_OPTIONS } from "../../options/bench.js";
import { IDENTITY_OPTIONS } from "../../options/identity.js";
import { LOT_OPTIONS } from "../../options/lot.js";
import { LOTS_OPTIONS } from "../../options/search.js";

function labelsOf<Name extends string>(fields: Record<Name, { readonly label?: string }>): Record<Name, string> {
  const names = Object.keys(fields) as Name[];
  return Object.fromEntries(names.map((name) => [name, fields[name].label ?? name])) as Record<Name, string>;
}

export const SEARCH_LABELS = labelsOf(LOTS_OPTIONS);

export const LABELS = {
  ...SEARCH_LABELS,
  ...labelsOf({ ...LOT_OPTIONS, ...IDENTITY_OPTIONS, ...CALIBRATE_OPTIONS, ...DOCTOR_OPTIONS }),
  // These fields are no call's option.
  name: "Lot name",
  text: "Serial number",
  reason: "Reason",
  set: "Name of the set",
};

export const labelOf = (field: string): string => `“${(LABELS as Record<string, string>)[field] ?? field}”`;
