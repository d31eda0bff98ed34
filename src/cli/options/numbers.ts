/** Numbers on the command line, read as they were meant or refused with their text. */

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
