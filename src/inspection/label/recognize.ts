/** Tells a label from a serial, one kind of label from another, and one label from the next. */
import { isError } from "../../errors/error.js";
import { ECIA } from "./ecia.js";
import type { LabelFormat } from "./format.js";
import { AIM_PREFIX, plainScan } from "./scanner.js";
import { LCSC, TME_DATAMATRIX, TME_QR_CODE } from "./shops.js";

const FORMATS = [ECIA, LCSC, TME_QR_CODE, TME_DATAMATRIX];
const OPENINGS = new RegExp(
  `(?:${AIM_PREFIX.source})?(?:${FORMATS.map(({ opening }) => opening.source).join("|")})`,
  "giu",
);

/** What other labels have, and those that a wrong keyboard layout has garbled or a scanner has cut short. */
const SIGNS_OF_A_LABEL = [
  // Separators, or their pictures.
  /[\p{Co}␝␞↔▲]|[^\P{Cc}\t]|[<{](GS|RS)[>}]/iu,
  /https?\W{1,3}\w+\.\w|\bwww\.\w/i,
  // A quantity among other fields. A German layout swaps Y and Z.
  /^(?=.{16}).*(?<![a-z])(qt[yz]|quantity)\P{Nd}{1,3}\d/iu,
  // A quantity in a bar code of its own.
  /^\s*(qt[yz]|quantity)\P{Nd}{1,3}\d+( ?pcs)?\s*$/iu,
  // Three or more fields with names.
  /(\b[a-z]{2,}"?[:=].*?[\s,;|&]+"?){2}[a-z]{2,}"?[:=]/i,
  // ECIA's part number and quantity.
  /(1|30)P[A-Z0-9]{0,10}4543.*Q\d|Q\d.*(1|30)P[A-Z0-9]{0,10}4543/i,
  // The beginning of LCSC's code, and of TME's DataMatrix.
  /\{pbn:|4543.*1PMPN/i,
];

export function formatOf(text: string): LabelFormat | undefined {
  const scan = plainScan(text);
  return FORMATS.find(({ pattern }) => pattern.test(scan));
}

/** Whether the text is a label of a kind that can be read. */
export function isLabel(text: string): boolean {
  return formatOf(text) !== undefined;
}

/** Every part from a bag would share such a text, and so all would count as one. */
export function looksLikeLabel(text: string): boolean {
  const start = text.slice(0, 300);
  return isLabel(start) || SIGNS_OF_A_LABEL.some((sign) => sign.test(start));
}

/** The first label in a scan, and whatever labels follow it. */
export function firstAndRest(text: string): { first: string; rest: string } {
  const scan = plainScan(text);
  const starts = [...scan.matchAll(OPENINGS)].map(({ index }) => index);
  const next = starts.find((at) => at > 0 && isLabel(scan.slice(0, at)) && isLabel(scan.slice(at))) ?? scan.length;
  return { first: plainScan(scan.slice(0, next)), rest: scan.slice(next) };
}

/** An earlier release may have stored a label that cannot be split now. */
function contentOf(label: string): string {
  try {
    const entries = formatOf(label)?.split(label).entries ?? [];
    return entries.map(({ key, value }) => key + value).join("") || label;
  } catch (error) {
    if (isError(error, "usage")) return label;
    throw error;
  }
}

/** The same for every scan of one label, whatever has become of its separators, its case and its ends. */
export function labelKey(text: string): string {
  return contentOf(firstAndRest(text).first)
    .toUpperCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}
