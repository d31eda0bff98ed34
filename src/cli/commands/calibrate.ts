import { CALIBRATE_OPTIONS } from "../../options/bench.js";
import { calibrationText } from "../../reports/calibration-text.js";
import { command, textOption } from "../command.js";
import { draftBeside } from "../files/output-file.js";
import { requireSafeToOverwrite } from "../files/overwrite-guard.js";
import { BENCH_FLAGS, withBench } from "../options/bench.js";
import { flagsOf, optionsFrom } from "../options/flags.js";

export const calibrate = command({
  usage: "calibrate",
  summary: "Measure the bench with its socket empty, for narrower intervals",
  examples: ["calibrate --out my-bench.json --vcc 4.93", 'calibrate --out demo.json --virtual "empty wire=60"'],
  options: (parser) =>
    parser.options({
      ...BENCH_FLAGS,
      out: { ...textOption("The fixture file to write"), demandOption: true },
      ...flagsOf(CALIBRATE_OPTIONS),
    }),
  async run(flags, context) {
    // The fixture itself may be calibrated again in place, so it is replaced only by a file that is whole.
    requireSafeToOverwrite(flags.out, []);
    const draft = draftBeside(flags.out);
    try {
      const bench = { ...flags, virtualDefault: "empty" as const };
      const result = await withBench(bench, context, (session) =>
        session.calibrate(optionsFrom(CALIBRATE_OPTIONS, flags)),
      );
      draft.write(`${JSON.stringify(result.fixture, null, 2)}\n`);
      draft.closeAs(flags.out);
      return { json: { ...result, out: flags.out }, text: calibrationText(result, flags.out, context.paint) };
    } finally {
      draft.discard();
    }
  },
});
