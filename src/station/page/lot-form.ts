/** The fields of the form that opens a lot, what a label does to them, and the request that they make. */
import type { Label } from "../../inspection/label/label.js";
import { LOT_FIELDS, type LotFieldName, listFields, mapFields } from "../../options/lot-fields.js";
import { LABELS } from "./labels.js";

const BLANK_TEXTS = {
  name: "",
  label: "",
  part: "",
  maker: "",
  ...mapFields(LOT_FIELDS, () => ""),
  reference: "",
  size: "",
  plan: "aql",
  aql: "0.65",
  inspection: "normal",
  sample: "",
  accept: "0",
};

export const BLANK_FORM = {
  ...BLANK_TEXTS,
  timing: false,
  electrical: false,
  screen: false,
  /** What the label that was scanned last says. */
  printed: {} as Label,
};

export type LotForm = typeof BLANK_FORM;
export type TextField = keyof typeof BLANK_TEXTS;

const CODES_ON_LABELS = listFields(LOT_FIELDS).flatMap(([name, { barcodePrefix }]) => (barcodePrefix ? name : []));

/** A reel has a plain bar code for each of these too. A name is none of them. */
export const CODE_FIELDS: readonly TextField[] = ["part", "size", ...CODES_ON_LABELS];

/** Each field that a label can fill, with "" where this one has nothing for it. */
function textsOn(label: Label): [TextField, string][] {
  const codes: Partial<Record<LotFieldName, string>> = label;
  return [
    ["name", label.lotCode ?? ""],
    ["part", label.part ?? ""],
    ["size", String(label.quantity ?? "")],
    ...CODES_ON_LABELS.map((name): [TextField, string] => [name, codes[name] ?? ""]),
  ];
}

/** What was typed stays. What the label before filled in is another bag's, and so gives way. */
export function withLabel(form: LotForm, label: string, printed: Label): LotForm {
  const before = new Map(textsOn(form.printed));
  const wasTyped = (field: TextField): boolean => form[field].trim() !== "" && form[field] !== before.get(field);
  const filled = textsOn(printed).filter(([field]) => !wasTyped(field));
  return { ...form, ...Object.fromEntries(filled), label, printed };
}

export function doubtsAboutLabel({ printed }: LotForm): string[] {
  return (printed.cautions ?? []).map(({ message }) => message);
}

/** Of the codes alone, since the library itself warns of another part or quantity. */
export function differencesFromLabel(form: LotForm): string[] {
  const isCode = (field: TextField): field is LotFieldName => CODES_ON_LABELS.some((name) => name === field);
  return textsOn(form.printed).flatMap(([field, text]) =>
    isCode(field) && text !== "" && form[field].trim() !== text
      ? `The label has ${text} for “${LABELS[field]}”. The lot gets what the form shows.`
      : [],
  );
}

/** Only the fields of the plan that is chosen are sent. */
export function requestFrom({ plan, aql, inspection, sample, accept, printed: _printed, ...rest }: LotForm): object {
  const fieldsOfPlan: Record<string, object> = {
    aql: { aql, inspection },
    sample: { sample, accept },
    all: { all: true, accept },
  };
  return { ...rest, ...fieldsOfPlan[plan], blanksStayBlank: true };
}
