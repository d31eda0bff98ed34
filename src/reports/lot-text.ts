/** Plans and lots, for a terminal. */
import type { LotStatus } from "../inspection/lot.js";
import { type Plan, risks } from "../inspection/plan.js";
import type { Recorded } from "../inspection/store/lots.js";
import { count, type Paint, paintVerdict, paragraphs, percent, table, toneOf } from "./text.js";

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

export function statusText(status: LotStatus, paint: Paint): string {
  const { lot, part, tested, sampleSize, failed, accept, notCounted } = status;
  const tally = `${count(tested)} of ${count(sampleSize)} tested, ${count(failed)} failed (${accept} allowed)`;
  const uncounted = notCounted ? `, ${count(notCounted, "attempt")} not counted` : "";
  return `${paintVerdict(status.verdict, paint)}  lot ${lot}, ${part}${status.simulated ? " (simulated)" : ""}: ${tally}${uncounted}`;
}

export function lotListText(statuses: readonly LotStatus[]): string {
  if (statuses.length === 0) return "There are no lots. `segbench lot open` starts one.";
  const rows = statuses.map((each) => [
    each.lot,
    each.part,
    `${each.tested} of ${each.sampleSize}`,
    each.failed,
    each.verdict,
    each.simulated ? "simulated" : "",
  ]);
  return table([["lot", "part", "tested", "failed", "disposition"], ...rows], "");
}

/** A pass does not undo an earlier failure, and a run that does not count says nothing of the part. */
export function partVerdict({ attempt, standing }: Recorded): Recorded["attempt"]["verdict"] {
  return attempt.verdict === "pass" ? (standing ?? "pass") : attempt.verdict;
}

export function attemptText(recorded: Recorded, paint: Paint): string {
  const { attempt, status } = recorded;
  const verdict = partVerdict(recorded);
  const stands =
    verdict !== attempt.verdict &&
    "passed now, but its earlier failure stands unless overruled (--serial with --overrule REASON)";
  const cause = stands || attempt.cause || (attempt.overrule && `earlier failure overruled: ${attempt.overrule}`);
  const who = `${attempt.serial === null ? "this part" : `part ${attempt.serial}`}${attempt.simulated ? " (simulated)" : ""}`;
  const counts = verdict === "pass" || verdict === "fail";
  return paragraphs(
    counts &&
      BANNERS[verdict].map((row) => `  ${paint(toneOf(verdict), row.trimEnd().replaceAll("#", "█"))}`).join("\n"),
    [
      `${paintVerdict(verdict, paint)}  ${who}${counts ? "" : " is not counted"}${cause ? `: ${cause}` : ""}`,
      ...(attempt.result?.warnings ?? [])
        .filter((warning) => warning !== cause)
        .map((warning) => `  warning: ${warning}`),
      statusText(status, paint),
    ].join("\n"),
  );
}
