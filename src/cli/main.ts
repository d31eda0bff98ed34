#!/usr/bin/env node
/** The `segbench` command. It handles signals, prints what a command returns or throws, and sets the exit code. */
import yargs, { type Argv } from "yargs";
import { messageOf, SegbenchError } from "../errors/error.js";
import { withoutPasswords } from "../inspection/store/location.js";
import { VERSION } from "../package/files.js";
import { paintVerdict } from "../reports/text.js";
import { SCHEMA } from "../results/records.js";
import { type Execute, exitForError, type Outcome } from "./command.js";
import { COMMANDS } from "./commands/index.js";
import { recordErrorInJunit } from "./files/junit-on-error.js";
import { inTerminalWords } from "./options/wording.js";
import { paintFor, printContent, printJson, printLine, printNote } from "./terminal/output.js";

/** SIGBREAK is Ctrl-Break, on Windows. */
const SIGNAL_EXITS = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143, SIGBREAK: 149 } as const;
const SIGPIPE_EXIT = 141;
const EXAMPLES = `Examples:
  segbench run --virtual            try it without hardware
  segbench flash                    set a board up
  segbench run --part MC14543B      test the chip in the socket
  segbench run --help               a command's own flags

Exit codes: 0 pass, 1 the part or lot is at fault, 2 bad usage or file, 3 the bench is at fault, 4 inconclusive.`;

const args = process.argv.slice(2);
// Read here, not by the parser, so that they hold for an error in parsing too.
const hasFlag = (flag: string): boolean =>
  args.some((arg) => arg === flag || (arg.startsWith(`${flag}=`) && arg !== `${flag}=false`));
const json = hasFlag("--json");
const simulated = hasFlag("--virtual");

const stopping = new AbortController();
let stoppedExit: number | undefined;

function stop(exit: number): void {
  stoppedExit ??= exit;
  process.exitCode = stoppedExit;
  stopping.abort();
}

function print({ json: document, text, content, exit = 0 }: Outcome): void {
  process.exitCode = stoppedExit ?? exit;
  if (json && document) printJson(document, process.stdout.isTTY ? 2 : 0);
  else if (!json && content !== undefined) printContent(content);
  else if (!json && text !== undefined) printLine(text);
}

function asSegbenchError(cause: unknown): SegbenchError {
  const bug = `segbench itself failed, and says nothing of the part: ${cause instanceof Error ? cause.stack : cause}`;
  const error = cause instanceof SegbenchError ? cause : new SegbenchError("internal", bug);
  return new SegbenchError(error.kind, withoutPasswords(inTerminalWords(error)));
}

function printError(cause: unknown): void {
  const error = asSegbenchError(cause);
  const { kind, message } = error;
  const note = `${paintVerdict("error", paintFor(process.stderr))}  ${simulated ? "(simulated)  " : ""}${message}`;
  const exit = kind === "interrupted" ? SIGNAL_EXITS.SIGINT : exitForError(kind);
  recordErrorInJunit(args, error, simulated);
  if (!json) printNote(note);
  try {
    print({ json: { schema: SCHEMA, verdict: "error", simulated, error: { kind, message } }, exit });
  } catch {
    printNote(note); // standard output itself cannot be written
  }
}

/** A reader that has gone is no error. Any other failure to write is one. */
function onOutputError(error: NodeJS.ErrnoException): void {
  const readerHasGone = error.code === "EPIPE" || error.code === "EOF" || error.code === "EIO";
  if (!readerHasGone && stoppedExit === undefined)
    printNote(`ERROR  Cannot go on writing standard output: ${error.message}`);
  stop(readerHasGone ? SIGPIPE_EXIT : exitForError("storage"));
}

// The first signal lets the command power the socket down and sum up. A second does not wait.
for (const [name, exit] of Object.entries(SIGNAL_EXITS))
  process.on(name, () => (stopping.signal.aborted ? process.exit(exit) : stop(exit)));
process.stdout.on("error", onOutputError);
process.stderr.on("error", () => {});
// In place of Node's own form, which names the process. A file may be read twice, and is warned of once.
const warned = new Set<string>();
process.removeAllListeners("warning").on("warning", ({ message }) => {
  if (!warned.has(message)) printNote(`${paintFor(process.stderr)("doubt", "warning:")} ${message}`);
  warned.add(message);
});
// Node would exit with 1, which means that the part is at fault.
process.on("uncaughtException", (error) => {
  printError(error);
  process.exit();
});

const execute: Execute = (action) =>
  action({ json, signal: stopping.signal, paint: paintFor(process.stdout) })
    .then(print)
    .catch(printError);

const parser: Argv = yargs(args)
  .scriptName("segbench")
  .usage("A test bench for the 4543 BCD-to-7-segment latch/decoder/driver.\n\n$0 <command> [flags]")
  .parserConfiguration({
    "duplicate-arguments-array": false,
    "dot-notation": false,
    "boolean-negation": false,
    "parse-positional-numbers": false,
  })
  .option("json", { type: "boolean", describe: "Print one JSON document, also on failure" });

try {
  await COMMANDS.reduce((each, add) => add(each, execute), parser)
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
    })
    .parseAsync();
} catch (error) {
  printError(error);
}
