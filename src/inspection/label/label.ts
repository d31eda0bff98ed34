/** Reads the square code on a distributor's or a maker's packaging: rightly, with a warning, or not at all. */
import { SegbenchError } from "../../errors/error.js";
import type { Message } from "../../errors/message.js";
import { quoted } from "../../input/visible.js";
import { message } from "../../messages/message.js";
import { doubtsAbout } from "./doubts.js";
import type { Entry, FieldName, Label, PrintedFields, ValuesOf } from "./format.js";
import { firstAndRest, formatOf, labelKey } from "./recognize.js";
import { inPrintedCase } from "./scanner.js";

export type { Label } from "./format.js";

export const LONGEST_LABEL = 4000;

const FIELD_WORDS: Readonly<Record<FieldName, string>> = {
  part: "part",
  maker: "maker",
  quantity: "quantity",
  lotCode: "lot code",
  dateCode: "date code",
  purchaseOrder: "order",
};
const FIELD_NAMES = Object.keys(FIELD_WORDS) as FieldName[];
/** The limits and the plan follow from these, so one of two values is not good enough. */
const DECISIVE_FIELDS: readonly FieldName[] = ["part", "quantity"];
/** "N/T" means not traceable. */
const NO_VALUE = /^(N\/[TA]|null)?$/i;

function refuse(reason: string): never {
  throw new SegbenchError("usage", `${reason}\nScan one label again, or leave it out and type its fields in.`);
}

function refuseAsNoLabel(): never {
  throw new SegbenchError(
    "usage",
    "That is no distributor's label, or only a piece of one. " +
      "Scan LCSC's or TME's QR code, or the DataMatrix whose text begins \"[)>\".\n" +
      "If you did, set the scanner to this computer's keyboard layout.",
  );
}

/** A scanner that is held still may send the same label several times. */
function onlyLabelIn(text: string): string {
  const { first, rest } = firstAndRest(text);
  const isAlone = rest === "" || labelKey(onlyLabelIn(rest)) === labelKey(first);
  return isAlone ? first : refuse("The scan has more than one label in it, and they differ.");
}

function valuesIn(entries: readonly Entry[]): ValuesOf {
  const under = (sought: string): string[] =>
    entries.filter(({ key, value }) => key === sought && !NO_VALUE.test(value)).map(({ value }) => value);
  return (...keys) => keys.map(under).find((values) => values.length > 0) ?? [];
}

function quantityFrom(text: string): number {
  const isWholeNumber = /^\d+$/.test(text) && Number.isSafeInteger(Number(text));
  return isWholeNumber ? Number(text) : refuse(`The label's quantity is ${quoted(text)}, which is no whole number.`);
}

/** The field's different values, in the label's order. */
function valuesOfField(name: FieldName, printed: PrintedFields): (string | number)[] {
  const texts = printed[name] ?? [];
  const broken = texts.find((text) => /\p{Cc}/u.test(text));
  if (broken) refuse(`The label's ${FIELD_WORDS[name]} has a line break in it: ${quoted(broken)}.`);
  return [...new Set<string | number>(name === "quantity" ? texts.map(quantityFrom) : texts)];
}

function repetitionOf(name: FieldName, different: readonly (string | number)[]): Message[] {
  if (different.length < 2) return [];
  const [field, values] = [FIELD_WORDS[name], different.map((value) => quoted(String(value)))];
  if (DECISIVE_FIELDS.includes(name)) refuse(`The label has more than one ${field}: ${values.join(" and ")}.`);
  return [message("label-repeats-field", { field, values })];
}

export function parseLabel(text: string): Label {
  if (typeof text !== "string" || text.length > LONGEST_LABEL) refuseAsNoLabel();
  const scan = onlyLabelIn(text);
  const format = formatOf(scan) ?? refuseAsNoLabel();
  const split = format.split(scan);
  const entries = inPrintedCase(split.entries);
  if (entries.length === 0) refuse("The label has no field in it.");

  const printed = format.fields(valuesIn(entries));
  const fields = FIELD_NAMES.map((name) => ({ name, values: valuesOfField(name, printed) }));
  const cautions = [
    ...doubtsAbout({ ...split, entries }, format),
    ...fields.flatMap(({ name, values }) => repetitionOf(name, values)),
    ...(printed.makersNumber ?? []).map((number) => message("label-without-type", { number })),
  ];
  const label: Label = Object.fromEntries(fields.map(({ name, values }) => [name, values[0]]));
  return cautions.length > 0 ? { ...label, cautions } : label;
}
