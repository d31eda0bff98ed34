import { partOfSet, requireSameKind, requireSamePart } from "../../checks/reference/set.js";
import { resolvePart } from "../../library/part-options.js";
import { COMPARE_OPTIONS } from "../../options/chip-tests.js";
import { compareText } from "../../reports/measurement-text.js";
import { command, exitFor, NAME } from "../command.js";
import { RECORD_FLAG, withRecording } from "../files/recording.js";
import { BENCH_FLAGS, withBench } from "../options/bench.js";
import { flagsOf, optionsFrom } from "../options/flags.js";
import { progressOf } from "../terminal/progress.js";
import { readSet } from "./reference.js";

export const compare = command({
  usage: "compare <name>",
  summary: "Compare the chip's timing, capacitance and drive with a set of reference parts",
  examples: ["compare onsemi-2024"],
  options: (parser) =>
    parser.positional("name", NAME).options({
      ...BENCH_FLAGS,
      ...flagsOf(COMPARE_OPTIONS),
      ...RECORD_FLAG,
    }),
  async run(flags, context) {
    const reference = await readSet(flags, context);
    requireSameKind(reference, flags.virtual !== undefined);
    const options = { ...optionsFrom(COMPARE_OPTIONS, flags), reference, signal: context.signal };
    const { part } = options;
    if (part !== undefined) requireSamePart(reference, await resolvePart({ ...options, part }));
    const result = await withRecording(flags, (onRecording) =>
      withBench({ ...flags, virtualDefault: partOfSet(reference) }, context, (session) =>
        session.compare({ ...options, onRecording, onProgress: progressOf(session.simulated) }),
      ),
    );
    return { json: result, text: compareText(result, context.paint), exit: exitFor(result.verdict) };
  },
});
