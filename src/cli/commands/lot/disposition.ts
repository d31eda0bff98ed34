/** `lot status`, `lot decide` and `lot void`. */

import { ACTIONS } from "../../../inspection/lot.js";
import { IDENTITY_OPTIONS } from "../../../options/identity.js";
import { statusText } from "../../../reports/lot-text.js";
import { SCHEMA } from "../../../results/records.js";
import { command, exitFor, lotSummary, NAME, textOption } from "../../command.js";
import { flagOf, optionsFrom } from "../../options/flags.js";
import { STORE_FLAGS, withStore } from "../../options/store.js";

const FOR_THE_RECORD = {
  reason: { ...textOption("Why, for the record"), demandOption: true },
  operator: flagOf(IDENTITY_OPTIONS, "operator"),
} as const;

export const lotStatus = command({
  usage: "status <lot>",
  summary: "Show a lot's tally and disposition, and exit with its verdict",
  examples: ["lot status R-1042"],
  options: (parser) => parser.positional("lot", NAME).options(STORE_FLAGS),
  async run(flags, context) {
    const now = await withStore(flags, "read", context, async (store) => (await store.lot(flags.lot)).status());
    return { json: { schema: SCHEMA, ...now }, text: statusText(now, context.paint), exit: exitFor(now.verdict) };
  },
});

export const lotVoid = command({
  usage: "void <lot>",
  summary: "Withdraw a lot that was opened by mistake. Its record stays",
  examples: ['lot void R-1042 --reason "opened with the wrong part"'],
  options: (parser) =>
    parser.positional("lot", NAME).options({
      ...STORE_FLAGS,
      ...FOR_THE_RECORD,
    }),
  run: (flags, context) =>
    withStore(flags, "write", context, async (store) => {
      const now = await (await store.lot(flags.lot)).void(flags.reason, optionsFrom(IDENTITY_OPTIONS, flags));
      return { json: lotSummary(now), text: statusText(now, context.paint) };
    }),
});

export const lotDecide = command({
  usage: "decide <lot>",
  summary: "Record that a lot is used, sorted, returned or scrapped. That settles a held lot",
  examples: ['lot decide R-1042 --action return --reason "two dies under one marking"'],
  options: (parser) =>
    parser.positional("lot", NAME).options({
      ...STORE_FLAGS,
      action: {
        choices: ACTIONS,
        requiresArg: true,
        demandOption: true,
        describe: "What becomes of the lot. sort uses the parts in the keep bin, and returns the rest",
      },
      ...FOR_THE_RECORD,
    }),
  run: (flags, context) =>
    withStore(flags, "write", context, async (store) => {
      const now = await (await store.lot(flags.lot)).decide(
        flags.action,
        flags.reason,
        optionsFrom(IDENTITY_OPTIONS, flags),
      );
      return { json: lotSummary(now), text: statusText(now, context.paint) };
    }),
});
