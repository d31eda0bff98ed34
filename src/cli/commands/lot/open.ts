import { interruption } from "../../../errors/error.js";
import { readText } from "../../../input/text-file.js";
import { LONGEST_LABEL } from "../../../inspection/label/label.js";
import { LOT_OPTIONS } from "../../../options/lot.js";
import { planText } from "../../../reports/lot-text.js";
import { paragraphs } from "../../../reports/text.js";
import { command, lotSummary } from "../../command.js";
import { flagsOf, optionsFrom } from "../../options/flags.js";
import { STORE_FLAGS, withStore } from "../../options/store.js";
import { readKeyboard } from "../../terminal/entries.js";
import { printNote } from "../../terminal/output.js";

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
    parser
      .positional("lot", { type: "string", describe: "Its name [default: the label's lot code]" })
      .options({ ...STORE_FLAGS, ...flagsOf(LOT_OPTIONS) }),
  async run(flags, context) {
    const given = optionsFrom(LOT_OPTIONS, flags);
    const options = given.label === "-" ? { ...given, label: await labelFromInput(context.signal) } : given;
    // A bad flag is refused before a store is made for it.
    await (await import("../../../library/lot-options.js")).describeLot(flags.lot, options);
    return withStore(flags, "write", context, async (store) => {
      const lot = await store.openLot(flags.lot, options);
      const { cautions, warnings, details } = lot;
      const status = await lot.status();
      const warningLines = warnings.map((warning) => `\n  ${context.paint("doubt", "warning:")} ${warning}`);
      return {
        json: { ...lotSummary(status), cautions, warnings },
        text: paragraphs(
          `Opened lot ${details.name} of ${status.marking}.${warningLines.join("")}`,
          planText(details.plan),
        ),
      };
    });
  },
});
