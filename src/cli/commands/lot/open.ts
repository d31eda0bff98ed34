import { interruption } from "../../../errors/error.js";
import { readText } from "../../../input/text-file.js";
import { LONGEST_LABEL } from "../../../inspection/label/label.js";
import { planText } from "../../../reports/lot-text.js";
import { paragraphs } from "../../../reports/text.js";
import { command, textOption } from "../../command.js";
import { OPTIONAL_PART } from "../../options/part.js";
import { STORE_OPTIONS, withStore } from "../../options/store.js";
import { readKeyboard } from "../../terminal/entries.js";
import { printNote } from "../../terminal/output.js";
import { PLAN_OPTIONS } from "../plan.js";
import { lotSummary } from "./summary.js";

async function labelFromInput(signal: AbortSignal): Promise<string> {
  if (!process.stdin.isTTY) return (await readText("-", { maxBytes: 4 * LONGEST_LABEL }, signal)).text.trim();
  printNote("Scan the label.");
  let releaseKeyboard = (): void => {};
  return new Promise<string>((resolve, reject) => {
    signal.addEventListener("abort", () => reject(interruption()));
    releaseKeyboard = readKeyboard((text) => text !== "" && resolve(text ?? ""));
  }).finally(() => releaseKeyboard());
}

export const lotOpen = command({
  usage: "open [lot]",
  summary: "Start a lot, with its sampling plan",
  examples: [
    "lot open R-1042 --part MC14543B --size 2500 --aql 0.65",
    "lot open R-1043 --part HEF4543B --size 50 --all --screen",
    "lot open R-1044 --label - --aql 0.65",
  ],
  options: (parser) =>
    parser.positional("lot", { type: "string", describe: "Its name [default: the label's lot code]" }).options({
      ...PLAN_OPTIONS,
      ...STORE_OPTIONS,
      ...OPTIONAL_PART,
      size: { ...PLAN_OPTIONS.size, demandOption: false },
      label: textOption("The text of the distributor's DataMatrix or QR code; - waits for a scan"),
      supplier: textOption("For the report, and for the supplier's history"),
      "purchase-order": { ...textOption("For the report"), alias: "po" },
      "date-code": textOption("For the report"),
      "lot-code": textOption("For the report"),
      timing: { type: "boolean", describe: "Also measure each part against its data sheet" },
      electrical: {
        type: "boolean",
        describe: "Also test each part's leakage, drive, input thresholds and protection diodes",
      },
      screen: { type: "boolean", describe: "As --timing and --electrical, and also look for a mixed or remarked lot" },
      reference: textOption(
        "Also compare each part's timing with this reference set, and with --electrical its capacitance and drive",
      ),
    }),
  async run(flags, context) {
    const options = {
      part: flags.part,
      maker: flags.maker,
      sheet: flags.sheet,
      size: flags.size,
      aql: flags.aql,
      level: flags.level,
      inspection: flags.inspection,
      sample: flags.sample,
      accept: flags.accept,
      all: flags.all,
      ltpd: flags.ltpd,
      confidence: flags.confidence,
      supplier: flags.supplier,
      purchaseOrder: flags.purchaseOrder,
      dateCode: flags.dateCode,
      lotCode: flags.lotCode,
      timing: flags.timing,
      electrical: flags.electrical,
      screen: flags.screen,
      reference: flags.reference,
      label: flags.label === "-" ? await labelFromInput(context.signal) : flags.label,
    };
    // A bad flag is refused before a store is made for it.
    await (await import("../../../library/lot-options.js")).describeLot(flags.lot, options);
    return withStore(flags, "write", context, async (store) => {
      const lot = await store.openLot(flags.lot, options);
      const { warnings, details } = lot;
      const status = await lot.status();
      const warningLines = warnings.map((warning) => `\n  ${context.paint("doubt", "warning:")} ${warning}`);
      return {
        json: { ...lotSummary(status), warnings },
        text: paragraphs(
          `Opened lot ${details.name} of ${status.marking}.${warningLines.join("")}`,
          planText(details.plan),
        ),
      };
    });
  },
});
