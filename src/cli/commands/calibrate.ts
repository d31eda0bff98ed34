import type { CalibrateResult } from "../../bench/calibrate.js";
import { SegbenchError } from "../../errors/error.js";
import { loadFixture } from "../../hardware/fixture-file.js";
import { CALIBRATE_OPTIONS } from "../../options/bench.js";
import { calibrationText } from "../../reports/calibration-text.js";
import { paragraphs } from "../../reports/text.js";
import { type Context, command, type Outcome, textOption } from "../command.js";
import { draftBeside } from "../files/output-file.js";
import { requireSafeToOverwrite } from "../files/overwrite-guard.js";
import { RECORD_FLAG, withRecording } from "../files/recording.js";
import { BENCH_FLAGS, fixtureIn, withBench } from "../options/bench.js";
import { type Flags, flagsOf, optionsFrom } from "../options/flags.js";

function calibrateBench(flags: Flags, context: Context): Promise<CalibrateResult> {
  return withRecording(flags, (onRecording) =>
    withBench({ ...flags, virtualDefault: "empty" }, context, (session) =>
      session.calibrate({ ...optionsFrom(CALIBRATE_OPTIONS, flags), onRecording }),
    ),
  );
}

/** The fixture itself may be calibrated again in place, so it is replaced only by a file that is whole. */
async function intoFile(flags: Flags, out: string, context: Context): Promise<Outcome> {
  requireSafeToOverwrite(out, []);
  const draft = draftBeside(out);
  try {
    const result = await calibrateBench(flags, context);
    draft.write(`${JSON.stringify(result.fixture, null, 2)}\n`);
    draft.closeAs(out);
    const wrote = `Wrote ${out}. Give it as --fixture, or name it in SEGBENCH_FIXTURE.`;
    return { json: { ...result, out }, text: paragraphs(calibrationText(result, context.paint), wrote) };
  } finally {
    draft.discard();
  }
}

async function intoRecord(flags: Flags, context: Context): Promise<Outcome> {
  const { calibration: older } = await loadFixture(fixtureIn(flags));
  const result = await calibrateBench(flags, context);
  const unrecorded = result.cautions.find(({ code }) => code === "check-not-recorded");
  if (unrecorded)
    throw new SegbenchError("storage", `${unrecorded.message}\nGive --out, to keep the calibration in a file.`);
  const shadowed = older && "Your fixture file has an older calibration, which comes first. --out replaces it.";
  return { json: result, text: paragraphs(calibrationText(result, context.paint), shadowed) };
}

export const calibrate = command({
  usage: "calibrate",
  summary: "Measure the bench with its socket empty, for narrower intervals",
  examples: ["calibrate --vcc 4.93", 'calibrate --out demo.json --virtual "empty wire=60"'],
  options: (parser) =>
    parser.options({
      ...BENCH_FLAGS,
      out: textOption("Also write it into this fixture file"),
      ...flagsOf(CALIBRATE_OPTIONS),
      ...RECORD_FLAG,
    }),
  run: (flags, context) => (flags.out === undefined ? intoRecord(flags, context) : intoFile(flags, flags.out, context)),
});
