/** Finds what stands for GS and RS in an ECIA label. Its opening, RS "06" GS, shows both. */
import { SegbenchError } from "../../errors/error.js";
import { EOT, GS, RS } from "./scanner.js";

/** Stands for a line end, a tab, or any other control or private character. */
export const BREAK = "\n";
const BREAKS = new RegExp(`(?:(?![${GS}${RS}${EOT}])[\\p{Cc}\\p{Co}])+`, "gu");

/** Such as `[GS]`, `\x1d`, `<0x1D>`, `%1D` and `~029`. */
function rareSpelling(name: string, control: string): RegExp {
  const code = control.charCodeAt(0);
  const hex = code.toString(16).padStart(2, "0");
  const inBrackets = `[<{[(](?:${name}|(?:0x)?${hex}|0*${code})[>}\\])]`;
  return new RegExp(`${inBrackets}|(?:\\\\x|\\\\u00|0x|%)${hex}|~${String(code).padStart(3, "0")}`, "gi");
}

/** A field could have these in it, so they count only in a label whose opening has one. */
const RARE_SPELLINGS = Object.entries({ GS, RS, EOT }).map(([name, control]) => ({
  control,
  spelling: rareSpelling(name, control),
}));

const OPENING = /^([^a-z\d]*)06([^a-z\d]+)/i;
/** Part numbers, orders and makers' names have these in them. */
const ALSO_IN_FIELDS = /^[-_.,/+:#&'"()]?$/;

function withRareSpellings(body: string): string {
  if (OPENING.test(body) && !RARE_SPELLINGS.some(({ spelling }) => body.replace(/^\W?06/, "").search(spelling) === 0))
    return body;
  return RARE_SPELLINGS.reduce((text, { control, spelling }) => text.replace(spelling, control), body);
}

function refuse(body: string): never {
  const isOnlyOpening = /^\W*(06?)?\W*$/.test(body);
  throw new SegbenchError(
    "usage",
    isOnlyOpening
      ? "The label stops before its first field. Scan it again.\n" +
          "If it stops there each time, set the scanner to send the GS character, and no Enter or Tab in its place."
      : "The label has no separators between its fields that can be told from their text, so it cannot be split safely.\n" +
          "Set the scanner to send the GS character, or type the fields in.",
  );
}

/** RS comes again at the end, where only EOT, or what stands for it, and the scanner's suffix follow. */
function withTrailer(fields: string, forRs: string): string {
  const at = fields.lastIndexOf(forRs);
  const isTrailer = forRs !== "" && at >= 0 && /^[^a-z\d]*$/i.test(fields.slice(at + forRs.length));
  return isTrailer ? fields.slice(0, at) + RS : fields;
}

/** What follows the opening, with GS between its fields, and RS or EOT at its end if it has an end mark. */
export function withTrueSeparators(afterHeader: string): string {
  const body = withRareSpellings(afterHeader).replace(BREAKS, BREAK);
  const [opening = "", beforeFormat = "", afterFormat = ""] = OPENING.exec(body) ?? [];
  const forGs = afterFormat.includes(GS) ? GS : afterFormat.trim() || afterFormat.replaceAll(" ", "");
  const fields = body.slice(opening.length);
  if (ALSO_IN_FIELDS.test(forGs) || fields === "") refuse(body);
  // A scanner types GS and RS as Ctrl-] and Ctrl-^, and some programs lose the Ctrl.
  const forRs = forGs === "]" ? "^" : beforeFormat.trim();
  const separated = withTrailer(fields.replaceAll(forGs, GS), forRs === forGs ? GS + GS : forRs);
  return separated.endsWith(GS + GS) ? separated + RS : separated;
}
