import { accountOf, binNamed, binnedPartOf, partsIn } from "../../../inspection/parts/account.js";
import { inPieces } from "../../../library/lot-documents.js";
import { PART_LIST_OPTIONS } from "../../../options/part-list.js";
import { partListCsv, partListText } from "../../../reports/part-lists.js";
import { plain } from "../../../reports/text.js";
import { command, lotSummary, NAME, OPTIONAL_OUT } from "../../command.js";
import { writeWholeFile } from "../../files/whole-file.js";
import { flagsOf, optionsFrom } from "../../options/flags.js";
import { STORE_FLAGS } from "../../options/store.js";
import { printPieces } from "../../terminal/output.js";
import { withSnapshot } from "./snapshot.js";

const FORMATS = ["text", "csv", "json"] as const;

function formatOfFile(path: string): (typeof FORMATS)[number] {
  return FORMATS.find((format) => path.toLowerCase().endsWith(`.${format}`)) ?? "text";
}

export const lotParts = command({
  usage: "parts <lot>",
  summary: "List each part's bin: keep, failed, odd or unsettled",
  examples: ["lot parts R-1042", "lot parts R-1042 --bin keep --out keep.csv"],
  options: (parser) =>
    parser.positional("lot", NAME).options({
      ...STORE_FLAGS,
      ...flagsOf(PART_LIST_OPTIONS),
      format: {
        choices: FORMATS,
        requiresArg: true,
        describe: "The kind of file [default: as the file's name ends, or else text]",
      },
      out: OPTIONAL_OUT,
    }),
  run: (flags, context) =>
    withSnapshot(flags, context, async (snapshot) => {
      const { out, format = formatOfFile(out ?? "") } = flags;
      const bin = binNamed(optionsFrom(PART_LIST_OPTIONS, flags).bin);
      const account = await accountOf(snapshot);
      const json = {
        ...lotSummary(account.status),
        bins: account.bins,
        parts: partsIn(account, bin).map(binnedPartOf),
      };
      const lines = {
        text: () => [partListText(account, bin, plain), "\n"],
        csv: () => partListCsv(account, bin),
        json: () => [JSON.stringify(json), "\n"],
      }[format];
      if (out !== undefined) {
        await writeWholeFile(out, inPieces(lines()), context.signal);
        return { json: { ...json, out }, text: `Wrote ${out}.` };
      }
      if (context.json) return { json };
      if (format === "text") return { text: partListText(account, bin, context.paint) };
      await printPieces(inPieces(lines()), context);
      return {};
    }),
});
