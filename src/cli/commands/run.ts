import { SegbenchError } from "../../errors/error.js";
import { fixturePath } from "../../hardware/fixture-file.js";
import { MEGABYTE } from "../../input/text-file.js";
import { resolveOptionalPart } from "../../library/part-options.js";
import { prepareRun } from "../../library/run-plan.js";
import type { Session } from "../../library/session.js";
import { RUN_OPTIONS, type RunOptions } from "../../options/chip-tests.js";
import { junitOfRun } from "../../reports/junit.js";
import { runText } from "../../reports/run-text.js";
import { paragraphs } from "../../reports/text.js";
import { count } from "../../reports/wording.js";
import type { RunResult } from "../../results/records.js";
import { command, exitFor, textOption } from "../command.js";
import { RECORD_FLAG, withRecording } from "../files/recording.js";
import { RunOutputs } from "../files/run-outputs.js";
import { BENCH_FLAGS, fixtureIn, withBench } from "../options/bench.js";
import { flagsOf, optionsFrom } from "../options/flags.js";
import { decimalOption } from "../options/numbers.js";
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
  options: (parser) =>
    parser.options({
      ...BENCH_FLAGS,
      ...flagsOf(RUN_OPTIONS),
      ...RECORD_FLAG,
      log: textOption("Write every mismatch to this file, as JSON Lines"),
      vcd: textOption("Write a waveform to this file"),
      junit: textOption("Write JUnit XML to this file"),
      "log-limit": {
        ...decimalOption("log-limit", "MB", "Most megabytes for the log, and for the waveform"),
        default: 100,
      },
    }),

  async run(flags, context) {
    const { logLimit } = flags;
    if (!(logLimit > 0)) throw new SegbenchError("usage", `--log-limit takes a number of megabytes, not ${logLimit}.`);
    const options = { ...optionsFrom(RUN_OPTIONS, flags), signal: context.signal, resultOnAbort: true };
    const inputFiles = [options.vectors, options.sheet, fixturePath(fixtureIn(flags))];
    const outputs = new RunOutputs(flags, inputFiles, logLimit * MEGABYTE);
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
      outputs.junit(() => junitOfRun(result));
      const files = outputs.summary();
      const capped = Object.values(files).map((file) =>
        file?.omitted
          ? `${file.path} reached its limit of ${logLimit} MB: ${count(file.omitted)} later entries were left out.`
          : "",
      );
      return {
        json: { ...result, ...files },
        text: paragraphs(runText(result, context.paint), ...capped),
        exit: exitFor(result.verdict),
      };
    } finally {
      outputs.close();
    }
  },
});
