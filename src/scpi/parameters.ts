/** From a parameter's text to its value. */
import type { Level } from "../chip/signals.js";
import { isError } from "../errors/error.js";
import { quoted } from "../input/visible.js";
import { ScpiError } from "./errors.js";
import { type Parameter, patternOf } from "./parser.js";

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const OTHER_BASE = /^#(h[\da-f]+|q[0-7]+|b[01]+)$/i;
const PREFIXES: Readonly<Record<string, string>> = { h: "0x", q: "0o", b: "0b" };

function numberIn({ text, isQuoted }: Parameter, what: string): number {
  if (!isQuoted && DECIMAL.test(text)) return Number(text);
  if (!isQuoted && OTHER_BASE.test(text)) return Number(PREFIXES[text.charAt(1).toLowerCase()] + text.slice(2));
  throw new ScpiError("Data type error", `${what} is a number without quotes, not ${quoted(text)}.`);
}

/** LabVIEW writes 7 as 7.000000. A fraction is not rounded, since that would apply a vector which nobody asked for. */
export function integerIn(parameter: Parameter, what: string, least: number, most: number): number {
  const value = numberIn(parameter, what);
  const complaint = `${what} is a whole number from ${least} to ${most}, not ${quoted(parameter.text)}.`;
  if (value < least || value > most) throw new ScpiError("Data out of range", complaint);
  if (!Number.isInteger(value)) throw new ScpiError("Illegal parameter value", complaint);
  return value;
}

export function levelIn(parameter: Parameter, what: string): Level {
  const word = parameter.isQuoted ? "" : parameter.text.toUpperCase();
  if (word === "ON" || word === "OFF") return word === "ON" ? 1 : 0;
  return integerIn(parameter, what, 0, 1) === 1 ? 1 : 0;
}

/** `choices` are written as `patternOf` wants them. */
export function choiceIn<Choice extends string>({ text }: Parameter, choices: readonly Choice[]): Choice {
  const chosen = choices.find((choice) => patternOf(choice).test(text));
  if (chosen) return chosen;
  throw new ScpiError("Illegal parameter value", `The choices are ${choices.join(" and ")}, not ${quoted(text)}.`);
}

/** For a value that the library checks. */
export function checked<Value>(check: () => Value): Value {
  try {
    return check();
  } catch (error) {
    throw isError(error, "usage") ? new ScpiError("Illegal parameter value", error.message) : error;
  }
}
