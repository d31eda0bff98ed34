import { partVerdict } from "../../../inspection/counting.js";
import { partOfLot, type Recorded } from "../../../inspection/lot.js";
import type { PartTestOptions } from "../../../library/inspection-types.js";
import type { OpenLot } from "../../../library/lot.js";
import { attemptText, statusText } from "../../../reports/lot-text.js";
import { SCHEMA } from "../../../results/records.js";
import { type Context, command, exitFor, NAME, type Outcome, textOption } from "../../command.js";
import { BENCH_OPTIONS, type BenchFlags, withBench } from "../../options/bench.js";
import { STORE_OPTIONS, withStore } from "../../options/store.js";
import { operateLot } from "./operator.js";

function outcomeOf(recorded: Recorded, { paint }: Context): Outcome {
  const { result, bench, verdict: attemptVerdict, ...attempt } = recorded.attempt;
  const verdict = partVerdict(recorded);
  return {
    json: { schema: SCHEMA, ...bench, ...result, ...attempt, verdict, attemptVerdict, lot: recorded.status },
    text: attemptText(recorded, paint),
    exit: exitFor(verdict),
  };
}

async function testOne(lot: OpenLot, options: PartTestOptions, flags: BenchFlags, context: Context): Promise<Recorded> {
  const { isBenchFault } = await import("../../../library/lot.js");
  try {
    return await withBench(flags, context, (session) => lot.test(session, options));
  } catch (error) {
    if (!isBenchFault(error)) throw error;
    return lot.recordBenchFault(error, options);
  }
}

/** An operator's loop outwaits any outage. One part's command gives up as others do, since a script may be waiting on it. */
function longestWaitFor({ serial, recordFailed }: { serial?: string; recordFailed?: string }): number | undefined {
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
      ...BENCH_OPTIONS,
      ...STORE_OPTIONS,
      auto: { type: "boolean", describe: "Start each test when the next chip has settled in", conflicts: "serial" },
      serial: textOption("Test just the part in the socket, under this serial"),
      "record-failed": {
        ...textOption("Count the part as failed, for this reason, without testing it"),
        conflicts: "overrule",
      },
      overrule: {
        ...textOption("If the part now passes, set its earlier failure aside for this reason"),
        implies: "serial",
      },
      operator: textOption("[default: your login name]"),
      station: textOption("[default: this computer's name]"),
    }),

  run: (flags, context) =>
    withStore({ ...flags, longestWaitMs: longestWaitFor(flags) }, "write", context, async (store) => {
      const { serial, overrule, operator, station, recordFailed } = flags;
      const lot = await store.lot(flags.lot);
      const isVirtual = flags.virtual !== undefined;
      if (recordFailed !== undefined) {
        // With no bench named, the part is of the same kind as the lot.
        const simulated = isVirtual || flags.port !== undefined ? isVirtual : undefined;
        return outcomeOf(await lot.recordFailed(recordFailed, { serial, operator, station, simulated }), context);
      }

      const options = { serial, overrule, operator, station, signal: context.signal };
      const bench = { ...flags, defaultChip: partOfLot(lot.details) };
      await lot.checkIntent(options, isVirtual);
      if (serial !== undefined) return outcomeOf(await testOne(lot, options, bench, context), context);

      await operateLot(lot, bench, context);
      const status = await lot.status();
      return {
        json: { schema: SCHEMA, ...status },
        text: `\n${statusText(status, context.paint)}`,
        exit: exitFor(status.verdict),
      };
    }),
});
