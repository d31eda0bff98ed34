/** `lot list` and `lot history`. */

import { SOUGHT_VERDICTS } from "../../../inspection/lot-filter.js";
import type { LotList } from "../../../inspection/store/outcomes.js";
import { historyText, lotListText } from "../../../reports/lot-list-text.js";
import { SCHEMA } from "../../../results/records.js";
import { command, exitForError, textOption } from "../../command.js";
import { STORE_OPTIONS, withStore } from "../../options/store.js";

const SOURCE_OPTIONS = {
  supplier: textOption("Only this supplier's, whatever the name's case and spacing"),
  part: textOption("Only those of this part, or whose marking begins so"),
} as const;

const exitWith = ({ damaged }: Pick<LotList, "damaged">): number => (damaged.length > 0 ? exitForError("bad-file") : 0);

export const lotList = command({
  usage: "list",
  summary: "List the lots, or find some",
  examples: [
    "lot list",
    "lot list --supplier Acme-Parts --verdict rejected --since 2025-01-01",
    "lot list --serial 17",
  ],
  options: (parser) =>
    parser.options({
      ...STORE_OPTIONS,
      ...SOURCE_OPTIONS,
      verdict: { choices: SOUGHT_VERDICTS, requiresArg: true, describe: "Only the lots with this verdict" },
      since: textOption("Only those opened on this day or later, as 2025-03-31"),
      until: textOption("Only those opened on this day or earlier"),
      "lot-code": textOption("Only those with this lot code"),
      "date-code": textOption("Only those with this date code"),
      serial: textOption("Only those that hold a part of this serial"),
    }),
  async run(flags, context) {
    const { supplier, part, verdict, since, until, lotCode, dateCode, serial } = flags;
    const filter = { supplier, part, verdict, since, until, lotCode, dateCode, serial };
    const list = await withStore(flags, "read", context, (store) => store.lotList(filter));
    const isFiltered = Object.values(filter).some((value) => value !== undefined);
    const text = context.json ? undefined : lotListText(list, isFiltered);
    return { json: { schema: SCHEMA, ...list }, text, exit: exitWith(list) };
  },
});

export const lotHistory = command({
  usage: "history",
  summary: "Sum up each supplier's lots of each part, and say which inspection is due",
  examples: ["lot history", "lot history --supplier Acme-Parts"],
  options: (parser) => parser.options({ ...STORE_OPTIONS, ...SOURCE_OPTIONS }),
  async run(flags, context) {
    const { supplier, part } = flags;
    const history = await withStore(flags, "read", context, (store) => store.supplierHistory({ supplier, part }));
    return { json: { schema: SCHEMA, ...history }, text: historyText(history), exit: exitWith(history) };
  },
});
