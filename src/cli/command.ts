/** What a command is: it parses, calls, and returns what is to be printed. */

import type { ArgumentsCamelCase, Argv } from "yargs";
import type { ErrorKind } from "../errors/error.js";
import type { LotStatus } from "../inspection/lot.js";
import type { Paint } from "../reports/text.js";
import { SCHEMA } from "../results/records.js";

export interface Context {
  /** The command line, as it was given. */
  readonly args: readonly string[];
  readonly json: boolean;
  /** Aborts on Ctrl-C and SIGTERM. */
  readonly signal: AbortSignal;
  readonly paint: Paint;
}

export interface Outcome {
  /** Printed with --json, and otherwise `text`. Either may be absent where the command has printed by itself. */
  readonly json?: object;
  readonly text?: string;
  /** In place of `text`: a file's content, which is printed exactly as it is. */
  readonly content?: string;
  readonly exit?: number;
}

export type Execute = (run: (context: Context) => Promise<Outcome>) => Promise<void>;
export type Command = (parser: Argv, execute: Execute) => Argv;

export function command<Options>(definition: {
  readonly usage: string;
  readonly summary: string;
  readonly examples: readonly string[];
  readonly options: (parser: Argv) => Argv<Options>;
  readonly run: (options: ArgumentsCamelCase<Options>, context: Context) => Promise<Outcome>;
}): Command {
  const { usage, summary, examples, options, run } = definition;
  const withExamples = (parser: Argv): Argv<Options> =>
    options(parser).epilogue(`Examples:\n${examples.map((example) => `  segbench ${example}`).join("\n")}`);
  return (parser, execute) =>
    parser.command(usage, summary, withExamples, (parsed) => execute((context) => run(parsed, context)));
}

export function group(name: string, summary: string, members: readonly Command[]): Command {
  return (parser, execute) =>
    parser.command(name, summary, (inner) =>
      members
        .reduce((each, member) => member(each, execute), inner)
        .demandCommand(1, `\`segbench ${name}\` needs a command.`),
    );
}

/** By each command's name, what loads it. That is given the arguments which follow the name. */
export type CommandTable = Readonly<Record<string, (args: readonly string[]) => Promise<Command>>>;

/** Loads the command that the arguments begin with. Help, completion and a misspelt name need them all. */
export function loadCommands(table: CommandTable, [name, ...rest]: readonly string[]): Promise<Command[]> {
  const named = Object.entries(table).find(([each]) => each === name)?.[1];
  return Promise.all(named ? [named(rest)] : Object.values(table).map((load) => load([])));
}

/** Read here, not by the parser, so that it holds for an error in parsing too. */
export function hasFlag(args: readonly string[], flag: string): boolean {
  return args.some((arg) => arg === flag || (arg.startsWith(`${flag}=`) && arg !== `${flag}=false`));
}

/** What --json prints for a command that succeeds whatever the lot's verdict: a `verdict` always goes with its exit code. */
export function lotSummary({ verdict, ...status }: LotStatus): object {
  return { schema: SCHEMA, ...status, disposition: verdict };
}

const EXIT_CODES = {
  pass: 0,
  consistent: 0,
  accepted: 0,
  fail: 1,
  different: 1,
  rejected: 1,
  error: 3,
  inconclusive: 4,
  undecided: 4,
  void: 4,
} as const;

/** SIGBREAK is Ctrl-Break, on Windows. */
export const SIGNAL_EXITS = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143, SIGBREAK: 149 } as const;

export function exitFor(verdict: keyof typeof EXIT_CODES): number {
  return EXIT_CODES[verdict];
}

export function exitForError(kind: ErrorKind): number {
  return kind === "usage" || kind === "bad-file" ? 2 : EXIT_CODES.error;
}

export function textOption(describe: string): { type: "string"; requiresArg: true; describe: string } {
  return { type: "string", requiresArg: true, describe };
}

export const OPTIONAL_OUT = textOption("The file to write [default: standard output]");
export const NAME = { type: "string", demandOption: true } as const;
