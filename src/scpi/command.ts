/** How a command is declared. */
import type { Client } from "./client.js";
import { type Parameter, patternOf } from "./parser.js";

/** A query's answer. Any other command gives nothing. */
type Answer = string | number | undefined;

export interface Command {
  /** As SCPI's tables write it, such as `SYSTem:ERRor[:NEXT]?`. */
  readonly header: string;
  readonly pattern: RegExp;
  /** Their names. Those in brackets may be left out. */
  readonly parameters: readonly string[];
  /** It is called only with as many parameters as it takes. */
  run(client: Client, ...parameters: Parameter[]): Answer | Promise<Answer>;
}

export function query(header: string, parameters: readonly string[], run: Command["run"]): Command {
  return { header, pattern: patternOf(header), parameters, run };
}

/** A command that has no answer. */
export function order(
  header: string,
  parameters: readonly string[],
  run: (client: Client, ...parameters: Parameter[]) => unknown,
): Command {
  return query(header, parameters, async (...given) => void (await run(...given)));
}
