/** `lot list` and `lot history`. */

import type { LotList } from "../../../inspection/store/outcomes.js";
import { historyListing, lotListing } from "../../../library/listings.js";
import { HISTORY_OPTIONS, LOTS_OPTIONS } from "../../../options/search.js";
import { historyText, lotListText } from "../../../reports/lot-list-text.js";
import { SCHEMA } from "../../../results/records.js";
import { command, exitForError } from "../../command.js";
import { flagsOf, optionsFrom } from "../../options/flags.js";
import { STORE_FLAGS, withStore } from "../../options/store.js";

const exitWith = ({ damaged }: Pick<LotList, "damaged">): number => (damaged.length > 0 ? exitForError("bad-file") : 0);

export const lotList = command({
  usage: "list",
  summary: "List the lots, or find some",
  examples: [
    "lot list",
    "lot list --supplier Acme-Parts --verdict rejected --since 2025-01-01",
    "lot list --serial 17",
    "lot list --containing acme",
  ],
  options: (parser) => parser.options({ ...STORE_FLAGS, ...flagsOf(LOTS_OPTIONS) }),
  async run(flags, context) {
    const filter = optionsFrom(LOTS_OPTIONS, flags);
    const list = await withStore(flags, "read", context, (store) => lotListing(store, filter));
    const isFiltered = Object.keys(filter).length > 0;
    const text = context.json ? undefined : lotListText(list, isFiltered);
    return { json: { schema: SCHEMA, ...list }, text, exit: exitWith(list) };
  },
});

export const lotHistory = command({
  usage: "history",
  summary: "Sum up each supplier's lots of each part, and say which inspection is due",
  examples: ["lot history", "lot history --supplier Acme-Parts"],
  options: (parser) => parser.options({ ...STORE_FLAGS, ...flagsOf(HISTORY_OPTIONS) }),
  async run(flags, context) {
    const filter = optionsFrom(HISTORY_OPTIONS, flags);
    const history = await withStore(flags, "read", context, (store) => historyListing(store, filter));
    return { json: { schema: SCHEMA, ...history }, text: historyText(history), exit: exitWith(history) };
  },
});
