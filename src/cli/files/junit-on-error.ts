/** A CI server reads the JUnit file whatever became of the run, so an error must replace an earlier run's green file. */
import { parseArgs } from "node:util";
import type { SegbenchError } from "../../errors/error.js";
import { fixturePath } from "../../hardware/fixture-file.js";
import { junitOfError } from "../../reports/junit.js";
import { writeOutput } from "./output-file.js";

const FILE_FLAGS = ["junit", "vectors", "sheet", "fixture", "log", "vcd", "csv", "record"] as const;

/** Reads the arguments itself, because the error may be that they could not be parsed. */
export function recordErrorInJunit(args: readonly string[], error: SegbenchError, simulated: boolean): void {
  const options = Object.fromEntries(FILE_FLAGS.map((flag) => [flag, { type: "string" } as const]));
  const { values, positionals } = parseArgs({ args: [...args], options, strict: false });
  const [junit, vectors, sheet, fixture, ...outputs] = FILE_FLAGS.map((flag) =>
    typeof values[flag] === "string" && !values[flag].startsWith("--") ? values[flag] : undefined,
  );
  if (junit === undefined || !positionals.some((word) => word === "run" || word === "measure")) return;
  try {
    // The file may also be named after a misspelt flag, which is then what the error is about.
    writeOutput(junit, junitOfError(error, simulated), [
      vectors,
      sheet,
      fixturePath(fixture),
      ...outputs,
      ...positionals,
    ]);
  } catch {
    // The first error is the one to report. If it was about this very file, the file must be left alone anyway.
  }
}
