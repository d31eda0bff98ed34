import { SegbenchError } from "../../errors/error.js";
import { fixturePath } from "../../hardware/fixture-file.js";
import { MEGABYTE } from "../../input/text-file.js";
import { planRun } from "../../library/run-plan.js";
import { junitOfRun } from "../../reports/junit.js";
import { runText } from "../../reports/run-text.js";
import { paragraphs } from "../../reports/text.js";
import { count } from "../../reports/wording.js";
import { SUITE_NAMES } from "../../vectors/suites.js";
import { command, exitFor, textOption } from "../command.js";
import { RunOutputs } from "../files/run-outputs.js";
import { BENCH_OPTIONS, withBench } from "../options/bench.js";
import { countOption, decimalOption } from "../options/numbers.js";
import { OPTIONAL_PART } from "../options/part.js";
import { printNote } from "../terminal/output.js";
import { progressOf } from "../terminal/progress.js";

const UNIT_MS: Readonly<Record<string, number>> = {
  ms: 1,
  s: 1000,
  m: 60_000,
  min: 60_000,
  h: 3_600_000,
  d: 86_400_000,
};

function parseDuration(text: string): number {
  const parts = [...text.matchAll(/(\d+(?:\.\d+)?) ?(ms|min|[smhd]) ?/gy)];
  if (text === "" || parts.map(([whole]) => whole).join("") !== text) {
    throw new SegbenchError("usage", `--for takes a time such as 30s, 15m, 8h or 1h30m, not "${text}".`);
  }
  return parts.reduce((ms, [, amount, unit = ""]) => ms + Number(amount) * (UNIT_MS[unit] ?? 0), 0);
}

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
      ...BENCH_OPTIONS,
      ...OPTIONAL_PART,
      suite: { choices: SUITE_NAMES, requiresArg: true, describe: "[default: standard, or quick on Firmata]" },
      vectors: textOption("Your own vectors: CSV, TSV or minipro's XML; - is standard input"),
      seed: countOption("seed", "Replays a random run or a stress run"),
      "at-speed": { type: "boolean", describe: "Read every cycle as soon as the sheet of --part allows" },
      for: textOption("Repeat for a time, such as 8h"),
      repeat: countOption("repeat", "Repeat this many times"),
      "stop-on-fail": { type: "boolean", describe: "Stop at the first mismatch" },
      log: textOption("Write every mismatch to this file, as JSON Lines"),
      vcd: textOption("Write a waveform to this file"),
      junit: textOption("Write JUnit XML to this file"),
      "log-limit": {
        ...decimalOption("log-limit", "MB", "Most megabytes for the log, and for the waveform"),
        default: 100,
      },
    }),

  async run(flags, context) {
    const { part, maker, sheet, suite, vectors, seed, repeat, atSpeed, stopOnFail, logLimit } = flags;
    if (!(logLimit > 0)) throw new SegbenchError("usage", `--log-limit takes a number of megabytes, not ${logLimit}.`);
    const forMs = flags.for === undefined ? undefined : parseDuration(flags.for);
    const options = {
      part,
      maker,
      sheet,
      suite,
      vectors,
      seed,
      repeat,
      forMs,
      atSpeed,
      stopOnFail,
      signal: context.signal,
    };
    const outputs = new RunOutputs(flags, [vectors, sheet, fixturePath(flags.fixture)], logLimit * MEGABYTE);
    try {
      const request = await planRun(options);
      const result = await withBench({ ...flags, defaultChip: request.part }, context, (session) => {
        // Now, so that even a run that is killed can be replayed.
        const chosenSeed = seed === undefined ? request.stimulus?.seed : undefined;
        if (chosenSeed !== undefined) printNote(`Replay with --seed ${chosenSeed}`);
        const show = progressOf(session.simulated);
        const onProgress: typeof show = (progress) => {
          outputs.flush();
          show(progress);
        };
        return session.runPlanned({ ...request, onProgress, ...outputs.begin(session.simulated) });
      });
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
