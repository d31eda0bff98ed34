/** Parses one command line, runs its command, and prints what that returns or throws. */

import yargs, { type Argv } from "yargs";
import { messageOf, SegbenchError } from "../errors/error.js";
import { withoutPasswords } from "../inspection/store/location.js";
import { VERSION } from "../package/version.js";
import { paintVerdict } from "../reports/text.js";
import { errorDocument } from "../results/records.js";
import {
  type Command,
  type Execute,
  exitForError,
  hasFlag,
  loadCommands,
  type Outcome,
  SIGNAL_EXITS,
} from "./command.js";
import { COMMANDS } from "./commands/index.js";
import { recordErrorInJunit } from "./files/junit-on-error.js";
import { allValuesOf } from "./options/flags.js";
import { PARSING } from "./options/parsing.js";
import { inTerminalWords } from "./options/wording.js";
import { paintFor, printContent, printJson, printLine, printNote } from "./terminal/output.js";

const EXAMPLES = `Examples:
  segbench run --virtual            try it without hardware
  segbench flash                    set a board up
  segbench run --part MC14543B      test the chip in the socket
  segbench run --help               a command's own flags

Exit codes: 0 pass, 1 the part or lot is at fault, 2 bad usage or file, 3 the bench or the store is at fault, 4 inconclusive.`;

function print({ json: document, text, content }: Outcome, json: boolean): void {
  if (json && document) printJson(document, process.stdout.isTTY ? 2 : 0);
  else if (!json && content !== undefined) printContent(content);
  else if (!json && text !== undefined) printLine(text);
}

function asSegbenchError(cause: unknown): SegbenchError {
  const bug = `segbench itself failed, and says nothing of the part: ${cause instanceof Error ? cause.stack : cause}`;
  const error = cause instanceof SegbenchError ? cause : new SegbenchError("internal", bug);
  const hidePasswords = (_key: string, value: unknown): unknown =>
    typeof value === "string" ? withoutPasswords(value) : value;
  const params = JSON.parse(JSON.stringify(error.params, hidePasswords));
  return new SegbenchError(error.kind, { code: error.code, params, message: withoutPasswords(inTerminalWords(error)) });
}

/** Returns the exit code. */
export function reportError(args: string[], cause: unknown): number {
  const [json, simulated] = [hasFlag(args, "--json"), hasFlag(args, "--virtual")];
  const error = asSegbenchError(cause);
  const { kind, message } = error;
  const note = `${paintVerdict("error", paintFor(process.stderr))}  ${simulated ? "(simulated)  " : ""}${message}`;
  recordErrorInJunit(args, error, simulated);
  if (!json) printNote(note);
  try {
    print({ json: errorDocument(error, simulated) }, json);
  } catch {
    printNote(note); // standard output itself cannot be written
  }
  return kind === "interrupted" ? SIGNAL_EXITS.SIGINT : exitForError(kind);
}

function parserFor(args: string[], commands: readonly Command[], execute: Execute): Argv {
  const parser: Argv = yargs(args)
    .scriptName("segbench")
    .usage("A test bench for the 4543 BCD-to-7-segment latch/decoder/driver.\n\n$0 <command> [flags]")
    .parserConfiguration(PARSING)
    .option("json", { type: "boolean", describe: "Print one JSON document, also on failure" })
    .middleware((flags) => {
      if (flags.tag !== undefined) flags.tag = allValuesOf("--tag", args);
    });

  return commands
    .reduce((each, add) => add(each, execute), parser)
    .completion("completion", "Print a completion script for bash or zsh")
    .demandCommand(1, "Name a command.")
    .recommendCommands()
    .strict()
    .locale("en")
    .version(VERSION)
    .alias("help", "h")
    .epilogue(EXAMPLES)
    .wrap(Math.min(120, process.stdout.columns || 120))
    .fail((message, error) => {
      throw new SegbenchError("usage", `${message ?? messageOf(error)}\nSee \`segbench --help\`.`);
    });
}

/** Returns the exit code. */
export async function runProgram(args: string[], signal: AbortSignal): Promise<number> {
  const json = hasFlag(args, "--json");
  let exit = 0;
  const execute: Execute = async (action) => {
    try {
      const outcome = await action({ args, json, signal, paint: paintFor(process.stdout) });
      exit = outcome.exit ?? 0;
      print(outcome, json);
    } catch (error) {
      exit = reportError(args, error);
    }
  };
  try {
    await parserFor(args, await loadCommands(COMMANDS, args), execute).parseAsync();
    return exit;
  } catch (error) {
    return reportError(args, error);
  }
}
