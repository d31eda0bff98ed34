/** The two checks of a chip's speed. The first times each path's slowest transition, and the second reads all others once. */

import { RESOLUTION_NS } from "../../budget/methods.js";
import { hasDelays, hasTimes, type Limits, longestLimitNs } from "../../chip/limits.js";
import { requireAtSpeedSupport, requireTimingSupport } from "../../hardware/driver.js";
import { SLOWEST_LIMIT_NS } from "../../hardware/settling.js";
import { message } from "../../messages/message.js";
import { checkFromFindings, marginal, skipped } from "../../results/conclusion.js";
import { readCodeChanges } from "../at-speed/code-changes.js";
import { Deadlines } from "../at-speed/deadlines.js";
import { screenTransitions, timeSuspects } from "../at-speed/late-transitions.js";
import { usualDriveMilliamps } from "../electrical/output-drive.js";
import type { AskedFigure } from "../figures/figure.js";
import type { LeftOut } from "../not-tested.js";
import type { Bench, Outcome } from "../row.js";
import { surveyTiming } from "./survey.js";
import { LONG, SHORT } from "./sweep.js";
import { judgeTime } from "./times.js";
import { WireDelays } from "./wire-delays.js";

export async function testTimes(bench: Bench, ...times: AskedFigure[]): Promise<Outcome> {
  const { driver, part, conditions, guardBands, isLate, signal } = bench;
  const milliamps = await usualDriveMilliamps(bench);
  const wires = new WireDelays(conditions, part.limits?.series, milliamps);
  const range = isLate || longestLimitNs(part.limits) > SLOWEST_LIMIT_NS ? LONG : SHORT;
  const survey = await surveyTiming(driver, { wires, range, isLate, signal });
  const judged = times.flatMap((asked) =>
    survey.times
      .filter(({ name }) => name === asked.id)
      .map((time) =>
        judgeTime(asked, time, { part, supply: conditions, guardBands, knowsDrive: milliamps !== undefined }),
      ),
  );
  const checks = judged.flatMap((time) => time.checks);
  const timesAre = (["fail", "marginal"] as const).find((worst) => checks.some(({ outcome }) => outcome === worst));
  return { figures: judged.flatMap((time) => time.figures), checks, notes: { survey, timesAre } };
}

export function whyNotTransitions({ part: { limits }, isLate, notes }: Bench): LeftOut | undefined {
  if (isLate || notes.timesAre === "fail") return { because: "part-failed", why: "the part is too slow already" };
  if (hasDelays(limits)) return undefined;
  return { because: "no-limit", why: `that takes a sheet with ${hasTimes(limits) ? "delays" : "times"}` };
}

export async function testEveryTransition({ driver, part, conditions, notes, signal }: Bench): Promise<Outcome> {
  const name = "transitions";
  const deadlines = new Deadlines(part.limits as Limits, conditions);
  // A part that cannot pass any more would make every transition a suspect, so only a failure is looked for then.
  const strictness = notes.timesAre === "marginal" ? "failingGap" : "passingGap";
  const atSpeed = requireAtSpeedSupport(driver);
  const suspects = await screenTransitions(atSpeed, deadlines, strictness, signal);
  const ofOneInput = await timeSuspects(requireTimingSupport(driver), deadlines, suspects, signal);
  const ofSeveral = await readCodeChanges(atSpeed, deadlines, signal);
  const findings = [...ofOneInput.findings, ...ofSeveral.findings];
  const doubtful = [...ofOneInput.doubtful, ...ofSeveral.doubtful];
  const slightlyLate = `slight lateness when several bits change, or BI or Ph while LD is low: those are checked once, and one that is under ${RESOLUTION_NS} ns late may be missed`;
  return {
    checks: [
      doubtful.length > 0 && findings.length === 0
        ? marginal(name, "suspect", message("transitions-near-limit", { transitions: doubtful }))
        : checkFromFindings(name, findings, "no transition was late"),
      skipped("slightly-late-transitions", "any-bench", slightlyLate),
    ],
  };
}
