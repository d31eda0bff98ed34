/** What a line that an operator typed or scanned is meant as. */
import { isMarking } from "../../chip/marking.js";
import { sheetsFor } from "../../chip/parts.js";
import { twinKey } from "../../input/twins.js";
import { LOT_FIELDS, listFields } from "../../options/lot-fields.js";
import { looksLikeLabel } from "../label/recognize.js";
import type { Lot } from "../lot.js";

export type OperatorCommand =
  | { readonly type: "start" }
  | { readonly type: "retest" }
  | { readonly type: "fail"; readonly reason: string }
  | { readonly type: "cancel" }
  | { readonly type: "help" }
  | { readonly type: "quit" };

export type Entry =
  | OperatorCommand
  | { readonly type: "label" }
  | { readonly type: "serial"; readonly serial: string }
  /** A serial if the operator says so. Otherwise it is that command, if there is one. */
  | { readonly type: "doubtful"; readonly serial: string; readonly command?: OperatorCommand };

/** The lot's own names, which are printed on its reel as barcodes, bare or behind the letters that say what they are. */
export function reelCodesOf(lot: Lot): string[] {
  const marking = { prefix: "1P", code: lot.markedPart.marking };
  const fields = listFields(LOT_FIELDS).flatMap(([name, { barcodePrefix: prefix }]) =>
    prefix === undefined ? [] : { prefix, code: lot[name] },
  );
  const printed = [marking, ...fields].flatMap(({ prefix, code }) =>
    code ? [prefix + code, ...(code.length > 4 ? [code] : [])] : [],
  );
  return [...printed, `Q${lot.plan.lotSize}`, ...(lot.name.length > 4 ? [lot.name] : [])].map(twinKey);
}

function commandIn(text: string): OperatorCommand | undefined {
  if (text === "") return { type: "start" };
  if (/^(q|quit|exit|stop)$/i.test(text)) return { type: "quit" };
  if (/^(help|\?)$/i.test(text)) return { type: "help" };
  if (/^retest$/i.test(text)) return { type: "retest" };
  const [, reason] = /^(?:fail(?:ed|s|ure)?|--record-failed)(?:[\s:,]+|$)(.*)/is.exec(text) ?? [];
  return reason === undefined ? undefined : { type: "fail", reason };
}

/** Such as a label's barcode has, bare or behind the letters that say whose number it is. */
const isOrderCode = (text: string): boolean =>
  [text, text.replace(/^1?P/i, "")].some((code) => sheetsFor(code).length > 0);

function isReelsPartNumber(text: string, reelCodes: readonly string[]): boolean {
  return reelCodes.includes(twinKey(text)) && isMarking(text.replace(/^1P/i, ""));
}

/** A script's lines are taken at their word, since there is nobody to ask. */
export function interpretEntry(typed: string, reelCodes: readonly string[], isScripted: boolean): Entry {
  const text = typed.trim();
  const command = commandIn(text);
  if (!command && looksLikeLabel(text)) return { type: "label" };
  if (isScripted)
    return command ?? (isReelsPartNumber(text, reelCodes) ? { type: "label" } : { type: "serial", serial: text });
  if (text === "drop") return { type: "cancel" };
  // Scanned serials are in capitals, and people type commands in small letters.
  const couldBeScanned = /\p{Lu}/u.test(text) && !/\p{Ll}/u.test(text);
  const hasNoWords = command?.type === "fail" && /^[^\p{L}]+$/u.test(command.reason);
  if (command) return couldBeScanned || hasNoWords ? { type: "doubtful", serial: text, command } : command;
  const isPlausible = /\p{N}/u.test(text) && !reelCodes.includes(twinKey(text)) && !isOrderCode(text);
  return { type: isPlausible ? "serial" : "doubtful", serial: text };
}

export function answerIn(text: string): boolean | undefined {
  if (/^(y|yes|same)$/i.test(text.trim())) return true;
  return /^(n|no|new)$/i.test(text.trim()) ? false : undefined;
}

export const isAskingForMore = (text: string): boolean => /^more$/i.test(text.trim());
