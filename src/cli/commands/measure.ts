import { prepareMeasure, resolvePart } from "../../library/part-options.js";
import type { Session } from "../../library/session.js";
import { MEASURE_OPTIONS, type MeasureOptions } from "../../options/chip-tests.js";
import { measureText } from "../../reports/measurement-text.js";
import type { MeasureResult } from "../../results/records.js";
import { type Context, command, exitFor } from "../command.js";
import { RECORD_FLAG, withRecording } from "../files/recording.js";
import { BENCH_FLAGS, type BenchFlags, withBench } from "../options/bench.js";
import { flagsOf, optionsFrom } from "../options/flags.js";
import { progressOf } from "../terminal/progress.js";

/** `options` are from `prepareMeasure`, so a bad one has been refused before a bench is opened. */
export async function measureChip(
  flags: BenchFlags,
  options: MeasureOptions,
  context: Context,
  requireBench: (session: Session) => void = () => {},
): Promise<MeasureResult> {
  return withBench({ ...flags, virtualDefault: await resolvePart(options) }, context, (session) => {
    requireBench(session);
    return session.measure({ ...options, signal: context.signal, onProgress: progressOf(session.simulated) });
  });
}

export const measure = command({
  usage: "measure",
  summary: "Test the chip, and measure its timing, leakage, drive and input thresholds against its data sheet",
  examples: ["measure --part MC14543B", "measure --part MC14543B --virtual MM74HC4543"],
  options: (parser) => parser.options({ ...BENCH_FLAGS, ...flagsOf(MEASURE_OPTIONS), ...RECORD_FLAG }),
  async run(flags, context) {
    const options = await prepareMeasure(optionsFrom(MEASURE_OPTIONS, flags));
    const result = await withRecording(flags, (onRecording) =>
      measureChip(flags, { ...options, onRecording }, context),
    );
    return { json: result, text: measureText(result, context.paint), exit: exitFor(result.verdict) };
  },
});
