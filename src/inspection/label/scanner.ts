/** What scanners, and the programs behind them, do to the text of a label of any kind. */
import type { Entry } from "./format.js";

export const [GS, RS, EOT] = ["\x1d", "\x1e", "\x04"];

/** AIM's name for the kind of symbol, such as "]d1" for a DataMatrix and "]Q1" for a QR code. */
export const AIM_PREFIX = /\][a-z]\d(?:\\\d{6})?/i;

/** Spaces, among which the byte-order mark counts, and every control character that is no separator of a label's. */
const BLANK = `(?![${GS}${RS}${EOT}])[\\s\\p{Cc}␂␃␉␊␍]`;
const SPELT_KEY = /[<{[](?:STX|ETX|CR|LF|HT|TAB|ENTER)[>}\]]|\^[BCIJM](?!\w)/;
const PREFIX = new RegExp(`^(?:${BLANK}|${SPELT_KEY.source}|[${GS}${RS}${EOT}]|${AIM_PREFIX.source})+`, "iu");
const SUFFIX = new RegExp(`(?:${BLANK}|${SPELT_KEY.source})+$`, "iu");

/** Each as its picture, as code page 437 draws it, by its name, and in caret notation. */
const SPELLINGS: readonly (readonly [string, RegExp])[] = [
  // Where "^" stands for RS, the next label's AIM prefix may follow it.
  [GS, /[␝↔]|[<{]GS[>}]|\^\](?![a-z]\d>?\[\))/gi],
  [RS, /[␞▲]|[<{]RS[>}]|\^\^/gi],
  // Where "^" stands for GS, a date's identifier D may follow it.
  [EOT, /[␄♦]|[<{]EOT[>}]|\^D(?!\w)(?<!\[\).{0,8}06\^\w.*)/gis],
];

/** Without what a scanner sends before and after it, and with GS, RS and EOT as themselves. */
export function plainScan(text: string): string {
  const withControls = SPELLINGS.reduce((scan, [control, spelling]) => scan.replace(spelling, control), text);
  return withControls.replace(PREFIX, "").replace(SUFFIX, "");
}

function swapCase(text: string): string {
  return text.replace(/[a-z]/gi, (letter) => (letter < "a" ? letter.toLowerCase() : letter.toUpperCase()));
}

/**
 * Keys and order codes are printed in capitals. Where both come in small letters, Caps Lock has swapped the case or the
 * scanner has lowered it. Swapping it again undoes the first, and gives capitals for the second.
 */
export function inPrintedCase(entries: readonly Entry[]): Entry[] {
  const hasCapitals = ({ key, value }: Entry): boolean => /[A-Z]/.test(value.includes("4543") ? key + value : key);
  const isSwapped = !entries.some(hasCapitals);
  return entries.map(({ key, value }) => ({ key: key.toUpperCase(), value: isSwapped ? swapCase(value) : value }));
}
