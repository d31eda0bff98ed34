import { requireRepeats } from "../../checks/series.js";
import { checkOptions } from "../../library/arguments.js";
import { prepareMeasure, resolvePart } from "../../library/part-options.js";
import type { Session } from "../../library/session.js";
import { type MeasureOptions, SERIES_OPTIONS } from "../../options/chip-tests.js";
import { junitOfMeasure } from "../../reports/junit.js";
import { measureText, repeatsText } from "../../reports/measurement-text.js";
import { paragraphs } from "../../reports/text.js";
import type { MeasureResult } from "../../results/records.js";
import type { Verdict } from "../../results/verdict.js";
import { command, exitFor, textOption } from "../command.js";
import { RECORD_FLAG, withRecording } from "../files/recording.js";
import { OUTPUT_FLAGS, TestOutputs } from "../files/test-outputs.js";
import { BENCH_FLAGS, withBench } from "../options/bench.js";
import { allValuesOf, flagOf, flagsOf, optionsFrom } from "../options/flags.js";
import { printNote } from "../terminal/output.js";
import { clearProgress, progressOf } from "../terminal/progress.js";

type Request = MeasureOptions & { readonly repeat?: number };

const OWN_FLAGS = {
  repeat: { ...flagOf(SERIES_OPTIONS, "repeat"), demandOption: false },
  only: {
    choices: ["timing", "electrical"] as const,
    requiresArg: true,
    describe: "After the functional test, measure only these",
  },
  csv: textOption("Write a row for each figure to this file"),
};

/** Gives a function that adds a measurement's rows. The CSV library is loaded only where there is such a file. */
async function beginTable(
  outputs: TestOutputs,
  request: Request,
): Promise<(result: MeasureResult, repeat: number) => void> {
  if (!outputs.has("csv")) return () => {};
  const { figuresCsvHeader, figuresCsvLines } = await import("../../reports/figures-csv.js");
  outputs.write("csv", () => figuresCsvHeader(checkOptions("measure", request).tags ?? {}));
  return (result, repeat) => outputs.write("csv", () => figuresCsvLines(result, repeat));
}

async function measureInto(outputs: TestOutputs, session: Session, request: Request): Promise<MeasureResult> {
  const { repeat } = request;
  const options = { ...request, ...outputs.begin(session.simulated), onProgress: progressOf(session.simulated) };
  const addRows = await beginTable(outputs, request);
  if (repeat === undefined) {
    const result = await session.measure(options);
    addRows(result, 1);
    return result;
  }
  const verdicts: Verdict[] = [];
  const onRepeat = (result: MeasureResult, done: number): void => {
    verdicts.push(result.verdict);
    addRows(result, done);
    outputs.flush();
    outputs.beginRepeat(done + 1);
  };
  outputs.beginRepeat(1);
  try {
    return await session.measureSeries({ ...options, repeat, onRepeat, resultOnAbort: true });
  } catch (error) {
    clearProgress();
    if (verdicts.length > 0) printNote(`The series was cut short after ${repeatsText(verdicts)}.`);
    throw error;
  }
}

export const measure = command({
  usage: "measure",
  summary: "Test the chip, and measure its timing, leakage, drive and input thresholds against its data sheet",
  examples: [
    "measure --part MC14543B",
    "measure --part MC14543B --virtual MM74HC4543",
    "measure --part MC14543B --only timing --repeat 10 --tag celsius=85 --csv hot.csv",
  ],
  options: (parser) =>
    parser.options({ ...BENCH_FLAGS, ...flagsOf(SERIES_OPTIONS), ...OWN_FLAGS, ...RECORD_FLAG, ...OUTPUT_FLAGS }),
  async run(flags, context) {
    const given = optionsFrom(SERIES_OPTIONS, flags);
    const outputs = new TestOutputs(flags, [given.sheet]);
    try {
      const isAsked = (test: string): boolean => !flags.only || allValuesOf("--only", context.args).includes(test);
      const tests = { timing: isAsked("timing"), electrical: isAsked("electrical") };
      const request: Request = await prepareMeasure({ ...given, ...tests, signal: context.signal });
      if (request.repeat !== undefined) requireRepeats(request.repeat);
      const virtualDefault = await resolvePart(request);
      const result = await withRecording(flags, (onRecording) =>
        withBench({ ...flags, virtualDefault }, context, (session) =>
          measureInto(outputs, session, { ...request, onRecording }),
        ),
      );
      outputs.write("junit", () => junitOfMeasure(result));
      return {
        json: { ...result, ...outputs.summary() },
        text: paragraphs(measureText(result, context.paint), ...outputs.omissions()),
        exit: exitFor(result.verdict),
      };
    } finally {
      outputs.close();
    }
  },
});
