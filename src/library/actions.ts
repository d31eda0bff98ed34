/** Checks the actions that a script sends to the operator's loop, as far as the machine relies on their shape. */
import * as z from "zod";
import { describeValue } from "./option-checks.js";

const ACTION = z.discriminatedUnion("type", [
  z.object({ type: z.literal(["entry", "scan"]), text: z.string() }),
  z.object({ type: z.literal("answer"), yes: z.literal([true, false, 1, 0]) }),
  z.object({ type: z.literal(["start", "retest", "fail", "overrule", "cancel", "more", "help", "quit"]) }),
]);

/** What to tell the caller, unless this is an action. */
export function complaintAbout(action: unknown): string | undefined {
  if (ACTION.safeParse(action).success) return undefined;
  const forms =
    "An action has a known `type`, an entry or a scan has its `text`, and an answer has `yes` as true or false.";
  return `${describeValue(action)} was ignored. ${forms}`;
}
