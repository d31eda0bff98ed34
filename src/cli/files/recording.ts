/** The file of `--record`. */
import { fixturePath } from "../../hardware/fixture-file.js";
import type { RecordingOptions } from "../../options/recording.js";
import { textOption } from "../command.js";
import { fixtureIn } from "../options/bench.js";
import type { Flags } from "../options/flags.js";
import { OutputFile } from "./output-file.js";

export const RECORD_FLAG = {
  record: textOption("Write all that the bench answers to this file, for `segbench replay`"),
};

/** The flags that name a command's other files. */
const OTHER_FILES = ["vectors", "sheet", "log", "vcd", "junit", "csv", "out"];

/** What the file held is kept unless the bench is reached. */
export async function withRecording<Result>(
  flags: Flags & { readonly record?: string },
  work: (onRecording: RecordingOptions["onRecording"]) => Promise<Result>,
): Promise<Result> {
  if (flags.record === undefined) return work(undefined);
  const inUse = [fixturePath(fixtureIn(flags)), ...OTHER_FILES.map((flag) => flags[flag] as string | undefined)];
  const file = new OutputFile(flags.record, inUse);
  try {
    return await work((piece) => file.write(piece));
  } finally {
    file.close();
  }
}
