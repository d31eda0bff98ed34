import { doctorText } from "../../reports/bench-text.js";
import { command, exitFor } from "../command.js";
import { BENCH_FLAGS, withBench } from "../options/bench.js";

export const doctor = command({
  usage: "doctor",
  summary: "Check the link, supply and wires, with a good chip in the socket",
  examples: ["doctor", "doctor --virtual swap=f+g"],
  options: (parser) => parser.options(BENCH_FLAGS),
  async run(flags, context) {
    const result = await withBench(flags, context, (session) => session.doctor({ signal: context.signal }));
    return { json: result, text: doctorText(result, context.paint), exit: exitFor(result.verdict) };
  },
});
