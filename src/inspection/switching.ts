/** MIL-STD-105E's rules for switching between normal and tightened inspection, and for dropping a source. */
import type { Lot, LotStatus } from "./lot.js";
import type { Inspection } from "./mil-std-105e.js";

/** 2 rejections within 5 lots tighten. 5 acceptances in a row undo that, and 5 rejections before those end it. */
const REJECTIONS_TO_TIGHTEN = 2;
const WITHIN_LOTS = 5;
const ACCEPTANCES_TO_RELAX = 5;
const REJECTIONS_TO_DISCONTINUE = 5;

export type CalledFor = Inspection | "discontinued";

export type Switching =
  | {
      readonly calledFor: "normal";
      /** Whether each of the last lots was rejected, since normal inspection began. */
      readonly recent: readonly boolean[];
      /** Until the next lot that is inspected normally. */
      readonly hasReturned: boolean;
    }
  | { readonly calledFor: "tightened" | "discontinued"; readonly acceptedInARow: number; readonly rejected: number };

export const NEW_SOURCE: Switching = { calledFor: "normal", recent: [], hasReturned: false };

export interface Inspected {
  readonly lot: Pick<Lot, "plan">;
  readonly status: Pick<LotStatus, "verdict" | "tested" | "failed">;
}

/** A normal plan may accept what the tightened one would have rejected, unless every part was tested and found good. */
function wasAcceptedTooEasily({ lot: { plan }, status }: Inspected): boolean {
  const isNormalPlan = plan.codeLetter !== undefined && plan.inspection !== "tightened";
  return isNormalPlan && (status.tested < plan.lotSize || status.failed > 0);
}

/** A lot that is neither accepted nor rejected changes nothing. */
export function switchingAfter(state: Switching, inspected: Inspected): Switching {
  const { verdict } = inspected.status;
  if (verdict !== "accepted" && verdict !== "rejected") return state;
  if (state.calledFor === "normal") {
    const recent = [...state.recent, verdict === "rejected"].slice(-WITHIN_LOTS);
    if (recent.filter(Boolean).length >= REJECTIONS_TO_TIGHTEN)
      return { calledFor: "tightened", acceptedInARow: 0, rejected: 0 };
    return { ...state, recent, hasReturned: state.hasReturned && inspected.lot.plan.inspection === "tightened" };
  }
  if (verdict === "rejected") {
    const rejected = state.rejected + 1;
    return {
      calledFor: rejected >= REJECTIONS_TO_DISCONTINUE ? "discontinued" : "tightened",
      acceptedInARow: 0,
      rejected,
    };
  }
  if (wasAcceptedTooEasily(inspected)) return state;
  const acceptedInARow = state.acceptedInARow + 1;
  if (acceptedInARow < ACCEPTANCES_TO_RELAX) return { ...state, acceptedInARow };
  return { calledFor: "normal", recent: [], hasReturned: true };
}

/** Goes after "The switching rules". Null while normal inspection simply goes on. */
export function switchingAdvice(state: Switching): string | null {
  if (state.calledFor === "normal")
    return state.hasReturned
      ? `allow a return to normal inspection, since ${ACCEPTANCES_TO_RELAX} lots in a row were accepted.`
      : null;
  const wayBack = `Normal inspection returns after ${ACCEPTANCES_TO_RELAX} lots in a row are accepted on tightened inspection: ${state.acceptedInARow} so far.`;
  if (state.calledFor === "tightened")
    return `call for tightened inspection, since ${REJECTIONS_TO_TIGHTEN} lots within ${WITHIN_LOTS} were rejected. ${wayBack}`;
  return `call for dropping this source: stop accepting its lots until it has put things right, since ${state.rejected} were rejected while tightened inspection was due. ${wayBack}`;
}
