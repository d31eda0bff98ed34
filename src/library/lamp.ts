/** The board's lamp has three states for four trays. Dark is for a part that is set aside, as odd or as unsettled. */
import type { Recorded } from "../inspection/lot.js";
import type { Session } from "./session.js";

const LAMPS = { keep: "pass", failed: "fail", odd: "none", unsettled: "none" } as const;

/** The attempt is on record, so the lamp is not waited for. If the board has gone since, the next part will say so. */
export function showTray(session: Session, { bin }: Pick<Recorded, "bin">): void {
  session.withDriver({}, () => session.boardDriver.showVerdict(LAMPS[bin ?? "unsettled"])).catch(() => {});
}
