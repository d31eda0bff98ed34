/** From a call's table of options to its flags, and from the parsed flags back to its options. */

import type { Options as YargsOption } from "yargs";
import { parseTags } from "../../input/tags.js";
import type { Option, OptionsOf, OptionTable, Typed } from "../../options/declaration.js";
import { kebabCase } from "../../options/names.js";
import { textOption } from "../command.js";
import { countOption, decimalOption, millisecondsIn } from "./numbers.js";

/** A command line, as the parser has read it. */
export type Flags = Readonly<Record<string, unknown>>;

const flagName = (name: string, { flag }: Option): string => flag ?? kebabCase(name);

function optionsWithFlags(table: OptionTable): [string, Option][] {
  return Object.entries(table).filter(([, { help }]) => help !== undefined);
}

function parsingOf(flag: string, { kind, choices, unit = "", help: describe = "" }: Option): YargsOption {
  if (choices) return { choices, requiresArg: true, describe };
  switch (kind) {
    case "on-off":
    case "truthy":
      return { type: "boolean", describe };
    case "count":
      return countOption(flag, describe);
    case "decimal":
      return decimalOption(flag, unit, describe);
    case "virtual-chip":
      return { type: "string", describe }; // its value may be left out
    default:
      return textOption(describe);
  }
}

function declare(name: string, option: Option): YargsOption {
  const { group, alias, isRequired } = option;
  return {
    ...parsingOf(flagName(name, option), option),
    ...(group && { group }),
    ...(alias && { alias }),
    ...(isRequired && { demandOption: true }),
  };
}

/** In the table's order, which is that of the help. The type names none of them, since `optionsFrom` reads them. */
export function flagsOf(table: OptionTable): Record<never, YargsOption> {
  const flags = optionsWithFlags(table).map(([name, option]) => [flagName(name, option), declare(name, option)]);
  return Object.fromEntries(flags);
}

/** For a command that takes one of a call's flags, or has something to add to it. */
export function flagOf<Name extends string>(table: Record<Name, Option>, name: NoInfer<Name>): YargsOption {
  return declare(name, table[name]);
}

/** Every value of a flag that is given several times. The parser keeps only the last, as most flags want it. */
export function allValuesOf(flag: string, args: readonly string[]): string[] {
  return args.flatMap((arg, index) => {
    if (arg.startsWith(`${flag}=`)) return arg.slice(flag.length + 1);
    const next = args[index + 1] ?? "";
    return arg === flag ? [next.startsWith("-") ? "" : next] : [];
  });
}

function optionValue(flag: string, { kind }: Option, value: unknown): unknown {
  if (kind === "duration") return millisecondsIn(flag, String(value));
  return kind === "tags" ? parseTags(value as string[]) : value;
}

/** Has only the options whose flags were given. */
export function optionsFrom<Table extends OptionTable>(table: Table, flags: Flags): Typed<OptionsOf<Table>> {
  const given = optionsWithFlags(table).flatMap(([name, option]) => {
    const flag = flagName(name, option);
    const value = flags[flag];
    if (value === undefined) return [];
    return [[name, optionValue(flag, option, value)]];
  });
  return Object.fromEntries(given);
}
