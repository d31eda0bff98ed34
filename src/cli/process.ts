/** The `segbench` process: its signals, its warnings and its exit code. */
import { exitForError, SIGNAL_EXITS } from "./command.js";
import { reportError, runProgram } from "./program.js";
import { paintFor, printNote } from "./terminal/output.js";

const SIGPIPE_EXIT = 141;

const stopping = new AbortController();
let stoppedExit: number | undefined;

function stop(exit: number): void {
  stoppedExit ??= exit;
  process.exitCode = stoppedExit;
  stopping.abort();
}

/** A reader that has gone is no error. Any other failure to write is one. */
function onOutputError(error: NodeJS.ErrnoException): void {
  const readerHasGone = error.code === "EPIPE" || error.code === "EOF" || error.code === "EIO";
  if (!readerHasGone && stoppedExit === undefined)
    printNote(`ERROR  Cannot go on writing standard output: ${error.message}`);
  stop(readerHasGone ? SIGPIPE_EXIT : exitForError("storage"));
}

/** In place of Node's own form, which names the process. A file may be read twice, and is warned of once. */
function printEachWarningOnce(): void {
  const warned = new Set<string>();
  process.removeAllListeners("warning").on("warning", ({ message }) => {
    if (!warned.has(message)) printNote(`${paintFor(process.stderr)("doubt", "warning:")} ${message}`);
    warned.add(message);
  });
}

export async function runProcess(args: string[]): Promise<void> {
  // The first signal lets the command power the socket down and sum up. A second does not wait.
  for (const [name, exit] of Object.entries(SIGNAL_EXITS))
    process.on(name, () => (stopping.signal.aborted ? process.exit(exit) : stop(exit)));
  process.stdout.on("error", onOutputError);
  process.stderr.on("error", () => {});
  printEachWarningOnce();
  // Node would exit with 1, which means that the part is at fault.
  process.on("uncaughtException", (error) => {
    const exit = reportError(args, error);
    process.exit(stoppedExit ?? exit);
  });

  // If the command were left waiting for nothing, Node would exit with 0, which is a pass.
  process.exitCode = exitForError("internal");
  const exit = await runProgram(args, stopping.signal);
  process.exitCode = stoppedExit ?? exit;
}
