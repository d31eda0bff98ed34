import { doctorCall } from "../../library/bench-calls.js";
import { resolveOptionalPart, withSheetLoaded } from "../../library/part-options.js";
import { DOCTOR_OPTIONS } from "../../options/bench.js";
import { doctorText } from "../../reports/doctor-text.js";
import { command, exitFor } from "../command.js";
import { RECORD_FLAG, withRecording } from "../files/recording.js";
import { BENCH_FLAGS, withBench } from "../options/bench.js";
import { flagsOf, optionsFrom } from "../options/flags.js";

export const doctor = command({
  usage: "doctor",
  summary: "Check the link, supply, wires and resistors, with a good chip in the socket",
  examples: ["doctor", "doctor --golden G-1 --part MC14543B", "doctor --virtual swap=f+g"],
  options: (parser) => parser.options({ ...BENCH_FLAGS, ...flagsOf(DOCTOR_OPTIONS), ...RECORD_FLAG }),
  async run(flags, context) {
    const given = optionsFrom(DOCTOR_OPTIONS, flags);
    const virtualDefault = await resolveOptionalPart(given);
    const options = { ...withSheetLoaded(given, virtualDefault), signal: context.signal };
    await doctorCall(options); // a bad flag is refused before a bench is opened
    const result = await withRecording(flags, (onRecording) =>
      withBench({ ...flags, virtualDefault }, context, (session) => session.doctor({ ...options, onRecording })),
    );
    return { json: result, text: doctorText(result, context.paint), exit: exitFor(result.verdict) };
  },
});
