import { requireSameKind, requireSamePart } from "../checks/reference/set.js";
import { compareText } from "../reports/timing-text.js";
import { BENCH_OPTIONS, withBench } from "./bench-options.js";
import { command, exitFor, NAME, textOption } from "./command.js";
import { progressOf } from "./progress.js";
import { readSet } from "./reference.js";
import { STORE_OPTIONS } from "./store-options.js";

export const compare = command({
  usage: "compare <name>",
  summary: "Compare the chip's timing with a set of reference parts",
  examples: ["compare onsemi-2024"],
  options: (parser) =>
    parser
      .positional("name", NAME)
      .options({ ...BENCH_OPTIONS, ...STORE_OPTIONS, part: textOption("Refuse a set of any other part") }),
  async run(flags, context) {
    const reference = await readSet(flags);
    requireSameKind(reference, flags.virtual !== undefined);
    if (flags.part !== undefined) requireSamePart(reference, flags.part);
    const result = await withBench({ ...flags, part: reference.part }, context, (session) =>
      session.compare({ reference, signal: context.signal, onProgress: progressOf(session.simulated) }),
    );
    return { json: result, text: compareText(result, context.paint), exit: exitFor(result.verdict) };
  },
});
