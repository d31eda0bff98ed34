import { resolveOptionalPart } from "../../library/part-options.js";
import { prepareRun } from "../../library/run-plan.js";
import type { Session } from "../../library/session.js";
import { RUN_OPTIONS, type RunOptions } from "../../options/chip-tests.js";
import { junitOfRun } from "../../reports/junit.js";
import { runText } from "../../reports/run-text.js";
import { paragraphs } from "../../reports/text.js";
import type { RunResult } from "../../results/records.js";
import { command, exitFor } from "../command.js";
import { RECORD_FLAG, withRecording } from "../files/recording.js";
import { OUTPUT_FLAGS, TestOutputs } from "../files/test-outputs.js";
import { BENCH_FLAGS, withBench } from "../options/bench.js";
import { flagsOf, optionsFrom } from "../options/flags.js";
import { printNote } from "../terminal/output.js";
import { progressOf } from "../terminal/progress.js";

export const run = command({
  usage: "run",
  summary: "Test the chip in the socket",
  examples: [
    "run --part MC14543B",
    'run --virtual "HEF4543B stuck0=c"',
    "run --vectors mine.csv --junit result.xml",
    "run --suite random --for 8h --log mismatches.jsonl",
    "run --suite stress --part HEF4543B --for 1m",
  ],
  options: (parser) => parser.options({ ...BENCH_FLAGS, ...flagsOf(RUN_OPTIONS), ...RECORD_FLAG, ...OUTPUT_FLAGS }),

  async run(flags, context) {
    const options = { ...optionsFrom(RUN_OPTIONS, flags), signal: context.signal, resultOnAbort: true };
    const outputs = new TestOutputs(flags, [options.vectors, options.sheet]);
    try {
      const prepared = await prepareRun(options);
      const virtualDefault = await resolveOptionalPart(prepared);
      const test = (session: Session, onRecording: RunOptions["onRecording"]): Promise<RunResult> => {
        // Now, so that even a run that is killed can be replayed.
        const chosenSeed = options.seed === undefined ? prepared.seed : undefined;
        if (chosenSeed !== undefined) printNote(`Replay with --seed ${chosenSeed}`);
        const show = progressOf(session.simulated);
        const onProgress: typeof show = (progress) => {
          outputs.flush();
          show(progress);
        };
        return session.run({ ...prepared, onProgress, onRecording, ...outputs.begin(session.simulated) });
      };
      const result = await withRecording(flags, (onRecording) =>
        withBench({ ...flags, virtualDefault }, context, (session) => test(session, onRecording)),
      );
      outputs.write("junit", () => junitOfRun(result));
      return {
        json: { ...result, ...outputs.summary() },
        text: paragraphs(runText(result, context.paint), ...outputs.omissions()),
        exit: exitFor(result.verdict),
      };
    } finally {
      outputs.close();
    }
  },
});
