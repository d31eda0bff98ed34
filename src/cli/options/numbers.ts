/** Numbers on the command line, read as they were meant or refused with their text. */

import { SegbenchError } from "../../errors/error.js";
import { readCount, readDecimal } from "../../input/typed-numbers.js";

interface NumberOption {
  readonly type: "string";
  readonly requiresArg: true;
  readonly describe: string;
  readonly coerce: (given: unknown) => number;
}

function optionReadBy(
  read: (text: string) => number | undefined,
  flag: string,
  takes: string,
  describe: string,
): NumberOption {
  const coerce = (given: unknown): number => {
    const value = read(String(given).trim());
    if (value === undefined) throw new Error(`--${flag} takes ${takes}, not "${given}".`);
    return value;
  };
  return { type: "string", requiresArg: true, describe, coerce };
}

export function countOption(flag: string, describe: string): NumberOption {
  return optionReadBy(readCount, flag, "a whole number", describe);
}

/** `unit` may follow the number. */
export function decimalOption(flag: string, unit: string, describe: string): NumberOption {
  const withoutUnit = (text: string): string => text.replace(new RegExp(` ?${unit}$`, "i"), "");
  return optionReadBy((text) => readDecimal(withoutUnit(text)), flag, "a number such as 2.5", describe);
}

const UNIT_MS: Readonly<Record<string, number>> = {
  ms: 1,
  s: 1000,
  m: 60_000,
  min: 60_000,
  h: 3_600_000,
  d: 86_400_000,
};

export function millisecondsIn(flag: string, text: string): number {
  const parts = [...text.matchAll(/(\d+(?:\.\d+)?) ?(ms|min|[smhd]) ?/gy)];
  if (text === "" || parts.map(([whole]) => whole).join("") !== text) {
    throw new SegbenchError("usage", `--${flag} takes a time such as 30s, 15m, 8h or 1h30m, not "${text}".`);
  }
  return parts.reduce((ms, [, amount, unit = ""]) => ms + Number(amount) * (UNIT_MS[unit] ?? 0), 0);
}
