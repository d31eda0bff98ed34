/** How the parser reads a command line. */
import type { Argv } from "yargs";

export const PARSING = {
  "duplicate-arguments-array": false,
  "dot-notation": false,
  "boolean-negation": false,
  "parse-positional-numbers": false,
} as const;

/**
 * For a command whose positional `name` is a list. The parser reads that as a repeated flag, and would keep only the last.
 * So it is told to keep all, and each real flag is then cut back to its last value, as in every other command.
 */
export function withListOf(name: string, parser: Argv): Argv {
  const keepLastOfEachFlag = (flags: Record<string, unknown>): void => {
    for (const [flag, value] of Object.entries(flags))
      if (Array.isArray(value) && flag !== name && flag !== "_") flags[flag] = value.at(-1);
  };
  return parser
    .parserConfiguration({ ...PARSING, "duplicate-arguments-array": true })
    .middleware(keepLastOfEachFlag, true);
}
