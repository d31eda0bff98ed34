import { partVerdict } from "../../../inspection/counting.js";
import type { Recorded } from "../../../inspection/lot.js";
import { OPERATE_OPTIONS } from "../../../library/inspection-options.js";
import type { OpenLot } from "../../../library/lot.js";
import { PART_TEST_OPTIONS, type PartTestOptions } from "../../../options/attempt.js";
import { attemptDocument } from "../../../reports/attempt-json.js";
import { attemptText } from "../../../reports/attempt-text.js";
import { statusText } from "../../../reports/lot-text.js";
import { SCHEMA } from "../../../results/records.js";
import { type Context, command, exitFor, NAME, type Outcome, textOption } from "../../command.js";
import { BENCH_FLAGS, type BenchFlags, withBench } from "../../options/bench.js";
import { type Flags, flagOf, flagsOf, optionsFrom } from "../../options/flags.js";
import { withStore } from "../../options/store.js";
import { operateLot } from "./operator.js";

function outcomeOf(recorded: Recorded, { paint }: Context): Outcome {
  return { json: attemptDocument(recorded), text: attemptText(recorded, paint), exit: exitFor(partVerdict(recorded)) };
}

async function testOne(lot: OpenLot, options: PartTestOptions, flags: BenchFlags, context: Context): Promise<Recorded> {
  const { isBenchFault } = await import("../../../library/part-test.js");
  try {
    return await withBench(flags, context, (session) => lot.test(session, options));
  } catch (error) {
    if (!isBenchFault(error)) throw error;
    return lot.book.recordBenchFault(error, options);
  }
}

/** An operator's loop outwaits any outage. One part's command gives up as others do, since a script may be waiting on it. */
function longestWaitFor({ serial, recordFailed }: Flags): number | undefined {
  return serial === undefined && recordFailed === undefined ? Number.POSITIVE_INFINITY : undefined;
}

export const lotTest = command({
  usage: "test <lot>",
  summary: "Test one part, or one after another",
  examples: [
    "lot test R-1042",
    "lot test R-1042 --auto",
    "lot test R-1042 --serial 17",
    'lot test R-1042 --serial 18 --record-failed "shorted VDD to VSS"',
  ],
  options: (parser) =>
    parser.positional("lot", NAME).options({
      ...BENCH_FLAGS,
      auto: { ...flagOf(OPERATE_OPTIONS, "auto"), conflicts: "serial" },
      serial: flagOf(PART_TEST_OPTIONS, "serial"),
      "record-failed": {
        ...textOption("Count the part as failed, for this reason, without testing it"),
        conflicts: "overrule",
      },
      ...flagsOf(PART_TEST_OPTIONS),
      overrule: { ...flagOf(PART_TEST_OPTIONS, "overrule"), implies: "serial" },
    }),

  run: (flags, context) =>
    withStore({ ...flags, longestWaitMs: longestWaitFor(flags) }, "write", context, async (store) => {
      const { recordFailed } = flags;
      const options = { ...optionsFrom(PART_TEST_OPTIONS, flags), signal: context.signal };
      const lot = await store.lot(flags.lot);
      const isVirtual = flags.virtual !== undefined;
      if (recordFailed !== undefined) {
        // With no bench named, the part is of the same kind as the lot.
        const simulated = isVirtual || flags.port !== undefined ? isVirtual : undefined;
        return outcomeOf(await lot.recordFailed(recordFailed, { ...options, simulated }), context);
      }

      const bench = { ...flags, virtualDefault: lot.details.markedPart, openStore: store };
      await lot.checkIntent(options, isVirtual);
      if (options.serial !== undefined) return outcomeOf(await testOne(lot, options, bench, context), context);

      await operateLot(lot, bench, context);
      const status = await lot.statusOnceDecidable(context.signal);
      return {
        json: { schema: SCHEMA, ...status },
        text: `\n${statusText(status, context.paint)}`,
        exit: exitFor(status.verdict),
      };
    }),
});
