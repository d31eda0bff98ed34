import type { MeasureResult } from "../checks/results.js";
import type { Session } from "../library/session.js";
import { measureText } from "../reports/timing-text.js";
import { BENCH_OPTIONS, withBench } from "./bench-options.js";
import { type Context, command, exitFor, textOption } from "./command.js";
import { progressOf } from "./progress.js";

export const MARKED_PART = { ...textOption("What the chip is marked as"), demandOption: true } as const;

export function measureChip(session: Session, part: string, { signal }: Context): Promise<MeasureResult> {
  return session.measure({ part, signal, onProgress: progressOf(session.simulated) });
}

export const measure = command({
  usage: "measure",
  summary: "Test the chip, and time it against its data sheet",
  examples: ["measure --part MC14543B", "measure --part MC14543B --virtual MM74HC4543"],
  options: (parser) => parser.options({ ...BENCH_OPTIONS, part: MARKED_PART }),
  async run(flags, context) {
    const result = await withBench(flags, context, (session) => measureChip(session, flags.part, context));
    return { json: result, text: measureText(result, context.paint), exit: exitFor(result.verdict) };
  },
});
