/** The changes of code in which several bits move at once, as from 7 to 8. They cannot be timed, but they can be seen to be late. */

import { CODES, LD, segmentsIn } from "../../chip/signals.js";
import { type AtSpeed, UNTIMED } from "../../hardware/at-speed.js";
import { message } from "../../messages/message.js";
import type { Finding } from "../../results/records.js";
import { type Change, changeOf, namedTransition, segmentsNotArrived } from "./changes.js";
import type { Deadlines, Strictness } from "./deadlines.js";
import { type LateTransitions, MOST_REPORTED } from "./late-transitions.js";
import { readAlong } from "./timed-walk.js";

function everyCodeChange(): Change[] {
  const changes = CODES.flatMap((held) => CODES.map((code) => changeOf({ held, from: LD | held, to: LD | code })));
  return changes.filter(({ inputs }) => inputs.length > 1);
}

function findingOf({ change, late }: { change: Change; late: number }): Finding {
  const segments = segmentsIn(late);
  const said = message("code-change-late", { ...namedTransition(change), segments });
  return { kind: "timing", signals: [...change.inputs, ...segments], ...said };
}

/** Needs the power on. */
export async function readCodeChanges(
  atSpeed: AtSpeed,
  deadlines: Deadlines,
  signal?: AbortSignal,
): Promise<LateTransitions> {
  const missing = async (
    strictness: Strictness,
    changes: readonly Change[],
  ): Promise<{ change: Change; late: number }[]> => {
    const gapOf = (change: Change): number => deadlines.latestGap(change, strictness, atSpeed);
    const readable = changes.filter((change) => gapOf(change) !== UNTIMED);
    const readings = readable.length > 0 ? await readAlong(atSpeed, readable, gapOf, signal) : [];
    return readings
      .map(({ made, levels }) => ({ change: made, late: segmentsNotArrived(made, levels) }))
      .filter(({ late }) => late);
  };
  const limited = everyCodeChange().map((change) => deadlines.limitedPartOf(change));
  const suspects = (await missing("passingGap", limited)).map(({ change }) => change);
  const findings = (await missing("failingGap", suspects)).slice(0, MOST_REPORTED).map(findingOf);
  return { findings, doubtful: suspects.slice(0, MOST_REPORTED).map(namedTransition) };
}
