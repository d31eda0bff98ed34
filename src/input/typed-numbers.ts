/** Numbers as people type them. Each is read as it was meant, or not at all. */

/** Thousands set apart in any of the usual ways, such as 2,500, 5.000 or 1 000 000. */
const GROUPED = /^[1-9]\d{0,2}([,.' _])\d{3}(\1\d{3})*$/;
const PLAIN = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$|^0x[\da-f]+$/i;

export function readCount(typed: string): number | undefined {
  const text = typed.normalize("NFKC").trim();
  if (GROUPED.test(text)) return Number(text.replace(/\D/g, ""));
  return PLAIN.test(text) && Number.isInteger(Number(text)) ? Number(text) : undefined;
}

/** A comma is a decimal sign, unless it could be setting thousands apart. */
export function readDecimal(typed: string): number | undefined {
  const text = typed.normalize("NFKC").trim();
  const pointed = GROUPED.test(text) ? text : text.replace(",", ".");
  return PLAIN.test(pointed) ? Number(pointed) : undefined;
}
