/** Plans and lots, for a terminal. */

import { partVerdict } from "../inspection/counting.js";
import type { LotStatus, Recorded } from "../inspection/lot.js";
import { type Plan, risks } from "../inspection/plan.js";
import { listOfSerials } from "../inspection/serials.js";
import type { LotList } from "../inspection/store/outcomes.js";
import { type Paint, paintVerdict, paragraphs, table } from "./text.js";
import { count, failedAndUnsettled, percent, toneOf } from "./wording.js";

// biome-ignore format: the letters
const BANNERS = {
  pass: [
    "######    #####    ######   ######",
    "##   ##  ##   ##  ##       ##     ",
    "######   #######   #####    ##### ",
    "##       ##   ##       ##       ##",
    "##       ##   ##  ######   ###### ",
  ],
  fail: [
    "#######   #####   ####  ##     ",
    "##       ##   ##   ##   ##     ",
    "#####    #######   ##   ##     ",
    "##       ##   ##   ##   ##     ",
    "##       ##   ##  ####  #######",
  ],
};

export function planSentence({ sampleSize, lotSize, accept, reject }: Omit<Plan, "basis">): string {
  const which =
    sampleSize === lotSize ? `all ${count(lotSize, "part")}` : `${count(sampleSize)} of ${count(lotSize, "part")}`;
  return `Test ${which}. Accept the lot with ${accept ? `up to ${accept}` : "none"} failed, and reject it with ${reject}.`;
}

export function planText(plan: Plan): string {
  const rows = risks(plan).map((risk) => [
    `${risk.percentBad}% bad (${count(risk.badParts, "part")})`,
    percent(risk.chanceOfAccepting),
  ]);
  return paragraphs(
    `${planSentence(plan)}\nPlan: ${plan.basis}.`,
    table([["a lot that is", "is accepted with a chance of"], ...rows]),
  );
}

/** What must be read together with the disposition, besides the holds. */
export function statusRemarks({ withdrawal, holds, unsettled, flagged, warnings }: LotStatus): string[] {
  return [
    ...(withdrawal
      ? [`Withdrawn by ${withdrawal.operator} on ${withdrawal.at.slice(0, 10)}: ${withdrawal.reason}`]
      : []),
    ...(unsettled.length && holds.length === 0
      ? [`Inconclusive, and so not shown to be good: ${listOfSerials(unsettled)}`]
      : []),
    ...(flagged.length
      ? [`${count(flagged.length, "part")} once gave wrong readings that did not repeat: ${listOfSerials(flagged)}`]
      : []),
    ...warnings,
  ];
}

/** The verdict and the counts, and below them whatever holds the lot. */
function tallyLines(status: LotStatus, paint: Paint): string[] {
  const { lot, marking, tested, sampleSize, accept, notCounted, holds } = status;
  const tally = `${count(tested)} of ${count(sampleSize)} tested, ${failedAndUnsettled(status)} (${accept} allowed)`;
  // An unsettled part's first attempt is in the tally already.
  const otherAttempts = notCounted - status.unsettled.length;
  const uncounted = otherAttempts ? `, ${count(otherAttempts, "attempt")} not counted` : "";
  return [
    `${paintVerdict(status.verdict, paint)}  lot ${lot}, ${marking}${status.simulated ? " (simulated)" : ""}: ${tally}${uncounted}`,
    ...holds.map(({ message }) => `  ${paint("doubt", "held:")} ${message}`),
  ];
}

export function statusText(status: LotStatus, paint: Paint): string {
  const remarks = statusRemarks(status).map((remark) => `  ${paint("doubt", "warning:")} ${remark}`);
  return [...tallyLines(status, paint), ...remarks].join("\n");
}

export function lotListText({ lots, damaged }: LotList): string {
  if (lots.length + damaged.length === 0) return "There are no lots. `segbench lot open` starts one.";
  const rows = lots.map((each) => [
    each.lot,
    each.marking,
    `${each.tested} of ${each.sampleSize}`,
    each.failed,
    each.verdict,
    [
      each.holds.length > 0 && "held",
      each.simulated && "simulated",
      each.warnings.length + each.flagged.length > 0 && "with warnings",
    ]
      .filter(Boolean)
      .join(", "),
  ]);
  const list = table([["lot", "part", "tested", "failed", "disposition"], ...rows], "");
  return [list, ...damaged.map(({ message }) => message)].join("\n");
}

/** Whether this attempt leaves its part in the sample, but neither passed nor failed. */
export function isUnsettled({ attempt, standing }: Recorded): boolean {
  return attempt.verdict === "inconclusive" && standing === undefined;
}

/** Why the part stands as it does, or nothing for a plain pass. */
export function causeOf(recorded: Recorded): string | null {
  const { verdict, cause, overrule } = recorded.attempt;
  if (verdict === "inconclusive" && recorded.standing === "fail")
    return `its earlier failure stands, and this test was inconclusive. ${cause}`;
  if (cause) return cause;
  if (partVerdict(recorded) !== verdict)
    return "passed now, but its earlier failure stands unless overruled (--serial with --overrule REASON)";
  return overrule && `earlier failure overruled: ${overrule}`;
}

export function attemptText(recorded: Recorded, paint: Paint): string {
  const { attempt, status } = recorded;
  const verdict = partVerdict(recorded);
  const cause = causeOf(recorded);
  const who = `${attempt.serial === null ? "this part" : `part ${attempt.serial}`}${attempt.simulated ? " (simulated)" : ""}`;
  const counts = verdict === "pass" || verdict === "fail";
  const standing = isUnsettled(recorded) ? " is unsettled" : counts ? "" : " is not counted";
  return paragraphs(
    counts &&
      BANNERS[verdict].map((row) => `  ${paint(toneOf(verdict), row.trimEnd().replaceAll("#", "█"))}`).join("\n"),
    [
      `${paintVerdict(verdict, paint)}  ${who}${standing}${cause ? `: ${cause}` : ""}`,
      ...(attempt.result?.warnings ?? [])
        .filter((warning) => warning !== attempt.cause)
        .map((warning) => `  warning: ${warning}`),
      ...tallyLines(status, paint),
    ].join("\n"),
  );
}
