/** `lot export` and `lot report`. Both stream, so a lot of any size fits in memory. */
import { exportOf, reportOf } from "../../../library/lot-documents.js";
import { statusText } from "../../../reports/lot-text.js";
import { command, lotSummary, NAME, OPTIONAL_OUT, textOption } from "../../command.js";
import { writeWholeFile } from "../../files/whole-file.js";
import { STORE_FLAGS } from "../../options/store.js";
import { printPieces } from "../../terminal/output.js";
import { withSnapshot } from "./snapshot.js";

/** The JSON of `summary`, with one more field, `content`, that holds the pieces as one string. */
async function* withContent(summary: object, pieces: AsyncIterable<string>): AsyncGenerator<string> {
  yield `${JSON.stringify(summary).slice(0, -1)},"content":"`;
  for await (const piece of pieces) yield JSON.stringify(piece).slice(1, -1);
  yield '"}\n';
}

export const lotExport = command({
  usage: "export <lot>",
  summary: "Write every attempt of a lot",
  examples: ["lot export R-1042 --format csv --out R-1042.csv"],
  options: (parser) =>
    parser.positional("lot", NAME).options({
      ...STORE_FLAGS,
      format: {
        choices: ["csv", "json"] as const,
        requiresArg: true,
        describe: "The kind of file [default: csv, or json with --json]",
      },
      out: OPTIONAL_OUT,
    }),
  run: (flags, context) =>
    withSnapshot(flags, context, async (snapshot) => {
      const { out, format = context.json ? "json" : "csv" } = flags;
      const pieces = exportOf(snapshot, format);
      const summary = { ...lotSummary(snapshot.status), format };
      if (out === undefined) {
        await printPieces(context.json && format === "csv" ? withContent(summary, pieces) : pieces, context);
        return {};
      }
      await writeWholeFile(out, pieces, context.signal);
      return { json: { ...summary, out }, text: `Wrote ${out}.` };
    }),
});

export const lotReport = command({
  usage: "report <lot>",
  summary: "Write a lot's report, as one HTML page",
  examples: ["lot report R-1042 --out R-1042.html"],
  options: (parser) =>
    parser
      .positional("lot", NAME)
      .options({ ...STORE_FLAGS, out: { ...textOption("The HTML file"), demandOption: true } }),
  run: (flags, context) =>
    withSnapshot(flags, context, async (snapshot) => {
      const { out } = flags;
      await writeWholeFile(out, reportOf(snapshot), context.signal);
      return {
        json: { ...lotSummary(snapshot.status), out },
        text: `${statusText(snapshot.status, context.paint)}\nWrote ${out}.`,
      };
    }),
});
