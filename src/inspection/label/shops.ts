/** The codes on the bags of the shops that small buyers use. None of them gives a lot code or a date code. */
import type { LabelFormat } from "./format.js";

/** The first group of `pattern` is a field's key, and the second its value. Empty fields are left out. */
function fieldsBy(pattern: RegExp, text: string): Map<string, string> {
  const pairs = [...text.matchAll(pattern)].map(
    ([, key = "", value = ""]) => [key.toLowerCase(), value.trim()] as const,
  );
  return new Map(pairs.filter(([, value]) => value !== "" && value !== "null"));
}

/** `{pbn:…,on:…,pc:…,pm:…,qty:…}`. A part number may have commas of its own, as Nexperia's do. */
export const LCSC: LabelFormat = {
  pattern: /\{(?=.*\b(pc|pm):)(?=.*\b(pbn|on|qty):)/is,
  read(text) {
    const fields = fieldsBy(/[{,]\s*([a-z]+):(.*?)(?=,\s*[a-z]+:|\}|$)/gis, text);
    return { part: fields.get("pm"), quantity: fields.get("qty"), purchaseOrder: fields.get("on") };
  },
};

/** `QTY:… PN:… PO:… CPO:… MFR:… MPN:…`. PN and PO are TME's own numbers, and CPO is the buyer's order. */
export const TME_QR_CODE: LabelFormat = {
  pattern: /QTY:(?=.*\sM?PN:)|\bM?PN:(?=.*\sQTY:)/is,
  read(text) {
    const fields = fieldsBy(/(QTY|M?PN|C?PO|MFR):(.*?)(?=\s+(?:[a-z]+:|RoHS\b)|$)/gis, text);
    return {
      part: fields.get("mpn") ?? fields.get("pn"),
      maker: fields.get("mfr"),
      quantity: fields.get("qty"),
      purchaseOrder: fields.get("cpo") ?? fields.get("po"),
    };
  },
};

/** `P… 1PMPN… Q… K…`: ECIA's identifiers between spaces, with no header. */
export const TME_DATAMATRIX: LabelFormat = {
  pattern: /(?<=P\S+\s+)1P\S+\s+Q\d/,
  read(text) {
    const fields = fieldsBy(/(?<=\s)(1P|Q|K)(?:MPN)?(\S+)/g, text);
    return { part: fields.get("1p"), quantity: fields.get("q"), purchaseOrder: fields.get("k") };
  },
};
