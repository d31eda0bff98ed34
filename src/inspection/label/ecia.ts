/** The DataMatrix of Digi-Key, Mouser and most makers, which follows ECIA's EIGP 114. */
import { SegbenchError } from "../../errors/error.js";
import type { LabelFormat } from "./format.js";

/**
 * Old Mouser labels have a ">" in front, and some scanners put the symbol's kind there, as "]d1". Some drop the ">" that
 * follows.
 */
const HEADER = /^[\s\p{Cc}]*(\]d\d)?>?\[\)(>|(?=\P{Nd}?06))/u;
/**
 * GS, RS and EOT: as themselves, as their pictures, as a keyboard scanner's private characters, as code page 437 draws
 * them, or spelt out.
 */
const SEPARATOR = /[\p{Cc}\p{Co}␝␞␄↔▲♦]|[<{](?:GS|RS|EOT)[>}]|\^[\]^D]/u;
/** A scanner types GS and RS as Ctrl-] and Ctrl-^, and some programs lose the Ctrl. */
const WITHOUT_CTRL = { opening: /^\^?06\]/, separator: /\]|\^d?/i };

function fieldsOf(text: string): Map<string, string> {
  const body = text.replace(HEADER, "");
  const pieces = body.split(WITHOUT_CTRL.opening.test(body) ? WITHOUT_CTRL.separator : SEPARATOR);
  const [format, ...fields] = pieces.map((piece) => piece.trim()).filter(Boolean);
  if (format !== "06") {
    throw new SegbenchError(
      "usage",
      "The label has no separators between its fields, so it cannot be split safely.\n" +
        "Set the scanner to send the GS character, or type the fields in.",
    );
  }
  const values = new Map<string, string>();
  for (const field of fields) {
    const [, identifier, value] = /^(\d{0,3}[A-Z])(.+)$/.exec(field) ?? [];
    // "N/T" means not traceable.
    if (identifier && value && !/^N\/[TA]$/.test(value) && !values.has(identifier)) values.set(identifier, value);
  }
  return values;
}

export const ECIA: LabelFormat = {
  pattern: HEADER,
  read(text) {
    const fields = fieldsOf(text);
    return {
      part: fields.get("1P"),
      maker: fields.get("1V"),
      quantity: fields.get("Q"),
      lotCode: fields.get("1T"),
      dateCode: fields.get("9D") ?? fields.get("10D"),
      purchaseOrder: fields.get("K"),
    };
  },
};
