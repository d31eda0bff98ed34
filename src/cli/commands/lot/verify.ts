import { verifyReport } from "../../../library/verify-report.js";
import { VERIFY_OPTIONS } from "../../../options/verify.js";
import { statusText } from "../../../reports/lot-text.js";
import { toneOf } from "../../../reports/wording.js";
import { command, exitFor, lotSummary, NAME } from "../../command.js";
import { flagsOf, optionsFrom } from "../../options/flags.js";
import { STORE_FLAGS } from "../../options/store.js";
import { withSnapshot } from "./snapshot.js";

const VERDICTS = { matches: "pass", outdated: "inconclusive", altered: "fail", "other-records": "fail" } as const;

export const lotVerify = command({
  usage: "verify <lot>",
  summary: "Check a lot's report against the store",
  examples: ["lot verify R-1042 --report R-1042.html"],
  options: (parser) => parser.positional("lot", NAME).options({ ...STORE_FLAGS, ...flagsOf(VERIFY_OPTIONS) }),
  run: (flags, context) =>
    withSnapshot(flags, context, async (snapshot) => {
      const { status, ...check } = await verifyReport(snapshot, optionsFrom(VERIFY_OPTIONS, flags));
      const verdict = VERDICTS[check.outcome];
      const word = context.paint(toneOf(verdict), check.outcome.replace("-", " ").toUpperCase());
      return {
        json: { ...lotSummary(status), ...check },
        text: `${word}  ${check.explanation.message}\n\nThe lot now stands so:\n${statusText(status, context.paint)}`,
        exit: exitFor(verdict),
      };
    }),
});
