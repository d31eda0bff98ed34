/** Reads the square code on a distributor's packaging, and keeps any such code from being taken for a serial. */
import { SegbenchError } from "../../errors/error.js";
import { ECIA } from "./ecia.js";
import type { Label } from "./format.js";
import { LCSC, TME_DATAMATRIX, TME_QR_CODE } from "./shops.js";

export type { Label } from "./format.js";

export const LONGEST_LABEL = 4000;
const FORMATS = [ECIA, LCSC, TME_QR_CODE, TME_DATAMATRIX];

/** What other labels have, and those that a wrong keyboard layout has garbled or a scanner has cut short. */
const SIGNS_OF_A_LABEL = [
  // Separators, or their pictures.
  /[\p{Co}␝␞↔▲]|[^\P{Cc}\t]|[<{](GS|RS)[>}]/u,
  /https?\W{1,3}\w+\.\w|\bwww\.\w/i,
  // A quantity among other fields. A German layout swaps Y and Z.
  /^(?=.{16}).*(?<![a-z])(qt[yz]|quantity)\P{Nd}{1,3}\d/iu,
  // A quantity in a bar code of its own.
  /^\s*(qt[yz]|quantity)\P{Nd}{1,3}\d+( ?pcs)?\s*$/iu,
  // Three or more fields with names.
  /(\b[a-z]{2,}"?[:=].*?[\s,;|&]+"?){2}[a-z]{2,}"?[:=]/i,
  // ECIA's part number and quantity.
  /1P[A-Z0-9]{0,10}4543.*Q\d|Q\d.*1P[A-Z0-9]{0,10}4543/i,
];

/** Whether the text is a label of a kind that can be read. */
export function isLabel(text: string): boolean {
  return FORMATS.some(({ pattern }) => pattern.test(text));
}

/** Every part from a bag would share such a text, and so all would count as one. */
export function looksLikeLabel(text: string): boolean {
  const start = text.slice(0, 300);
  return isLabel(start) || SIGNS_OF_A_LABEL.some((sign) => sign.test(start));
}

export function parseLabel(text: string): Label {
  const isText = typeof text === "string" && text.length <= LONGEST_LABEL;
  const format = isText && FORMATS.find(({ pattern }) => pattern.test(text));
  if (!format) {
    throw new SegbenchError(
      "usage",
      "That is no distributor's label. Scan LCSC's or TME's QR code, or the DataMatrix whose text begins \"[)>\".\n" +
        "If you did, set the scanner to this computer's keyboard layout.",
    );
  }
  const { quantity, ...fields } = format.read(text);
  if (quantity !== undefined && !/^\d+$/.test(quantity))
    throw new SegbenchError("usage", `The label's quantity is "${quantity}", which is no whole number.`);
  return { ...fields, quantity: quantity === undefined ? undefined : Number(quantity) };
}
